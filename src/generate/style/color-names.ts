import { colorsNamed } from "culori/fn";
import { fromOklch, type Oklch, toHex, toOklch } from "../../core/color.ts";

/**
 * Shades that suit a design better than CSS's pure colours of the same names. A name of two words is written as one.
 */
const CURATED = `
  black 0c0c0d  white ffffff  offwhite f7f5f0  gray 8b9099  silver c3c8d0  charcoal 22252a  graphite 2b2e33  slate 2f3b4c
  cream f8f0dc  ivory fbf8ec  beige ebdfc8  sand e6d5b0  tan cfa978  brown 7a4a2b  chocolate 3f2417  champagne f0dfbd
  espresso 3b2418  coffeebrown 4b3021  cocoabrown 4e3226  walnutbrown 57402e  mochabrown 654636
  red e02b2b  crimson cf1839  scarlet ee2c1c  ruby c4153f  cherry cc1636  maroon 5c1420  burgundy 5a1428  wine 561830
  orange ff7a1a  tangerine ff8a24  burntorange c8551b  rust b5481f  terracotta c65f3e  coral ff6f5b  salmon fa8c78  peach ffd3b8
  yellow ffd400  lemon fbe83a  mustard d9a521  amber ffb020  gold d9b24c  golden d9b24c  bronze b4803c  copper c4733f  rosegold dd9f90
  green 22b157  lime a8e620  limegreen 8fe01e  mint 8fe8c2  emerald 10a56f  forestgreen 14402a  olive 74782e  sage 9db393  khaki c2b280
  teal 11a3a0  turquoise 2fd3c6  aqua 35dbe0  cyan 1fd0f0
  blue 2568ee  navy 0d1f45  midnightblue 0c1433  skyblue 62bdf5  babyblue c3e1f7  iceblue dbeefa  royalblue 2348d6  cobalt 1a4fd6  azure 2b8df5
  indigo 4a3fd4  purple 8440e6  violet 8f55f2  lavender d5c8f7  lilac d7b8ec  plum 4f1f4a  mauve b088a6
  pink ff5fa2  hotpink ff2e93  magenta e628b4  fuchsia ee2bb5  rose ec5578  blush f8dad9
`;
const NAMES = new Map([
  ...Object.keys(colorsNamed).map((name): [string, string] => [name, name]),
  ...[...CURATED.matchAll(/(\w+) (\w+)/g)].map(([, name = "", hex]): [string, string] => [name, `#${hex}`]),
]);

export function namedColor(name: string): string | undefined {
  const color = NAMES.get(name);
  return color && toHex(color);
}

type ShadeFunction = (color: Oklch) => Partial<Oklch>;

/** Yellow and orange turn brown when darkened, so they are darkened only a little. */
export function isYellowOrOrange({ c, h }: Oklch): boolean {
  return c > 0.06 && h > 42 && h < 115;
}

const SHADES: [string, ShadeFunction][] = [
  [
    "dark deep midnight",
    (color) =>
      isYellowOrOrange(color) && color.l > 0.6
        ? { l: color.l - 0.13 }
        : { l: Math.min(color.l * 0.85, color.c < 0.04 ? 0.27 : 0.32), c: Math.min(color.c, 0.08) },
  ],
  ["light", ({ l, c }) => ({ l: Math.max(l, c < 0.04 ? 0.92 : 0.82), c: Math.min(c, 0.11) })],
  ["pastel pale soft baby powder", ({ l, c }) => ({ l: Math.max(l, 0.91), c: Math.min(c, 0.06) })],
  [
    "neon electric acid fluorescent",
    ({ l, c, h }) => ({ l: Math.max(l, h > 95 && h < 220 ? 0.87 : 0.66), c: c * 1.6 }),
  ],
  ["bright vivid vibrant hot rich", ({ c }) => ({ c: c * 1.25 })],
  ["muted dusty faded matte", ({ c }) => ({ c: c * 0.55 })],
  ["warm", ({ l, c }) => (c < 0.03 ? { l: Math.min(l, 0.975), c: 0.014, h: 80 } : {})],
  ["cool", ({ l, c }) => (c < 0.03 ? { l: Math.min(l, 0.975), c: 0.012, h: 250 } : {})],
  ["pure jet pitch", () => ({})],
];

/** The change that a word such as "pastel" makes to the colour after it. */
export function findShade(forms: string[]): ((color: string) => string) | undefined {
  const shade = SHADES.find(([names]) => names.split(" ").some((name) => forms.includes(name)))?.[1];
  return shade && ((color) => fromOklch({ ...toOklch(color), ...shade(toOklch(color)) }));
}

import { contrast, fromOklch, isDark, toOklch } from "../../manifest/color.ts";
import { isSunny } from "./color-names.ts";
import type { Mention, Role } from "./color-words.ts";
import type { Tone } from "./wish.ts";

export type Roles = Partial<Record<Role, Mention>>;

export function toneOf(color: string): Tone {
  return isDark(color) ? "dark" : "light";
}

export function isNeutral(color: string): boolean {
  return toOklch(color).c < 0.04;
}

/** Deep or pale enough to fill a frame without shouting. */
export function suitsGround(color: string): boolean {
  const { l, c } = toOklch(color);
  return (l < 0.4 && c < 0.14) || (l > 0.86 && c < 0.075);
}

/** Gives each colour the role that the brief names, or else the one that a designer would assume. */
export function assignRoles(mentions: Mention[], tone: Tone | undefined): Roles {
  const roles: Roles = {};
  let pool: Mention[] = [];
  for (const mention of mentions) {
    if (mention.role && !roles[mention.role]) roles[mention.role] = mention;
    else pool.push(mention);
  }
  const fill = (role: Role, mention: Mention | undefined, color = mention?.color): void => {
    if (roles[role] || !mention || !color) return;
    roles[role] = { ...mention, color };
    pool = pool.filter((other) => other.color !== mention.color);
  };
  const fitsGround = ({ color }: Mention): boolean =>
    (tone ?? toneOf(color)) === toneOf(color) && (!roles.text || contrast(roles.text.color, color) >= 4.5);
  const onGround = (color: string): number => (roles.background ? contrast(color, roles.background.color) : 21);

  fill("background", pool.filter(({ color }) => suitsGround(color)).find(fitsGround));

  // Of two strong colours ("teal and orange"), the one that deepens better goes behind the other.
  const strong = pool.filter(({ color }) => !isNeutral(color));
  const [behind] = strong.toSorted((one, other) => depthCost(one.color) - depthCost(other.color));
  const front = roles.accent ?? strong.find(({ color }) => color !== behind?.color);
  if (behind?.exact && front && fitsGround(behind) && contrast(behind.color, front.color) >= 2) {
    fill("background", behind);
  } else if (behind && front) {
    const light = tone ? tone === "light" : roles.text && isDark(roles.text.color);
    const own = toOklch(behind.color);
    const shade = fromOklch(light ? { ...own, l: 0.94, c: 0.04 } : { ...own, l: 0.29, c: Math.min(0.1, own.c * 0.7) });
    if (light || !isSunny(own)) fill("background", { ...behind, original: behind.color }, shade);
  }

  const reads = ({ color, exact }: Mention): boolean =>
    isNeutral(color) ? suitsGround(color) && onGround(color) >= 4.5 : onGround(color) >= (exact ? 4.5 : 4);
  // A dull colour that can be read, such as brown on cream, leaves the accent to a livelier one.
  const isQuiet = (mention: Mention): number =>
    Number(suitsGround(mention.color) || (!roles.text && toOklch(mention.color).c < 0.1 && reads(mention)));
  const [liveliest] = pool
    .filter(({ color }) => !isNeutral(color))
    .toSorted((one, other) => isQuiet(one) - isQuiet(other));
  fill("accent", liveliest);
  fill("text", pool.filter(reads).toSorted((one, other) => onGround(other.color) - onGround(one.color))[0]);
  fill("accent", pool[0]);
  return roles;
}

function depthCost(color: string): number {
  const shade = toOklch(color);
  const cool = shade.h > 135 && shade.h < 320;
  return shade.l + (isSunny(shade) ? 1 : 0) - (cool ? 0.3 : 0);
}

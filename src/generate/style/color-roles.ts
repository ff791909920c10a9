import { contrast, fromOklch, isDark, toOklch } from "../../core/color.ts";
import { isYellowOrOrange } from "./color-names.ts";
import type { ColorMention, ColorRole } from "./color-words.ts";
import type { BackgroundTone } from "./hints.ts";

export type ColorRoles = Partial<Record<ColorRole, ColorMention>>;

export function toneOf(color: string): BackgroundTone {
  return isDark(color) ? "dark" : "light";
}

export function isNeutral(color: string): boolean {
  return toOklch(color).c < 0.04;
}

/** Whether a colour is deep or pale enough to fill a frame without glaring. */
export function suitsBackground(color: string): boolean {
  const { l, c } = toOklch(color);
  return (l < 0.4 && c < 0.14) || (l > 0.86 && c < 0.075);
}

/** Gives each colour the role that the brief names, or else the one that a designer would assume. */
export function assignColorRoles(mentions: ColorMention[], tone: BackgroundTone | undefined): ColorRoles {
  const roles: ColorRoles = {};
  let pool: ColorMention[] = [];
  for (const mention of mentions) {
    if (mention.role && !roles[mention.role]) roles[mention.role] = mention;
    else pool.push(mention);
  }
  const fill = (role: ColorRole, mention: ColorMention | undefined, color = mention?.color): void => {
    if (roles[role] || !mention || !color) return;
    roles[role] = { ...mention, color };
    pool = pool.filter((other) => other.color !== mention.color);
  };
  const fitsBackground = ({ color }: ColorMention): boolean =>
    (tone ?? toneOf(color)) === toneOf(color) && (!roles.text || contrast(roles.text.color, color) >= 4.5);
  const contrastOnBackground = (color: string): number =>
    roles.background ? contrast(color, roles.background.color) : 21;

  fill("background", pool.filter(({ color }) => suitsBackground(color)).find(fitsBackground));

  // Of two strong colours ("teal and orange"), the one that darkens better becomes the background.
  const strong = pool.filter(({ color }) => !isNeutral(color));
  const [behind] = strong.toSorted((one, other) => depthCost(one.color) - depthCost(other.color));
  const front = roles.accent ?? strong.find(({ color }) => color !== behind?.color);
  if (behind?.exact && front && fitsBackground(behind) && contrast(behind.color, front.color) >= 2) {
    fill("background", behind);
  } else if (behind && front) {
    const light = tone ? tone === "light" : roles.text && isDark(roles.text.color);
    const own = toOklch(behind.color);
    const shade = fromOklch(light ? { ...own, l: 0.94, c: 0.04 } : { ...own, l: 0.29, c: Math.min(0.1, own.c * 0.7) });
    if (light || !isYellowOrOrange(own)) fill("background", { ...behind, original: behind.color }, shade);
  }

  const isReadable = ({ color, exact }: ColorMention): boolean =>
    isNeutral(color)
      ? suitsBackground(color) && contrastOnBackground(color) >= 4.5
      : contrastOnBackground(color) >= (exact ? 4.5 : 4);
  // A dull but readable colour, such as brown on cream, is better used for text, which leaves the accent to a livelier
  // one.
  const isQuiet = (mention: ColorMention): number =>
    Number(suitsBackground(mention.color) || (!roles.text && toOklch(mention.color).c < 0.1 && isReadable(mention)));
  const [liveliest] = pool
    .filter(({ color }) => !isNeutral(color))
    .toSorted((one, other) => isQuiet(one) - isQuiet(other));
  fill("accent", liveliest);
  fill(
    "text",
    pool
      .filter(isReadable)
      .toSorted((one, other) => contrastOnBackground(other.color) - contrastOnBackground(one.color))[0],
  );
  fill("accent", pool[0]);
  return roles;
}

function depthCost(color: string): number {
  const shade = toOklch(color);
  const cool = shade.h > 135 && shade.h < 320;
  return shade.l + (isYellowOrOrange(shade) ? 1 : 0) - (cool ? 0.3 : 0);
}

import {
  clampChroma,
  formatHex,
  formatHex8,
  interpolate,
  modeHsl,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeRgb,
  parse,
  useMode as registerMode,
  wcagContrast,
} from "culori/fn";
import { z } from "zod";

const toRgb = registerMode(modeRgb);
registerMode(modeLrgb);
registerMode(modeHsl);
registerMode(modeOklab);
const oklch = registerMode(modeOklch);

/** Any CSS colour: hex, a name, rgb(), hsl() or oklch(). */
export const colorSchema = z
  .string()
  .max(64)
  .refine((text) => parse(text.trim()) !== undefined, 'Write a CSS colour, such as "#ffd400" or "navy".')
  .meta({ format: "color" });

/** `#rrggbb`, with any alpha dropped. */
export function toHex(color: string): string {
  return formatHex(color.trim()) ?? "#000000";
}

/** Returns channels from 0 to 255 and alpha from 0 to 1. Text that is not a colour gives transparent black. */
export function rgb(color: string): [red: number, green: number, blue: number, alpha: number] {
  const found = toRgb(color);
  const channel = (value: number): number => Math.round(255 * Math.min(1, Math.max(0, value)));
  return found ? [channel(found.r), channel(found.g), channel(found.b), found.alpha ?? 1] : [0, 0, 0, 0];
}

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(one: string, other: string): number {
  return wcagContrast(one, other);
}

export function isDark(color: string): boolean {
  return contrast(color, "#ffffff") > contrast(color, "#000000");
}

/** `from` moved `amount` (0 to 1) of the way towards `to`, evenly to the eye. */
export function mix(from: string, to: string, amount: number): string {
  return formatHex(interpolate([toHex(from), toHex(to)], "oklab")(amount));
}

export function withAlpha(color: string, alpha: number): string {
  const parsed = parse(color.trim());
  return parsed ? formatHex8({ ...parsed, alpha }) : color;
}

/** Lightness 0 to 1, chroma 0 to about 0.37, hue in degrees. */
export interface Oklch {
  l: number;
  c: number;
  h: number;
}

export function toOklch(color: string): Oklch {
  const { l = 0, c = 0, h = 0 } = oklch(color.trim()) ?? {};
  return { l, c, h };
}

export function fromOklch({ l, c, h }: Oklch): string {
  return formatHex(clampChroma({ mode: "oklch", l: Math.min(1, Math.max(0, l)), c, h }, "oklch"));
}

/** `color` if it can be read on every background, or else the nearest lighter or darker shade of it that can. */
export function readable(color: string, backgrounds: string | string[], ratio = 4.5): string {
  const surfaces = [backgrounds].flat();
  const passes = (candidate: string): boolean => surfaces.every((ground) => contrast(candidate, ground) >= ratio);
  if (passes(toHex(color))) return toHex(color);
  const lighten = isDark(surfaces[0] ?? "#000000");
  const shade = toOklch(color);
  for (let l = shade.l; l >= 0 && l <= 1; l += lighten ? 0.01 : -0.01) {
    const candidate = fromOklch({ ...shade, l });
    if (passes(candidate)) return candidate;
  }
  return lighten ? "#ffffff" : "#000000";
}

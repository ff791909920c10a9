import { useMemo } from "react";
import { contrast, mix, readable, type Style, useStyle } from "scenewright/scene";

export interface Shade {
  fill: string;
  textColor: string;
}

export interface ColorScale {
  /** The shade of a day with no value. */
  empty: Shade;
  /** From `empty` up to the accent. */
  shades: Shade[];
  /** Takes a date such as 2026-03-14. */
  shadeOf: (day: string) => Shade;
}

/** The number of shades besides the empty one. */
const LEVELS = 4;

function buildShade(level: number, colors: Style["colors"]): Shade {
  const emptyFill = mix(colors.background, colors.line, 0.45);
  const fill = mix(emptyFill, colors.accent, level ? 0.08 + (0.92 * level) / LEVELS : 0);
  const contrasting = contrast(colors.text, fill) > contrast(colors.background, fill) ? colors.text : colors.background;
  return { fill, textColor: readable(level ? contrasting : colors.muted, fill) };
}

/** `totals` holds each day's value by its date. */
export function useColorScale(totals: Map<string, number>): ColorScale {
  const { colors } = useStyle();
  const empty = useMemo(() => buildShade(0, colors), [colors]);
  const filled = useMemo(() => Array.from({ length: LEVELS }, (_, index) => buildShade(index + 1, colors)), [colors]);
  const shades = [empty, ...filled];
  const min = Math.min(0, ...totals.values());
  const max = Math.max(...totals.values());
  const shadeOf = (day: string): Shade => {
    const value = totals.get(day);
    if (value === undefined || (value === 0 && min === 0)) return empty;
    // Halving keeps the difference between huge values from overflowing.
    const share = max > min ? (value / 2 - min / 2) / (max / 2 - min / 2) : 1;
    return shades[Math.max(1, Math.ceil(LEVELS * share))] ?? empty;
  };
  return { empty, shades, shadeOf };
}

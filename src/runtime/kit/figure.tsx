import type { ReactElement } from "react";
import { useStyle } from "../context.ts";
import { Easing } from "../easing.ts";
import { type FittedText, useFit } from "../fit-text.ts";
import { measureText } from "../font.ts";
import { Counter } from "./counter.tsx";
import { useLayout } from "./layout.tsx";
import { useMotion } from "./motion.ts";
import { type NumberFormat, type NumberWriter, useNumberFormat } from "./numbers.ts";
import { Text, typeStyle } from "./text.tsx";

/** A writer for each set of values, where each has its own notation. */
export function useNumberFormats(sets: (NumberFormat & { values: (number | null)[] })[]): NumberWriter[] {
  // The hook only reads context, which React allows any number of times.
  return sets.map(({ values, ...notation }) => useNumberFormat(values, notation));
}

export interface FittedFigure {
  value: number;
  format: NumberWriter;
  number: FittedText;
  unit: FittedText;
  gap: number;
  width: number;
  height: number;
}

type FitFigure = (
  figure: { value: number; format: NumberWriter; unit?: string },
  box: { width: number; max: number },
) => FittedFigure;

const COUNT = Easing.bezier(0.2, 0.7, 0.2, 1);

/** Fits a number and its smaller unit on one line. `format` must not write the unit too. */
export function useFitFigure(): FitFigure {
  const font = { ...useStyle().fonts.display, leading: 1, case: "none" as const };
  const { smallest } = useLayout();
  const fit = useFit();
  const em = (text: string): number => measureText(text, font, 1, { tabular: true });
  return ({ value, format, unit: written = "" }, { width, max }) => {
    const text = written.trim().replaceAll(" ", "\u00a0");
    const scale = text.length > 2 ? 0.36 : 0.56;
    const space = text ? (written.startsWith(" ") ? 0.12 : 0.04) : 0;
    const size = Math.min(max, (width - 2) / (em(format(value)) + em(text) * scale + space));
    const unit = fit(text, font, { width, max: Math.max(smallest.label, size * scale), min: 1, maxLines: 1 });
    const gap = Math.floor(size * space);
    const room = Math.max(1, width - unit.width - gap);
    const number = fit(format(value), font, { width: room, max: size, min: 1, maxLines: 1, tabular: true });
    const height = Math.max(number.height, unit.height);
    return { value, format, number, unit, gap, width: number.width + gap + unit.width, height };
  };
}

export interface FigureProps {
  figure: FittedFigure;
  at?: number;
  /** 0 to 1, to keep the count in step with something else. */
  counted?: number;
  color?: string;
  unitColor?: string;
}

/** A number that counts up from zero beside its unit. */
export function Figure({ figure, at = 0, counted, color, unitColor = color }: FigureProps): ReactElement {
  const motion = useMotion();
  const { value, format, number, unit, gap } = figure;
  return (
    <div dir="ltr" style={{ display: "flex", alignItems: "baseline", flex: "none", gap }}>
      <div style={{ ...typeStyle(number), position: "relative", width: number.width }}>
        {/* A counter has no baseline of its own while it counts, so this empty line gives the unit one. */}
        <span style={{ display: "inline-block" }} />
        <Counter
          style={{ position: "absolute", left: 0, top: 0 }}
          fit={number}
          value={value}
          format={format}
          counted={counted ?? motion.progress(at, 1.3, COUNT)}
          at={at}
          align={unit.height ? "end" : "start"}
          color={color}
        />
      </div>
      <Text fit={unit} at={at + 0.1} color={unitColor} />
    </div>
  );
}

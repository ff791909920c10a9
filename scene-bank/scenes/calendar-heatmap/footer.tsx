import type { ReactElement } from "react";
import {
  Amount,
  type FittedAmount,
  type FittedText,
  type NumberFormat,
  Reveal,
  Text,
  useAmount,
  useFit,
  useLayout,
  useNumberFormat,
  useStyle,
  useVideoConfig,
} from "scenewright/scene";
import { dateOf, monthOf, writeDate } from "scenewright/scene/calendar";
import type { Shade } from "./shades.ts";

/** When the highlighted day is ringed and its value comes in. */
export const HIGHLIGHT_AT = 2;
const SUMMARY_GAP = 28;
/** The legend is left out when the summary leaves no more width than this. */
const MIN_LEGEND_SPACE = 220;

/** The highlighted day's value, with its label and its date beside it. */
interface DaySummary {
  amount: FittedAmount;
  lines: FittedText[];
  width: number;
}

export function useDaySummary(
  day: { date: string; value: number; label?: string },
  notation: NumberFormat,
  box: { width: number; height: number },
): DaySummary {
  const { smallest } = useLayout();
  const { locale } = useVideoConfig();
  const fit = useFit();
  const { value } = day;
  const format = useNumberFormat([value], { ...notation, unit: undefined });
  const amount = useAmount({ value, format, unit: notation.unit }, { width: box.width * 0.42, max: box.height });
  const dateText = writeDate(dateOf(monthOf(day.date), Number(day.date.slice(8))), locale, { dateStyle: "long" });
  const lines = [day.label, dateText].map((text) =>
    fit(text, "body", {
      width: box.width - amount.width - SUMMARY_GAP,
      max: Math.max(smallest.label, box.height * 0.3),
      min: 1,
      maxLines: 1,
    }),
  );
  return { amount, lines, width: amount.width + SUMMARY_GAP + Math.max(...lines.map((line) => line.width)) };
}

function Legend({ shades }: { shades: Shade[] }): ReactElement {
  const { shape } = useStyle();
  return (
    <Reveal at={0.8} enter="fade" style={{ marginInlineStart: "auto", display: "flex", alignItems: "end", gap: 6 }}>
      {shades.map(({ fill }, level) => (
        <div
          key={level}
          style={{ width: 28, height: 16 + level * 10, borderRadius: shape.radius / 4, background: fill }}
        />
      ))}
    </Reveal>
  );
}

interface FooterProps {
  summary: DaySummary;
  shades: Shade[];
  width: number;
  height: number;
}

export function Footer({ summary, shades, width, height }: FooterProps): ReactElement {
  const { colors } = useStyle();
  return (
    <div style={{ display: "flex", alignItems: "center", width, height, flex: "none" }}>
      <Amount amount={summary.amount} at={HIGHLIGHT_AT} color={colors.accentText} />
      <div style={{ marginInlineStart: SUMMARY_GAP, display: "flex", flexDirection: "column", alignItems: "start" }}>
        {summary.lines.map((line, index) => (
          <Text
            key={index}
            fit={line}
            at={HIGHLIGHT_AT + 0.1 + index * 0.1}
            color={index ? colors.muted : colors.text}
          />
        ))}
      </div>
      {width - summary.width > MIN_LEGEND_SPACE && <Legend shades={shades} />}
    </div>
  );
}

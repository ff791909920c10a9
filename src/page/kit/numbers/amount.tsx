import type { CSSProperties, ReactElement } from "react";
import { useStyle } from "../../api/context.ts";
import { Easing } from "../../api/easing.ts";
import { type FittedText, useFit } from "../../text/fit-text.ts";
import { adaptFontToText, measureText } from "../../text/font.ts";
import { useLayout } from "../layout/layout.tsx";
import { useMotion } from "../motion/motion.ts";
import type { EnterExitProps } from "../motion/reveal.tsx";
import { fittedTextStyle, Text } from "../typography/text.tsx";
import { Counter } from "./counter.tsx";
import { type NumberFormat, type NumberWriter, useNumberFormat } from "./number-format.ts";

/** A number that counts, or words that stand in for one, such as "Free" or "IP68". */
export interface AmountText extends NumberFormat {
  value: number | string;
  from?: number;
  /** A custom writer for the number, used in place of `decimals` and `compact`. It must not add the unit. */
  format?: NumberWriter;
}

/**
 * A number with its prefix and unit, sized by `useAmount` and ready for `<Amount>`.
 *
 * @example
 * const rowHeight = (amounts: FittedAmount[]) => Math.max(...amounts.map(({ height }) => height));
 */
export interface FittedAmount {
  digits: FittedText;
  prefix: FittedText;
  unit: FittedText;
  count?: { value: number; from: number; format: NumberWriter };
  gap: number;
  width: number;
  height: number;
}

interface AmountBox {
  width: number;
  height?: number;
  max: number;
}

const COUNT_EASING = Easing.bezier(0.2, 0.7, 0.2, 1);
/**
 * The size of a one-character affix (a prefix or unit), of a longer one, and of the gap beside it, relative to the
 * digits' size.
 */
const AFFIX = { sign: 0.56, word: 0.4, gap: 0.08 };

function useAmountFitter({
  value,
  from = 0,
  prefix = "",
  unit = "",
  format: customFormat,
  ...notation
}: AmountText): (box: AmountBox) => FittedAmount {
  const { smallest } = useLayout();
  const fit = useFit();
  const font = { ...useStyle().fonts.display, leading: 1, case: "none" } as const;
  const defaultFormat = useNumberFormat(typeof value === "number" ? [value, from] : [], notation);
  const format = customFormat ?? defaultFormat;
  const empty = fit("", font, { width: 1, max: 1 });
  if (typeof value === "string") {
    return (box) => {
      const digits = fit(`${value} ${unit.trim()}`, font, { ...box, min: smallest.body + 8, maxLines: 1 });
      return { digits, prefix: empty, unit: empty, gap: 0, width: digits.width, height: digits.height };
    };
  }

  const em = (text: string): number => measureText(text, adaptFontToText(text, font), 1, { tabular: true });
  const widest = [format(value), format(from, value)].reduce((one, other) => (em(other) > em(one) ? other : one));
  const [before = "", after = ""] = [prefix, unit].map((text) => text.trim().replaceAll(" ", "\u00a0"));
  const scale = Math.max(before.length, after.length) > 1 ? AFFIX.word : AFFIX.sign;
  const gaps = [before, after].filter(Boolean).length;
  const digitsWidth = em(widest) + gaps * AFFIX.gap + 0.03;
  const affixWidth = em(before) + em(after);
  return ({ width, height = Number.POSITIVE_INFINITY, max }) => {
    // The affixes stop shrinking at the smallest readable size. After that, only the digits shrink.
    const sizeForWidth = Math.min(
      width / (digitsWidth + affixWidth * scale),
      (width - affixWidth * smallest.label) / digitsWidth,
    );
    const size = Math.max(smallest.label, Math.min(max, height / adaptFontToText(widest, font).leading, sizeForWidth));
    const line = (text: string, maxSize: number): FittedText =>
      fit(text, font, { width: 1e4, max: Math.max(smallest.label, maxSize), min: 1, tabular: true });
    const parts = { digits: line(widest, size), prefix: line(before, size * scale), unit: line(after, size * scale) };
    const gap = Math.round(size * AFFIX.gap);
    return {
      ...parts,
      count: { value, from, format },
      gap,
      width: parts.digits.width + parts.prefix.width + parts.unit.width + gaps * gap,
      height: Math.max(parts.digits.height, parts.prefix.height, parts.unit.height),
    };
  };
}

/**
 * Fits a large number, with a smaller prefix and unit, into a box.
 *
 * @example
 * const range = useAmount({ value: 620, unit: " km" }, { width: 900, height: 300, max: 280 });
 * return <Amount amount={range} />;
 */
export function useAmount(text: AmountText, box: AmountBox): FittedAmount {
  return useAmountFitter(text)(box);
}

/**
 * Fits several amounts into boxes of one size.
 * The numbers share one font size, and amounts that are words never exceed it.
 *
 * @example
 * const amounts = useAmounts([{ value: 98, unit: "%" }, { value: "Free" }], { width: 480, max: 200 });
 * return amounts.map((amount, index) => <Amount key={index} amount={amount} at={0.2 * index} />);
 */
export function useAmounts(texts: AmountText[], box: AmountBox): FittedAmount[] {
  const fitters = texts.map(useAmountFitter);
  const numbers = fitters.map((fitIn) => fitIn(box)).filter(({ count }) => count);
  const max = Math.min(box.max, ...numbers.map(({ digits }) => digits.size));
  return fitters.map((fitIn) => fitIn({ ...box, max }));
}

export interface AmountProps extends EnterExitProps {
  amount: FittedAmount;
  /** When the count starts, in paced seconds. The default is `at`. */
  countAt?: number;
  /** The progress of the count from 0 to 1, to keep it in time with something else. */
  counted?: number;
  color?: string;
  /** The colour of the prefix and unit. */
  affixColor?: string;
  style?: CSSProperties;
}

/**
 * Draws an amount from `useAmount`, counting up to its value.
 *
 * @example
 * const price = useAmount({ value: 249, prefix: "$" }, { width: 800, max: 240 });
 * return <Amount amount={price} at={0.2} affixColor={useStyle().colors.muted} />;
 */
export function Amount(props: AmountProps): ReactElement {
  const { amount, at = 0, out = 0, countAt = at, color, affixColor = color, style } = props;
  const { digits, prefix, unit, count, gap, height } = amount;
  const motion = useMotion();
  const counted = props.counted ?? motion.progress(countAt, 1.3, COUNT_EASING);
  return (
    <div dir="ltr" style={{ display: "flex", alignItems: "baseline", flex: "none", gap, height, color, ...style }}>
      <Text fit={prefix} at={at} out={out} color={affixColor} />
      {count ? (
        <div style={{ ...fittedTextStyle(digits), position: "relative", width: digits.width }}>
          {/* A counter has no baseline while it counts, so this empty line gives the affixes one. */}
          <span style={{ display: "inline-block" }} />
          <Counter
            fit={digits}
            {...count}
            counted={counted}
            at={at}
            out={out}
            align={unit.height ? "end" : "start"}
            style={{ position: "absolute", left: 0, top: 0 }}
          />
        </div>
      ) : (
        <Text fit={digits} at={at} out={out} />
      )}
      <Text fit={unit} at={at + 0.1} out={out} color={affixColor} />
    </div>
  );
}

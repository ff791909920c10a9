import type { CSSProperties, ReactElement, ReactNode } from "react";
import { useStyle } from "../../api/context.ts";
import { Layer } from "../../api/layer.tsx";
import type { FittedText } from "../../text/fit-text.ts";
import { measureText, splitAroundDigits } from "../../text/font.ts";
import { hasRightToLeft } from "../../text/segmentation.ts";
import type { Align } from "../layout/layout.tsx";
import { type EnterExitProps, Reveal } from "../motion/reveal.tsx";
import { textGlow } from "../shapes/surface.ts";
import { Digits } from "../typography/digits.tsx";
import { fittedTextStyle } from "../typography/text.tsx";
import type { NumberWriter } from "./number-format.ts";

export interface CounterProps extends EnterExitProps {
  /** The widest number that it will show, fitted on one line with `tabular`. */
  fit: FittedText;
  value: number;
  from?: number;
  /** The progress of the count from 0 to 1, such as `motion.enter(at, 1.6)`. */
  counted: number;
  format: NumberWriter;
  align?: Align;
  color?: string;
  style?: CSSProperties;
}

/**
 * A number that counts from `from` to `value` in a box of fixed size.
 *
 * @example
 * const format = useNumberFormat([1250]);
 * const fit = useFit()(format(1250), "display", { width: 800, max: 200, maxLines: 1, tabular: true });
 * return <Counter fit={fit} value={1250} counted={useMotion().enter(0, 1.6)} format={format} />;
 */
export function Counter(props: CounterProps): ReactElement {
  const { fit, value, from = 0, counted, format, at, out, align = "start", color, style } = props;
  const box = { width: fit.width, height: fit.lineHeight };
  const figure = counted >= 1 ? format(value) : format(from + (value - from) * counted, value);
  const textStyle: CSSProperties = {
    ...fittedTextStyle(fit),
    ...box,
    display: "flex",
    justifyContent: align,
    color,
    ...style,
  };
  const textShadow = textGlow(useStyle(), fit.size);
  const counting = counted < 1 && /\d/.test(figure) && !hasRightToLeft(figure);
  return (
    <Reveal dir="ltr" at={at} out={out} distance={fit.size * 0.3} mask={box} style={{ textShadow, ...textStyle }}>
      {counting ? (
        <DigitLayers figure={figure} fit={fit} align={align} />
      ) : (
        // The span makes the number a single flex item, which gives the box the text's baseline.
        <span>
          <Digits text={figure} fit={fit} />
        </span>
      )}
    </Reveal>
  );
}

/**
 * Draws each digit as its own layer, with hidden spares of all ten. A whole count then needs one screenshot, not one
 * for each frame.
 */
function DigitLayers({ figure, fit, align }: { figure: string; fit: FittedText; align: Align }): ReactNode {
  const widthOf = (text: string): number => measureText(text, fit.font, fit.size, { tabular: fit.tabular });
  const digitLayer = (text: string, key: string | number, x: number, opacity: number): ReactNode => (
    <Layer key={key} aria-hidden x={x} opacity={opacity} style={{ position: "absolute", left: 0, top: 0 }}>
      <Digits text={text} fit={fit} />
    </Layer>
  );
  let end = (fit.width - widthOf(figure)) * { start: 0, center: 0.5, end: 1 }[align];
  const shown = splitAroundDigits(figure).map((part, index) => {
    end += widthOf(part);
    return part ? digitLayer(part, index, end - widthOf(part), 1) : null;
  });
  // The layers are absolutely positioned, so this hidden digit provides the baseline that a unit beside the number
  // aligns to.
  const strut = (
    <span key="strut" aria-hidden style={{ visibility: "hidden" }}>
      <Digits text="0" fit={fit} />
    </span>
  );
  return [strut, ...shown, ...Array.from("0123456789", (digit) => digitLayer(digit, `spare ${digit}`, 0, 0))];
}

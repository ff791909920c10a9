import type { CSSProperties, ReactElement } from "react";
import type { FittedText } from "../fit-text.ts";
import { Digits } from "./digits.tsx";
import type { NumberWriter } from "./numbers.ts";
import { type Cue, Reveal } from "./reveal.tsx";
import { type Align, typeStyle } from "./text.tsx";

export interface CounterProps extends Cue {
  /** The widest figure that it shows, fitted on one line with `tabular`. */
  fit: FittedText;
  value: number;
  from?: number;
  /** 0 to 1, such as `motion.enter(at, 1.6)`. */
  counted: number;
  format: NumberWriter;
  align?: Align;
  color?: string;
  style?: CSSProperties;
}

/** A number that counts in a box of fixed size. The box is a layer, so nothing else is captured again. */
export function Counter(props: CounterProps): ReactElement {
  const { fit, value, from = 0, counted, format, at, out, align = "start", color, style } = props;
  const box = { width: fit.width, height: fit.lineHeight };
  const figure = counted >= 1 ? format(value) : format(from + (value - from) * counted, value);
  const set: CSSProperties = { ...typeStyle(fit), ...box, display: "flex", justifyContent: align, color, ...style };
  return (
    <Reveal dir="ltr" at={at} out={out} distance={fit.size * 0.3} mask={box} style={set}>
      <Digits text={figure} fit={fit} />
    </Reveal>
  );
}

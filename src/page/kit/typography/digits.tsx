import type { ReactNode } from "react";
import type { FittedText } from "../../text/fit-text.ts";
import { digitCellWidth, splitAroundDigits } from "../../text/font.ts";

/** `text` as it was measured: a font with no tabular digits gets a cell for each, so that a count does not jitter. */
export function Digits({ text, fit }: { text: string; fit: FittedText }): ReactNode {
  const cell = fit.tabular ? digitCellWidth(fit.font) : undefined;
  if (cell === undefined) return text;
  const box = { display: "inline-flex", justifyContent: "center", width: `${cell}em` };
  return splitAroundDigits(text).map((part, index) => (
    <span key={index} style={index % 2 ? box : undefined}>
      {part}
    </span>
  ));
}

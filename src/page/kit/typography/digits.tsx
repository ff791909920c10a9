import type { ReactNode } from "react";
import type { FittedText } from "../../text/fit-text.ts";
import { digitCellWidth, splitAroundDigits } from "../../text/font.ts";

/**
 * Draws `text` the way it was measured. In a font with no tabular digits, each digit gets a cell of fixed width, so
 * that a count does not jitter.
 */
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

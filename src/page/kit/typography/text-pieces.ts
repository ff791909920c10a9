import type { TextRun } from "../../text/emphasis.ts";
import type { FittedText } from "../../text/fit-text.ts";
import { measureText } from "../../text/font.ts";
import {
  graphemes,
  hasRightToLeft,
  isJoinedScript,
  isRightToLeft,
  mixesDirections,
  words,
} from "../../text/segmentation.ts";

export type RevealUnit = "line" | "word" | "character";

/** A part of a line that moves as one. */
export interface TextPiece {
  runs: TextRun[];
  /** In pixels, up to where the next piece starts. */
  width: number;
}

/**
 * Splits each line into the pieces that come in one by one. Joined and right-to-left scripts are split no finer than
 * words, and mixed directions no finer than lines.
 */
export function splitIntoPieces(fit: FittedText, by: RevealUnit): TextPiece[][] {
  const text = fit.lines.join(" ");
  if (by === "line" || mixesDirections(text) || hasRightToLeft(text) !== isRightToLeft(text)) {
    return fit.runs.map((runs) => [{ runs, width: fit.size * runs.reduce((sum, { width }) => sum + width, 0) }]);
  }
  const split = by === "word" || isJoinedScript(text) || hasRightToLeft(text) ? words : splitIntoLetters;
  return fit.runs.map((runs) => runs.flatMap((run) => splitRun(run, split(run.text), fit)));
}

/** A space stays with the letter before it, so that it adds no delay of its own. */
function splitIntoLetters(text: string): string[] {
  const all = graphemes(text);
  return all.flatMap((letter, index) =>
    letter === " " && index > 0 ? [] : [all[index + 1] === " " ? `${letter} ` : letter],
  );
}

function splitRun(run: TextRun, parts: string[], { size, tabular }: FittedText): TextPiece[] {
  if (parts.length < 2) return [{ runs: [run], width: run.width * size }];
  const em = (text: string): number => measureText(text, run.font, 1, { tabular });
  // A part starts at the width up to its end, minus its own width. This keeps the kerning between it and the part
  // before.
  const starts = parts.map((part, index) =>
    index ? run.padding + em(parts.slice(0, index + 1).join("")) - em(part) : 0,
  );
  return parts.map((text, index) => ({
    runs: [{ ...run, text, padding: index ? 0 : run.padding }],
    width: ((starts[index + 1] ?? run.width) - (starts[index] ?? 0)) * size,
  }));
}

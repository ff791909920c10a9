import type { Font, Style } from "../../core/model/style.ts";
import { measureText } from "./font.ts";
import { isJoinedScript } from "./segmentation.ts";

export type EmphasisStyle = Style["shape"]["emphasis"];

/** A part of one line that is all emphasised or all plain. Lengths are in em. */
export interface TextRun {
  text: string;
  marked: boolean;
  font: Font;
  /** Padding at each end, for a highlight. `width` includes it. */
  padding: number;
  width: number;
}

interface RunOptions {
  emphasis?: string;
  mark: EmphasisStyle;
  font: Font;
  tabular: boolean;
}

const HIGHLIGHT_PADDING = 0.16;
const HAS_ITALICS = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\P{L}]*$/u;

/** Splits each line where `emphasis` starts and ends. The emphasis may span several lines. */
export function splitIntoRuns(lines: string[], { emphasis = "", mark, font, tabular }: RunOptions): TextRun[][] {
  const [from, to] = findEmphasis(lines.join("\n"), emphasis);
  const run = (text: string, marked: boolean): TextRun => {
    const runFont = marked && mark === "italic" && HAS_ITALICS.test(text) ? { ...font, italic: !font.italic } : font;
    const padding = marked && mark === "highlight" ? HIGHLIGHT_PADDING : 0;
    return { text, marked, font: runFont, padding, width: measureText(text, runFont, 1, { tabular }) + 2 * padding };
  };
  let offset = 0;
  return lines.map((line) => {
    const start = Math.max(0, from - offset);
    const end = Math.max(0, to - offset);
    offset += line.length + 1;
    const parts = [line.slice(0, start), line.slice(start, end), line.slice(end)];
    return parts.flatMap((text, index) => (text ? [run(text, index === 1)] : []));
  });
}

/**
 * Finds where `emphasis` is in `text`, ignoring case and spacing, and preferring whole words. In a joined script such
 * as Arabic, the range always grows to whole words.
 */
export function findEmphasis(text: string, emphasis: string): [from: number, to: number] {
  const letters = Array.from(emphasis.replace(/\s/g, ""), (letter) => letter.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&"));
  if (letters.length === 0) return [0, 0];
  const pattern = letters.join("\\s*");
  const whole = new RegExp(`(?<![\\p{L}\\p{N}])${pattern}(?![\\p{L}\\p{N}])`, "iu");
  const part = new RegExp(isJoinedScript(emphasis) ? `\\S*${pattern}\\S*` : pattern, "iu");
  const match = whole.exec(text) ?? part.exec(text);
  if (!match) return [0, 0];
  // Include any punctuation that follows: a full stop just outside a highlight looks like a mistake.
  const end = match.index + match[0].length;
  return [match.index, end + (/^[.,!?;:…。、！？،؟]+(?!\d)/.exec(text.slice(end))?.[0].length ?? 0)];
}

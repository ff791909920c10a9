import type { Font, Style } from "../../core/model/style.ts";
import { measureText } from "./font.ts";
import { isJoinedScript } from "./segmentation.ts";

export type EmphasisStyle = Style["shape"]["emphasis"];

/** A stretch of one line in one font. Lengths are in em. */
export interface TextRun {
  text: string;
  marked: boolean;
  font: Font;
  /** Room at each end, for a highlight. It is part of `width`. */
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

/** Cuts lines at the ends of `emphasis`, which may span several of them. */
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

/** Ignores case and spacing, and prefers whole words. Joined letters are only ever marked as whole words. */
export function findEmphasis(text: string, emphasis: string): [from: number, to: number] {
  const letters = Array.from(emphasis.replace(/\s/g, ""), (letter) => letter.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&"));
  if (letters.length === 0) return [0, 0];
  const pattern = letters.join("\\s*");
  const whole = new RegExp(`(?<![\\p{L}\\p{N}])${pattern}(?![\\p{L}\\p{N}])`, "iu");
  const part = new RegExp(isJoinedScript(emphasis) ? `\\S*${pattern}\\S*` : pattern, "iu");
  const match = whole.exec(text) ?? part.exec(text);
  if (!match) return [0, 0];
  // A full stop left outside a highlight looks lost.
  const end = match.index + match[0].length;
  return [match.index, end + (/^[.,!?;:…。、！？،؟]+(?!\d)/.exec(text.slice(end))?.[0].length ?? 0)];
}

import type { CaptionPage, Word } from "../../core/model/captions.ts";
import { breakCost } from "./breaks.ts";
import { isMarkupFree } from "./cue-text.ts";
import { joinWords } from "./split-words.ts";
import { displayWidth, joinsWithoutSpace } from "./writing-systems.ts";

export const CAPTION_FORMATS = ["srt", "vtt", "json"] as const;
type CaptionFormat = (typeof CAPTION_FORMATS)[number];

/** The conventional limit for a line of subtitles, in characters. */
const MAX_LINE_WIDTH = 42;

export function formatCaptions(pages: CaptionPage[], format: CaptionFormat): string {
  if (format === "json") return formatJson(pages);
  const cues = pages.map(({ startMs, endMs, words }, index) => {
    const times = [startMs, endMs].map((time) => formatTimestamp(time, format === "srt" ? "," : ".")).join(" --> ");
    const lines = wrapLines(words).map((line) => (format === "srt" && isMarkupFree(line) ? line : escapeMarkup(line)));
    return `${format === "srt" ? `${index + 1}\n` : ""}${times}\n${lines.join("\n")}\n`;
  });
  return [...(format === "vtt" ? ["WEBVTT\n"] : []), ...cues].join("\n");
}

/** Writes one word a line, so that a mistake is easy to find and correct. Only "words" is read back, not "pages". */
function formatJson(pages: CaptionPage[]): string {
  const list = (items: unknown[]): string => `[${items.map((item) => `\n    ${JSON.stringify(item)}`).join(",")}\n  ]`;
  const words = list(pages.flatMap((page) => page.words));
  return `{\n  "words": ${words},\n  "pages": ${list(pages.map(({ text, startMs, endMs }) => ({ text, startMs, endMs })))}\n}\n`;
}

function formatTimestamp(time: number, separator: string): string {
  const whole = Math.max(0, Math.round(time));
  const pad = (value: number, digits = 2): string => String(Math.floor(value)).padStart(digits, "0");
  return `${pad(whole / 3_600_000)}:${pad((whole / 60_000) % 60)}:${pad((whole / 1000) % 60)}${separator}${pad(whole % 1000, 3)}`;
}

function escapeMarkup(line: string): string {
  return line
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replace(/\\(?=[Nh])|\{(?=\\|\/?\w[:}])|^\d(?=\d*:\d.*\d:\d|\d*:\d.*&gt;)/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** Wraps a page into one line, or into two of similar width that break between phrases. */
function wrapLines(words: Word[]): string[] {
  const total = displayWidth(joinWords(words));
  let best = { cost: Number.POSITIVE_INFINITY, at: 0 };
  let width = 0;
  for (const [index, word] of words.entries()) {
    const next = words[index + 1];
    width += displayWidth(word.text) + (index === 0 || word.joined ? 0 : 1);
    if (!next || total <= MAX_LINE_WIDTH) break;
    // Break only where the text reads back the same: a line break is parsed as a space, except inside Chinese, Japanese
    // or Thai.
    if (Boolean(next.joined) !== joinsWithoutSpace(word.text, next.text)) continue;
    const longer = Math.max(width, total - width - (next.joined ? 0 : 1));
    const cost = breakCost(word, next) + (6 * longer) / total + Math.max(0, longer - MAX_LINE_WIDTH) * 3;
    if (cost < best.cost) best = { cost, at: index + 1 };
  }
  return [words.slice(0, best.at), words.slice(best.at)].filter((line) => line.length > 0).map(joinWords);
}

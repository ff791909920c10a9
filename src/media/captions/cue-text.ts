import { stripVTControlCharacters } from "node:util";
import { decodeHTMLStrict } from "entities/decode";
import type { TimedFragment } from "./fragments.ts";
import { joinsWithoutSpace } from "./writing-systems.ts";

/**
 * A timestamp such as 00:01:02,500. Hours are optional. So is the fraction, which follows a dot, a comma or a third
 * colon.
 */
export const TIMESTAMP_PATTERN = String.raw`(?:\d{1,4}:)?\d{1,3}:\d{1,2}(?:[.,]\d{1,9}|:\d{3})?`;

const INLINE_TIMESTAMP = new RegExp(`<(${TIMESTAMP_PATTERN})>`);
/** Matches only real subtitle tags, so that "a < b", "<3" and "List<T>" are kept as text. */
const TAG =
  /<\/?(?:[ibus]|em|strong|ruby|rt|rp|font|span|p|c|v|lang)(?:\.[^\s<>]{1,200})?\s?\/?>|<(?:v|lang)(?:\.[^\s<>]{1,200})?\s[^<>\n]{0,200}>|<(?:font|span|p|[ibus])\s+[\w-]{1,30}\s?=[^<>]{0,300}>/gi;
/** Ruby text gives the pronunciation above a word. Keeping it would repeat the word. */
const RUBY = /<(r[tp])(?:\.[^\s<>]{1,200})?>[^<]{0,200}(?:<\/\1>)?/gi;
/** ASS override codes such as {\an8}, and MicroDVD's {y:i} and {i}. */
const OVERRIDE = /\{(?:\\[^{}]{0,500}|[ycfsp]:[^{}\s]{1,40}|\/?[ibu])\}/gi;
const UNPRINTABLE = /[^\P{Cc}\s]|[\u200b\u2060\ufeff]/gu;

export function parseTimestampMs(timestamp: string): number {
  const [whole = "", fraction = "0"] = timestamp.split(/[.,]|:(?=\d{3}$)/);
  const seconds = whole.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
  return Math.round((seconds + Number(`0.${fraction}`)) * 1000);
}

export function hasInlineTimestamps(text: string): boolean {
  return INLINE_TIMESTAMP.test(text);
}

export function stripUnprintable(text: string): string {
  return (text.includes("\x1b") ? stripVTControlCharacters(text) : text).replace(UNPRINTABLE, "");
}

function stripMarkup(text: string): string {
  const bare = text
    .replace(OVERRIDE, "")
    .replace(RUBY, "")
    .replace(/<br\s?\/?>|\\N/g, "\n")
    .replace(/\\h(?![a-z]{2})/g, " ")
    .replace(TAG, "");
  return stripUnprintable(decodeHTMLStrict(bare));
}

/** Replaces each line break with a space, or with nothing inside Chinese, Japanese or Thai. */
function unwrapLines(text: string): string {
  return text.replace(/\n/g, (_, at: number) =>
    joinsWithoutSpace(text.slice(Math.max(0, at - 2), at), text.slice(at + 1, at + 3)) ? "" : " ",
  );
}

/** A cue's text without its markup, split at inline timestamps such as <00:01.500>. */
export function parseCueText(lines: string[]): TimedFragment[] {
  const parts = lines.join("\n").split(INLINE_TIMESTAMP);
  const timestampAt = (index: number): number | undefined => {
    const timestamp = parts[index];
    return timestamp === undefined ? undefined : parseTimestampMs(timestamp);
  };
  return parts.flatMap((part, index) =>
    index % 2 === 0
      ? [{ text: unwrapLines(stripMarkup(part)), startMs: timestampAt(index - 1), endMs: timestampAt(index + 1) }]
      : [],
  );
}

/**
 * Whether a line survives being written unescaped and parsed again. SRT has no official escapes and players may show
 * them literally, so they are used only where needed.
 */
export function isMarkupFree(line: string): boolean {
  return stripMarkup(line) === line && !hasInlineTimestamps(line) && !/->|^\d+:\d.*(?:\d:\d|>)/.test(line);
}

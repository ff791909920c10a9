import { fail, quote } from "../../core/errors/problem.ts";
import { hasInlineTimestamps, parseCueText, parseTimestampMs, TIMESTAMP_PATTERN } from "./cue-text.ts";
import { type ParsedCaptions, type SubtitleCue, wordsOfCues } from "./cues.ts";
import { estimateSpokenMs } from "./fill-times.ts";
import { wordsOfFragments } from "./fragments.ts";

interface SubtitleBlock {
  startMs: number;
  endMs: number;
  line: number;
  lines: string[];
}

const TIMING = new RegExp(
  String.raw`^(${TIMESTAMP_PATTERN})\s*(?:-{1,3} ?>|[–—]>|--&gt;|→)\s*(${TIMESTAMP_PATTERN})(?:\s(.*))?$`,
);
/** Matches a malformed timing line, which must be reported and not shown as text. */
const BROKEN_TIMING =
  /^-?\d+:\d\S{0,20}\s*-{1,2}>|^\S{0,20}\s*-->\s*-?\d+:\d|^\d+:\d\d:\d\d[.,]\d+[\s,–-]+\d+:\d\d:\d\d/;
const CUE_SETTING = /^(?:vertical|line|position|size|align|region|[XY][12]|[ALTSD]):\S+$/i;
const NON_CUE_BLOCK = /^(?:NOTE(?:\s|$)|(?:STYLE|REGION)$)/;
/** About 200 hours of speech. The words of a longer file would not fit in memory. */
const MAX_CHARACTERS = 12_000_000;
const TIMING_HINT = "Write it as 00:01:02,500 --> 00:01:04,000.";

export function looksLikeSubtitles(text: string): boolean {
  if (/^\s*WEBVTT/.test(text)) return true;
  return text
    .split(/\r\n?|\n/)
    .some((line) => TIMING.test(line.trim()) || (line.includes("-->") && BROKEN_TIMING.test(line)));
}

/** Reads SRT or WebVTT. Real files mix the conventions of both, so one parser handles the two. */
export function readSubtitles(text: string, file: string): ParsedCaptions {
  const { blocks, notices } = readBlocks(text, file);
  if (blocks.reduce((sum, { lines }) => sum + lines.join(" ").length, 0) > MAX_CHARACTERS) {
    fail("too-large", file, `its cues hold more than ${MAX_CHARACTERS} characters.`, "Split it up.");
  }
  const rollUp = isRollUp(blocks);
  const cues = (rollUp ? withoutRepeats(blocks) : blocks).map(({ startMs, endMs, line, lines }): SubtitleCue => {
    const words = wordsOfFragments(parseCueText(lines));
    if (rollUp && (words.length === 1 || lines.some(hasInlineTimestamps))) {
      // Roll-up captions give only start times. Without a cap, the word before a silence would last all through it.
      for (const [index, word] of words.entries()) {
        word.startMs ??= index === 0 ? startMs : undefined;
        if (word.startMs !== undefined)
          word.endMs = Math.min(word.endMs ?? endMs, word.startMs + 400 + estimateSpokenMs([word]));
      }
    }
    return { startMs, endMs, words, place: `line ${line}` };
  });
  const parsed = wordsOfCues(cues, !rollUp);
  return { words: parsed.words, notices: [...notices, ...parsed.notices] };
}

function readBlocks(text: string, file: string): { blocks: SubtitleBlock[]; notices: string[] } {
  const vtt = /^\s*WEBVTT/.test(text);
  const lines = text.split(/\r{0,2}\n|\r/).map((line) => line.trim());
  const blocks: SubtitleBlock[] = [];
  const notices: string[] = [];
  const stray: number[] = [];
  let inNonCueBlock = false;
  let numbered = false;
  for (const [index, line] of lines.entries()) {
    const block = blocks.at(-1);
    const startsBlock = !lines[index - 1];
    const [, start, end, rest = ""] = TIMING.exec(line) ?? [];
    if (start && end) {
      blocks.push(readTiming(start, end, rest, file, index + 1));
      inNonCueBlock = false;
    } else if (line === "") inNonCueBlock = false;
    else if (inNonCueBlock || (startsBlock && /^WEBVTT/.test(line)) || (vtt && startsBlock && NON_CUE_BLOCK.test(line)))
      inNonCueBlock = true;
    else if (BROKEN_TIMING.test(line)) {
      fail("bad-captions", `${file}:${index + 1}`, `${quote(line)} is not a cue's start and end.`, TIMING_HINT);
    } else if (isLabel(lines, index, vtt, numbered || !block)) numbered = true;
    else if (block && numbered && startsBlock && /^\d+$/.test(line) && block.lines.length > 0) {
      const message = `cue ${line} has no line of times after its number.`;
      const after = lines[index + 1];
      if (after) fail("bad-captions", `${file}:${index + 2}`, `${message} It has ${quote(after)}.`, TIMING_HINT);
      notices.push(`line ${index + 1}: ${message} The file may be cut short.`);
    } else if (block) block.lines.push(line);
    else stray.push(index);
  }
  const [first] = stray;
  if (first !== undefined) {
    notices.push(
      `the text before the first cue has no times, and is left out: ${quote(lines[first])} at line ${first + 1}.`,
    );
  }
  return { blocks, notices };
}

/** Whether a line is a cue's number or name. A number on the last line of a cue, as in a countdown, is text. */
function isLabel(lines: string[], index: number, vtt: boolean, numbered: boolean): boolean {
  const timed = (at: number): boolean => TIMING.test(lines[at] ?? "") || BROKEN_TIMING.test(lines[at] ?? "");
  const startsBlock = !lines[index - 1];
  if (!/^\d+$/.test(lines[index] ?? "")) return vtt && startsBlock && timed(index + 1);
  if (timed(index + 1)) return startsBlock || numbered;
  return startsBlock && numbered && !lines[index + 1] && timed(index + 2);
}

function readTiming(start: string, end: string, rest: string, file: string, line: number): SubtitleBlock {
  const startMs = parseTimestampMs(start);
  const endMs = parseTimestampMs(end);
  if (endMs < startMs) {
    const message = `the cue ends at ${end}, before it starts at ${start}.`;
    fail("bad-captions", `${file}:${line}`, message, "Correct one of the two times.");
  }
  const text = rest.split(/\s+/).filter((part) => part && !CUE_SETTING.test(part));
  return { startMs, endMs, line, lines: text.length > 0 ? [text.join(" ")] : [] };
}

function plainText(line: string | undefined): string {
  return parseCueText([line ?? ""])
    .map((fragment) => fragment.text)
    .join("")
    .trim();
}

function repeatsPreviousLine(block: SubtitleBlock, before: SubtitleBlock | undefined): boolean {
  return before !== undefined && block.lines.length > 0 && plainText(block.lines[0]) === plainText(before.lines.at(-1));
}

/**
 * Detects YouTube's automatic captions, which scroll: each cue repeats the previous line, and a cue of 10 ms between
 * them shows that line alone.
 */
function isRollUp(blocks: SubtitleBlock[]): boolean {
  const evidence = blocks.filter((block, index) => {
    const before = blocks[index - 1];
    if (!before || Math.abs(block.startMs - before.endMs) > 50) return false;
    const lastsTenMs = block.endMs - block.startMs === 10;
    const scrolls = block.lines.length > 1 && (block.lines.some(hasInlineTimestamps) || blocks.length > 3);
    return (
      (lastsTenMs || (scrolls && plainText(block.lines[0]) !== plainText(before.lines[1] && before.lines[0]))) &&
      repeatsPreviousLine(block, before)
    );
  });
  return evidence.length > 0 && evidence.length >= (blocks.length - 1) / 2;
}

function withoutRepeats(blocks: SubtitleBlock[]): SubtitleBlock[] {
  return blocks.map((block, index) => {
    const repeats = block.lines.length > 1 || block.endMs - block.startMs <= 50;
    return repeats && repeatsPreviousLine(block, blocks[index - 1]) ? { ...block, lines: block.lines.slice(1) } : block;
  });
}

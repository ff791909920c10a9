import { isObject, type JsonObject } from "../manifest/json.ts";
import { quote } from "../manifest/problem.ts";
import { withoutUnprinted } from "./cue-text.ts";
import { type Reading, wordsOfCues } from "./cues.ts";
import { fillTimes, type LooseWord } from "./fill-times.ts";
import { withFullText } from "./full-text.ts";
import { longestRising, type Match } from "./match-words.ts";
import { wordsOfPieces } from "./pieces.ts";
import { hasOwnSpaces, spaced } from "./spacing.ts";
import { splitWords } from "./split-words.ts";
import { type Entry, failAt, type Origin, readAlignment, readEntries } from "./transcript-entries.ts";
import { meetUnspaced, UNSPACED } from "./writing.ts";

/** The fields that hold a list of words or segments. The first that has any is read. */
const LISTS = ["words", "segments", "word_segments", "transcription", "captions", "chunks", "pages"];
const WITH_TIMES =
  "Ask the transcriber for times: verbose_json with word timestamps. Or give make_captions the recording, with this text as the script.";

interface Draft {
  words: LooseWord[];
  notices: string[];
}

/** The words of a transcript's JSON. Its shape tells which tool wrote it. */
export function readTranscript(json: unknown, origin: Origin): Reading {
  const { words, notices } = draftOf(Array.isArray(json) || isObject(json) ? json : {}, [], origin);
  if (words.length > 0 && words.every((word) => word.startMs === undefined && word.endMs === undefined)) {
    failAt(origin, [], "has words, but no times.", WITH_TIMES);
  }
  const starts = words.flatMap(({ startMs }, index): Match[] => (startMs === undefined ? [] : [[index, startMs]]));
  // One wild time must not drag the words after it along. The tiny slope lets equal times count as rising.
  const sound = new Set(
    longestRising(starts.map(([index, time]) => [index, time + index / 1e6])).map(([index]) => index),
  );
  const wild = new Set(starts.map(([index]) => index).filter((index) => !sound.has(index)));
  const [first] = wild;
  if (first !== undefined) {
    notices.push(
      `${counted(wild.size, "word")} timed out of order, from ${quote(words[first]?.text)} on. Each is timed by its neighbours.`,
    );
  }
  const kept = words.map((word, index) => (wild.has(index) ? { ...word, startMs: undefined, endMs: undefined } : word));
  return { words: fillTimes(kept), notices };
}

function counted(count: number, noun: string): string {
  return count === 1 ? `1 ${noun} is` : `${count} ${noun}s are`;
}

function draftOf(json: JsonObject | unknown[], path: (string | number)[], origin: Origin): Draft {
  if (Array.isArray(json)) return ofEntries(readEntries(json, path, origin), "");
  if (Array.isArray(json.transcripts) && path.length === 0) {
    const channels = json.transcripts.map((one, index) =>
      draftOf(isObject(one) ? one : {}, ["transcripts", index], origin),
    );
    const words = channels
      .flatMap((channel) => fillTimes(channel.words))
      .sort((one, other) => one.startMs - other.startMs);
    return { words, notices: channels.flatMap((channel) => channel.notices) };
  }
  const lists = LISTS.filter((key) => Array.isArray(json[key]));
  const entriesOf = (key: string): Entry[] => {
    const list = json[key];
    return Array.isArray(list) ? readEntries(list, [...path, key], origin) : [];
  };
  const text = typeof json.text === "string" ? withoutUnprinted(json.text) : "";
  for (const key of lists) {
    const entries = entriesOf(key);
    if (entries.length === 0) continue;
    if (key === "words" && (lists.includes("pages") || entries.some((entry) => entry.joined)))
      return ofOwnWords(entries);
    const segments = key === "words" && !text ? entriesOf("segments") : [];
    return ofEntries(
      entries,
      text ||
        spaced(segments, false)
          .map((piece) => piece.text)
          .join(""),
    );
  }
  for (const key of ["alignment", "normalized_alignment", "normalizedAlignment", undefined]) {
    const alignment = key ? json[key] : json;
    if (!isObject(alignment) || !Array.isArray(alignment.characters)) continue;
    return { words: wordsOfPieces(readAlignment(alignment, key ? [...path, key] : path, origin)), notices: [] };
  }
  if (text.trim() || "alignment" in json) failAt(origin, path, "has no times for its words.", WITH_TIMES);
  if (lists.length > 0 || json.text === "") return { words: [], notices: [] };
  const message = `is JSON, but not a transcript: it has none of ${LISTS.join(", ")} and alignment.`;
  return failAt(
    origin,
    path,
    message,
    'Write {"words": [{"text": "Hello", "startMs": 0, "endMs": 400}]}, or give SRT or WebVTT.',
  );
}

/** Scenewright's own words stay as they are cut, unless someone has typed several into one. */
function ofOwnWords(entries: Entry[]): Draft {
  const words = entries.flatMap(({ text, startMs, endMs, joined, last }) =>
    /^\S+$/.test(text)
      ? [{ text, startMs, endMs, joined, last }]
      : wordsOfPieces([{ text, startMs, endMs, last }]).map((word, index) =>
          index === 0 ? { ...word, joined } : word,
        ),
  );
  return { words, notices: [] };
}

function ofEntries(given: Entry[], fullText: string): Draft {
  const notices: string[] = [];
  const events = given.filter((entry) => entry.event).map((entry) => entry.text.trim());
  if (events.length > 0)
    notices.push(`${counted(events.length, "sound")} not speech, and left out, such as ${quote(events[0])}.`);
  const entries = withUnitMended(given, notices).map((entry): Entry => (entry.event ? { text: " " } : entry));
  const filled = entries.filter((entry) => entry.text.trim());
  const phrases = filled.filter(({ text }) => splitWords(text).length > (UNSPACED.test(text) ? 2 : 1));
  const segmented = phrases.length > filled.length / 4 || filled.length === 0;

  if (entries.some((entry) => entry.parts?.length) && (segmented || !hasOwnSpaces(entries)))
    return ofSegments(entries, notices);
  if (segmented && filled.every((entry) => entry.startMs !== undefined)) {
    const cues = filled.map(({ text, startMs = 0, endMs = startMs }) => ({
      startMs,
      endMs,
      words: splitWords(text),
      where: `${startMs / 1000} s`,
    }));
    const reading = wordsOfCues(cues, true);
    return { words: reading.words, notices: [...notices, ...reading.notices] };
  }
  const { words, unused } = withFullText(
    spaced(entries, !segmented && hasOwnSpaces(entries)),
    without(events, fullText),
  );
  // With no text to vouch for the order of the words, their times decide it.
  if (!fullText && words.every((word) => word.startMs !== undefined)) {
    const ordered = words.toSorted((one, other) => (one.startMs ?? 0) - (other.startMs ?? 0));
    if (ordered.some((word, index) => word !== words[index]))
      notices.push("its words are out of order, and are read in the order of their times.");
    return { words: ordered, notices };
  }
  return { words, notices: [...notices, ...unusedNotice(unused)] };
}

function ofSegments(segments: Entry[], notices: string[]): Draft {
  const timed = segments.every((segment) => segment.startMs !== undefined || !segment.text.trim());
  const ordered = timed ? segments.toSorted((one, other) => (one.startMs ?? 0) - (other.startMs ?? 0)) : segments;
  const ownSpaces = hasOwnSpaces(segments.flatMap((segment) => segment.parts ?? []));
  const unused: string[][] = [];
  let before = "";
  const words = ordered.flatMap(({ text, startMs, endMs, parts = [] }) => {
    // A token that holds part of a character is left to the segment's text.
    const whole = parts.filter((part) => !text || !part.text.includes("\ufffd"));
    const own = withFullText(spaced(whole, ownSpaces), text);
    unused.push(own.unused);
    const [first, final] = [own.words[0], own.words.at(-1)];
    if (!first || !final) return [];
    first.startMs ??= startMs;
    first.joined = meetUnspaced(before, text || first.text);
    final.endMs ??= endMs;
    before = final.text;
    return own.words;
  });
  return { words, notices: [...notices, ...unusedNotice(unused.flat())] };
}

function unusedNotice(unused: string[]): string[] {
  if (unused.length === 0) return [];
  return [
    `${counted(unused.length, "word")} different in the full text, such as ${quote(unused[0])}. The timed words are used.`,
  ];
}

/** The text less each of `events`, which it holds in that order. */
function without(events: string[], text: string): string {
  const kept: string[] = [];
  let at = 0;
  for (const event of events) {
    const found = text.indexOf(event, at);
    if (found < 0) break;
    kept.push(text.slice(at, found));
    at = found + event.length;
  }
  return [...kept, text.slice(at)].join(" ");
}

/** Some transcribers put milliseconds in "start" and "end". No word takes half a minute to say. */
function withUnitMended(entries: Entry[], notices: string[]): Entry[] {
  const words = entries.filter((entry) => /^\s*[!-~]+\s*$/.test(entry.text) && entry.endMs !== undefined);
  const slow = words.filter(({ startMs = 0, endMs = 0 }) => endMs - startMs >= 30_000 && endMs % 1000 === 0);
  if (slow.length < 2 || slow.length < entries.length / 2) return entries;
  notices.push("its times are too long for seconds, and are read as milliseconds.");
  return entries.map((entry) => ({
    ...entry,
    startMs: entry.startMs && entry.startMs / 1000,
    endMs: entry.endMs && entry.endMs / 1000,
  }));
}

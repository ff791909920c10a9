import { quote } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { stripUnprintable } from "./cue-text.ts";
import { type ParsedCaptions, wordsOfCues } from "./cues.ts";
import { fillTimes, type PartlyTimedWord } from "./fill-times.ts";
import { wordsOfFragments } from "./fragments.ts";
import { applyFullText } from "./full-text.ts";
import { type IndexPair, longestIncreasing } from "./match-words.ts";
import { hasOwnSpaces, insertSpaces } from "./spacing.ts";
import { splitWords } from "./split-words.ts";
import {
  failInTranscript,
  readAlignment,
  readEntries,
  type TranscriptEntry,
  type TranscriptSource,
} from "./transcript-entries.ts";
import { joinsWithoutSpace, UNSPACED_SCRIPT } from "./writing-systems.ts";

/** The fields that may hold a list of words or segments. The first that is not empty is read. */
const LIST_KEYS = ["words", "segments", "word_segments", "transcription", "captions", "chunks", "pages"];
const NO_TIMES_HINT =
  "Ask the transcriber for times: verbose_json with word timestamps. Or give make_captions the recording, with this text as the script.";

interface PartialTranscript {
  words: PartlyTimedWord[];
  notices: string[];
}

/** Reads the words of a JSON transcript. The tool that wrote it is recognised from its shape. */
export function readTranscript(json: unknown, source: TranscriptSource): ParsedCaptions {
  const { words, notices } = parseTranscriptJson(Array.isArray(json) || isObject(json) ? json : {}, [], source);
  if (words.length > 0 && words.every((word) => word.startMs === undefined && word.endMs === undefined)) {
    failInTranscript(source, [], "has words, but no times.", NO_TIMES_HINT);
  }
  const starts = words.flatMap(({ startMs }, index): IndexPair[] => (startMs === undefined ? [] : [[index, startMs]]));
  // Drop times that are out of order, so that one bad time cannot delay all the words after it. The tiny slope makes
  // equal times count as increasing.
  const inSequence = new Set(
    longestIncreasing(starts.map(([index, time]) => [index, time + index / 1e6])).map(([index]) => index),
  );
  const outliers = new Set(starts.map(([index]) => index).filter((index) => !inSequence.has(index)));
  const [first] = outliers;
  if (first !== undefined) {
    notices.push(
      `${countWithVerb(outliers.size, "word")} timed out of order, from ${quote(words[first]?.text)} on. Each is timed by its neighbours.`,
    );
  }
  const kept = words.map((word, index) =>
    outliers.has(index) ? { ...word, startMs: undefined, endMs: undefined } : word,
  );
  return { words: fillTimes(kept), notices };
}

function countWithVerb(count: number, noun: string): string {
  return count === 1 ? `1 ${noun} is` : `${count} ${noun}s are`;
}

function parseTranscriptJson(
  json: JsonObject | unknown[],
  path: (string | number)[],
  source: TranscriptSource,
): PartialTranscript {
  if (Array.isArray(json)) return wordsOfEntries(readEntries(json, path, source), "");
  if (Array.isArray(json.transcripts) && path.length === 0) {
    const channels = json.transcripts.map((one, index) =>
      parseTranscriptJson(isObject(one) ? one : {}, ["transcripts", index], source),
    );
    const words = channels
      .flatMap((channel) => fillTimes(channel.words))
      .sort((one, other) => one.startMs - other.startMs);
    return { words, notices: channels.flatMap((channel) => channel.notices) };
  }
  const lists = LIST_KEYS.filter((key) => Array.isArray(json[key]));
  const entriesOf = (key: string): TranscriptEntry[] => {
    const list = json[key];
    return Array.isArray(list) ? readEntries(list, [...path, key], source) : [];
  };
  const text = typeof json.text === "string" ? stripUnprintable(json.text) : "";
  for (const key of lists) {
    const entries = entriesOf(key);
    if (entries.length === 0) continue;
    if (key === "words" && (lists.includes("pages") || entries.some((entry) => entry.joined)))
      return wordsOfOwnFormat(entries);
    const segments = key === "words" && !text ? entriesOf("segments") : [];
    return wordsOfEntries(
      entries,
      text ||
        insertSpaces(segments, false)
          .map((fragment) => fragment.text)
          .join(""),
    );
  }
  for (const key of ["alignment", "normalized_alignment", "normalizedAlignment", undefined]) {
    const alignment = key ? json[key] : json;
    if (!isObject(alignment) || !Array.isArray(alignment.characters)) continue;
    return { words: wordsOfFragments(readAlignment(alignment, key ? [...path, key] : path, source)), notices: [] };
  }
  if (text.trim() || "alignment" in json) failInTranscript(source, path, "has no times for its words.", NO_TIMES_HINT);
  if (lists.length > 0 || json.text === "") return { words: [], notices: [] };
  const message = `is JSON, but not a transcript: it has none of ${LIST_KEYS.join(", ")} and alignment.`;
  return failInTranscript(
    source,
    path,
    message,
    'Write {"words": [{"text": "Hello", "startMs": 0, "endMs": 400}]}, or give SRT or WebVTT.',
  );
}

/** Words that Scenewright wrote are not split again, unless someone has typed several words into one entry. */
function wordsOfOwnFormat(entries: TranscriptEntry[]): PartialTranscript {
  const words = entries.flatMap(({ text, startMs, endMs, joined, last }) =>
    /^\S+$/.test(text)
      ? [{ text, startMs, endMs, joined, last }]
      : wordsOfFragments([{ text, startMs, endMs, last }]).map((word, index) =>
          index === 0 ? { ...word, joined } : word,
        ),
  );
  return { words, notices: [] };
}

function wordsOfEntries(given: TranscriptEntry[], fullText: string): PartialTranscript {
  const notices: string[] = [];
  const events = given.filter((entry) => entry.event).map((entry) => entry.text.trim());
  if (events.length > 0)
    notices.push(`${countWithVerb(events.length, "sound")} not speech, and left out, such as ${quote(events[0])}.`);
  const entries = fixTimeUnit(given, notices).map((entry): TranscriptEntry => (entry.event ? { text: " " } : entry));
  const nonEmpty = entries.filter((entry) => entry.text.trim());
  const phrases = nonEmpty.filter(({ text }) => splitWords(text).length > (UNSPACED_SCRIPT.test(text) ? 2 : 1));
  const segmented = phrases.length > nonEmpty.length / 4 || nonEmpty.length === 0;

  if (entries.some((entry) => entry.parts?.length) && (segmented || !hasOwnSpaces(entries)))
    return wordsOfSegments(entries, notices);
  if (segmented && nonEmpty.every((entry) => entry.startMs !== undefined)) {
    const cues = nonEmpty.map(({ text, startMs = 0, endMs = startMs }) => ({
      startMs,
      endMs,
      words: splitWords(text),
      place: `${startMs / 1000} s`,
    }));
    const parsed = wordsOfCues(cues, true);
    return { words: parsed.words, notices: [...notices, ...parsed.notices] };
  }
  const { words, unused } = applyFullText(
    insertSpaces(entries, !segmented && hasOwnSpaces(entries)),
    removeEvents(events, fullText),
  );
  // With no full text to give the order of the words, they are sorted by time.
  if (!fullText && words.every((word) => word.startMs !== undefined)) {
    const ordered = words.toSorted((one, other) => (one.startMs ?? 0) - (other.startMs ?? 0));
    if (ordered.some((word, index) => word !== words[index]))
      notices.push("its words are out of order, and are read in the order of their times.");
    return { words: ordered, notices };
  }
  return { words, notices: [...notices, ...unusedNotice(unused)] };
}

function wordsOfSegments(segments: TranscriptEntry[], notices: string[]): PartialTranscript {
  const timed = segments.every((segment) => segment.startMs !== undefined || !segment.text.trim());
  const ordered = timed ? segments.toSorted((one, other) => (one.startMs ?? 0) - (other.startMs ?? 0)) : segments;
  const ownSpaces = hasOwnSpaces(segments.flatMap((segment) => segment.parts ?? []));
  const unused: string[][] = [];
  let before = "";
  const words = ordered.flatMap(({ text, startMs, endMs, parts = [] }) => {
    // A token that holds only part of a character is dropped. The segment's text supplies that character.
    const intact = parts.filter((part) => !text || !part.text.includes("\ufffd"));
    const merged = applyFullText(insertSpaces(intact, ownSpaces), text);
    unused.push(merged.unused);
    const first = merged.words[0];
    const final = merged.words.at(-1);
    if (!first || !final) return [];
    first.startMs ??= startMs;
    first.joined = joinsWithoutSpace(before, text || first.text);
    final.endMs ??= endMs;
    before = final.text;
    return merged.words;
  });
  return { words, notices: [...notices, ...unusedNotice(unused.flat())] };
}

function unusedNotice(unused: string[]): string[] {
  if (unused.length === 0) return [];
  return [
    `${countWithVerb(unused.length, "word")} different in the full text, such as ${quote(unused[0])}. The timed words are used.`,
  ];
}

/** Removes sound events, such as "(laughter)", from the text. They occur in it in the given order. */
function removeEvents(events: string[], text: string): string {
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
function fixTimeUnit(entries: TranscriptEntry[], notices: string[]): TranscriptEntry[] {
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

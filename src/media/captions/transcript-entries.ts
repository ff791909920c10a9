import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { fail, formatPath, quote } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { parseTimestampMs, stripUnprintable, TIMESTAMP_PATTERN } from "./cue-text.ts";
import type { TimedFragment } from "./fragments.ts";

type JsonPath = (string | number)[];

/** The file that a transcript came from, for errors. */
export interface TranscriptSource {
  file: string;
  text: string;
}

/** A token, word or segment, whichever tool wrote it. */
export interface TranscriptEntry extends TimedFragment {
  joined?: boolean;
  /** True for a sound that is not speech, such as laughter. */
  event?: boolean;
  /** A segment's own words or tokens. */
  parts?: TranscriptEntry[];
}

const WHOLE_TIMESTAMP = new RegExp(`^${TIMESTAMP_PATTERN}$`);
/** Whisper's control tokens, such as [_BEG_] and <|endoftext|>. */
const SPECIAL_TOKEN = /\[_[A-Z]+_\w{0,10}\]|<\|[\w.]{1,30}\|>/g;
/**
 * The limit on a time in its own unit. As milliseconds it is over 11 days, so a larger value is a date or a mistake.
 */
const MAX_TIME_VALUE = 1e9;

/** Fails with the line number of the JSON value at `path`. */
export function failInTranscript(
  { file, text }: TranscriptSource,
  path: JsonPath,
  message: string,
  hint: string,
): never {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  const offset = (tree && findNodeAtLocation(tree, path))?.offset ?? 0;
  const line = text.slice(0, offset).split(/\r\n?|\n/).length;
  return fail("bad-captions", `${file}:${line}`, `${path.length > 0 ? formatPath(path) : "it"} ${message}`, hint);
}

/** Parses a time to milliseconds. It may be a number of `unit` milliseconds, that number as text, or a timestamp. */
function parseTime(value: unknown, unit: number, path: JsonPath, source: TranscriptSource): number | undefined {
  if (value === undefined || value === null || value === "") return undefined;
  const text = typeof value === "string" ? value.trim() : "";
  const number = /^\d+(?:[.,]\d+)?s?$/.test(text) ? Number.parseFloat(text.replace(",", ".")) : value;
  const time = WHOLE_TIMESTAMP.test(text)
    ? parseTimestampMs(text)
    : typeof number === "number"
      ? number * unit
      : Number.NaN;
  if (Math.abs(time) < MAX_TIME_VALUE * unit) return Math.max(0, time);
  const hint = `Write the ${unit === 1 ? "milliseconds" : "seconds"} from the recording's start, such as ${1500 / unit}.`;
  return failInTranscript(source, path, `is ${quote(value)}, which is not a time.`, hint);
}

function parseTimes(
  item: JsonObject,
  path: JsonPath,
  source: TranscriptSource,
): Pick<TimedFragment, "startMs" | "endMs"> {
  const pair = (
    holder: object,
    at: JsonPath,
    unit: number,
    keys: JsonPath,
  ): Pick<TimedFragment, "startMs" | "endMs"> => {
    const [startMs, endMs] = keys.map((key) => parseTime(Reflect.get(holder, key), unit, [...at, key], source));
    return { startMs, endMs };
  };
  if ("startMs" in item || "endMs" in item) return pair(item, path, 1, ["startMs", "endMs"]);
  if (isObject(item.offsets)) return pair(item.offsets, [...path, "offsets"], 1, ["from", "to"]);
  if (isObject(item.timestamps)) return pair(item.timestamps, [...path, "timestamps"], 1, ["from", "to"]);
  if (Array.isArray(item.timestamp)) return pair(item.timestamp, [...path, "timestamp"], 1000, [0, 1]);
  return pair(item, path, 1000, ["start", "end"]);
}

export function readEntries(
  list: unknown[],
  path: JsonPath,
  source: TranscriptSource,
  nested = false,
): TranscriptEntry[] {
  return list.map((item, index) => {
    const at = [...path, index];
    const example = 'Write each as {"text": "Hello", "start": 0.5, "end": 0.9}.';
    if (!isObject(item)) return failInTranscript(source, at, `is ${quote(item)}, not a word or a segment.`, example);
    // openai-whisper's tokens are only numbers. Those of whisper.cpp have text and times.
    const key = Array.isArray(item.tokens) && isObject(item.tokens[0]) && !item.words ? "tokens" : "words";
    const inner = item[key];
    const parts = !nested && Array.isArray(inner) ? readEntries(inner, [...at, key], source, true) : undefined;
    const text = item.word ?? item.text ?? (parts && "");
    if (typeof text !== "string" && typeof text !== "number")
      return failInTranscript(source, at, 'has no "text" or "word".', example);
    return {
      text: stripUnprintable(String(text).replace(SPECIAL_TOKEN, "")),
      ...parseTimes(item, at, source),
      joined: item.joined === true,
      last: item.last === true || item.pageBreakAfter === true,
      event: item.type === "audio_event" || String(text).trim() === "[BLANK_AUDIO]",
      parts,
    };
  });
}

/**
 * Reads ElevenLabs' characters, starts and ends, under their API names (snake case) or their SDK names (camel case).
 */
export function readAlignment(alignment: JsonObject, path: JsonPath, source: TranscriptSource): TimedFragment[] {
  const characters: unknown[] = Array.isArray(alignment.characters) ? alignment.characters : [];
  const timesIn = (api: string, sdk: string): (number | undefined)[] => {
    const key = sdk in alignment ? sdk : api;
    const list = alignment[key];
    if (Array.isArray(list) && list.length === characters.length) {
      return list.map((value, index) => parseTime(value, 1000, [...path, key, index], source));
    }
    const message = `has ${characters.length} characters, and ${Array.isArray(list) ? list.length : "no"} ${key}.`;
    return failInTranscript(source, path, message, "Give one start and one end for each character.");
  };
  const starts = timesIn("character_start_times_seconds", "characterStartTimesSeconds");
  const ends = timesIn("character_end_times_seconds", "characterEndTimesSeconds");
  return characters.map((text, index) => {
    if (typeof text === "string") return { text: stripUnprintable(text), startMs: starts[index], endMs: ends[index] };
    return failInTranscript(
      source,
      [...path, "characters", index],
      `is ${quote(text)}, not a character.`,
      "Write it as text.",
    );
  });
}

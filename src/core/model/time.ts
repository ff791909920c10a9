import { z } from "zod";
import { fail, quote } from "../errors/problem.ts";
import { suggest } from "../errors/suggest.ts";

export type Time = number | string;

export const timeSchema = z.union([z.number(), z.string().min(1).max(200)]);

/** A stretch of frames. `end` is the first frame after it. */
export interface Span {
  start: number;
  end: number;
}

/** What the words in a time expression refer to. `length` and `span` are called only if the expression needs them. */
export interface TimeScope {
  fps: number;
  /** The frames that `end`, `middle` and percentages measure. Absent where the time is a plain length. */
  length?: () => number;
  anchors?: { names: readonly string[]; span: (name: string) => Span };
}

export const TIME_KEYWORDS = ["start", "middle", "end"];

const EXAMPLES = 'Write seconds as a number, or "1.5s", "500ms", "45f", "2 min", "0:12.5", "50%", "end - 2s".';
const UNITS: [RegExp, number][] = [
  [/^(|s|secs?|seconds?)$/, 1],
  [/^(ms|msecs?|milliseconds?)$/, 0.001],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
];

interface TimeTerm {
  frames: number;
  text: string;
}

/** A time in frames and fractions of one. `place` names the time in an error. */
export function exactFrames(time: Time, scope: TimeScope, place: string): number {
  const frames = typeof time === "number" ? time * scope.fps : evaluate(time, scope, place);
  return Number.isFinite(frames) ? frames : fail("bad-time", place, `${quote(time)} is not a time.`, EXAMPLES);
}

/** The nearest frame to a time. */
export function toFrames(time: Time, scope: TimeScope, place: string): number {
  // The nudge keeps a half frame from rounding either way by floating-point luck; adding 0 turns -0 into 0.
  return Math.round(exactFrames(time, scope, place) + 1e-6) + 0;
}

function evaluate(expression: string, scope: TimeScope, place: string): number {
  const reject = (reason: string, hint: string): never =>
    fail("bad-time", place, `${quote(expression)} is not a time: ${reason}.`, hint);
  const length = (word: string): number =>
    scope.length?.() ?? reject(`"${word}" has nothing to measure here`, 'Write a plain length, such as "3s" or "90f".');

  const anchor = (rest: string): TimeTerm | undefined => {
    // Ids may hold hyphens. "intro-1s" is an offset from intro, while "quote-2" is an id, known or not.
    const [name] = [...(scope.anchors?.names ?? []), ...TIME_KEYWORDS]
      .filter((id) => rest.startsWith(id) && !continuesId(id, rest.slice(id.length)))
      .sort((a, b) => b.length - a.length);
    if (name === undefined) return undefined;
    if (TIME_KEYWORDS.includes(name)) {
      return { text: name, frames: name === "start" ? 0 : length(name) / (name === "middle" ? 2 : 1) };
    }
    const [suffix = "", edge] = /^\.(start|middle|end)\b/.exec(rest.slice(name.length)) ?? [];
    const { start = 0, end = 0 } = scope.anchors?.span(name) ?? {};
    return { text: name + suffix, frames: edge === "end" ? end : edge === "middle" ? (start + end) / 2 : start };
  };

  const clock = (rest: string): TimeTerm | undefined => {
    const [text, hours = "0", minutes, seconds] = /^(?:(\d+):)?(\d+):([0-5]?\d(?:\.\d+)?)(?![\d:])/.exec(rest) ?? [];
    if (!text) return undefined;
    return { text, frames: (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * scope.fps };
  };

  const amount = (rest: string): TimeTerm | undefined => {
    const [text, digits, written = ""] = /^(\d+\.?\d*|\.\d+)\s*(%|[a-z]*)/i.exec(rest) ?? [];
    if (!text) return undefined;
    const unit = written.toLowerCase();
    if (unit === "%") return { text, frames: (Number(digits) / 100) * length("%") };
    if (/^(f|frames?)$/.test(unit)) return { text, frames: Number(digits) };
    const [, seconds] = UNITS.find(([names]) => names.test(unit)) ?? reject(`"${written}" is no unit`, EXAMPLES);
    return { text, frames: Number(digits) * seconds * scope.fps };
  };

  let rest = expression.trim().replace(/[−–]/g, "-");
  let total = 0;
  for (let first = true; first || rest; first = false) {
    const [operator = ""] = /^[+-]\s*/.exec(rest) ?? [];
    if (!operator && !first) reject(`expected + or - before ${quote(rest)}`, EXAMPLES);
    rest = rest.slice(operator.length);
    const term = anchor(rest) ?? clock(rest) ?? amount(rest);
    if (!term) {
      const [word] = /^[a-z][\w-]*/i.exec(rest) ?? [];
      if (!word || !scope.anchors) return reject(rest ? `${quote(rest)} is no amount` : "it stops short", EXAMPLES);
      const known = [...scope.anchors.names, ...TIME_KEYWORDS];
      const [, stem = "", offset] = /^(.+)-(\d+)$/.exec(word) ?? [];
      const minus = known.includes(stem) ? ` To subtract, write "${stem} - ${offset}s".` : "";
      return reject(`nothing has the id "${word}"`, suggest(word, known) + minus);
    }
    total += operator.startsWith("-") ? -term.frames : term.frames;
    rest = rest.slice(term.text.length).trimStart();
  }
  return total;
}

function continuesId(id: string, after: string): boolean {
  if (/^(\w|\.\d|-[a-z])/i.test(after)) return true;
  return !TIME_KEYWORDS.includes(id) && /^-\d+\s*($|[+-]|\.[a-z])/i.test(after);
}

/** Frames as seconds, to the millisecond, for results and messages. */
export function toSeconds(frames: number, fps: number): number {
  return Math.round((frames / fps) * 1000) / 1000;
}

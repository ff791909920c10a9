import { fail, quote } from "../errors/problem.ts";
import { nearest } from "../errors/suggest.ts";
import { type Span, toFrames, toSeconds } from "../model/time.ts";
import { scopeOf, type Timeline } from "./timeline.ts";

const SEPARATOR = /\.\.+| to |,/;
const PLAIN = String.raw`[\d.:]+[a-z%]*`;
/** Between two plain amounts, a hyphen can only mean "to". */
const HYPHENATED = new RegExp(`^(${PLAIN}) ?- ?(${PLAIN})$`, "i");

/** `"2s..5s"`, with either side left out if wished, or the id of a scene or overlay. The end is not included. */
export function parseRange(range: string | undefined, timeline: Timeline): Span {
  const { frames, fps } = timeline;
  if (range === undefined) return { start: 0, end: frames };
  const text = range.trim();
  const clips = [...timeline.scenes, ...timeline.overlays];
  const clip = clips.find(({ id }) => id === text);
  if (clip) return { start: clip.start, end: clip.end };

  const sides = SEPARATOR.test(text) ? text.split(SEPARATOR) : (HYPHENATED.exec(text)?.slice(1) ?? []);
  if (sides.length !== 2) {
    const suggestion = nearest(
      text,
      clips.map(({ id }) => id),
    );
    fail(
      "bad-range",
      "range",
      `${quote(range)} is not a range.`,
      `${suggestion ? `Did you mean "${suggestion}"? ` : ""}Write FROM..TO, such as "2s..5s", "30f..60f" or "intro..end", or one id.`,
    );
  }
  const [start = 0, end = frames] = sides.map((side) =>
    side.trim() ? toFrames(side, scopeOf(timeline), "range") : undefined,
  );
  if (start < 0 || start >= Math.min(end, frames)) {
    const message = `${quote(range)} runs from ${toSeconds(start, fps)} s to ${toSeconds(end, fps)} s.`;
    fail(
      "bad-range",
      "range",
      message,
      `Give a start before the end, within the video's ${toSeconds(frames, fps)} s. Write frames as "30f".`,
    );
  }
  return { start, end: Math.min(end, frames) };
}

import { fail, quote } from "../../core/errors/problem.ts";
import { type Time, toFrames, toSeconds } from "../../core/model/time.ts";
import { parseRange } from "../../core/timeline/range.ts";
import { scopeOf } from "../../core/timeline/timeline.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";

/** With more frames, each would be too small to judge on one contact sheet. */
export const MAX_PREVIEW_FRAMES = 30;

interface FrameChoice {
  at?: Time | Time[];
  count?: number;
  range?: string;
}

/**
 * Chooses the frames of a preview: the times in `at`, or `count` evenly spaced frames, or else each clip's poster
 * frame.
 */
export function chooseFrames(
  { timeline, posterFrames }: ResolvedVideo,
  { at, count, range }: FrameChoice,
  notices: string[],
): number[] {
  if (at !== undefined) {
    if (count !== undefined || range !== undefined)
      fail("conflict", "at", '"at" names its frames, and "count" and "range" choose them.', "Give one or the other.");
    return [at].flat().map((time) => {
      const frame = posterFrames.get(String(time).trim()) ?? toFrames(time, scopeOf(timeline), "at");
      // The video's end is one past its last frame. Someone who asks for the end means the last frame.
      if (frame >= 0 && frame <= timeline.frames) return Math.min(frame, timeline.frames - 1);
      const message = `${quote(time)} is at ${toSeconds(frame, timeline.fps)} s, and the video runs from 0 to ${toSeconds(timeline.frames, timeline.fps)} s.`;
      return fail("bad-time", "at", message, 'A plain number is seconds. Write a frame as "45f".');
    });
  }

  const { start, end } = parseRange(range, timeline);
  const posters = [...new Set(posterFrames.values())]
    .filter((frame) => frame >= start && frame < end)
    .sort((a, b) => a - b);
  if (count !== undefined || posters.length === 0)
    return spreadIndexes(end - start, count ?? 1).map((offset) => start + offset);
  if (posters.length > MAX_PREVIEW_FRAMES)
    notices.push(`The sheet shows ${MAX_PREVIEW_FRAMES} of ${posters.length} moments. Give a range to see the others.`);
  return spreadIndexes(posters.length, MAX_PREVIEW_FRAMES).flatMap((index) => posters[index] ?? []);
}

/** Up to `count` evenly spaced indexes below `length`, including the first and the last. A single one is the middle. */
function spreadIndexes(length: number, count: number): number[] {
  const total = Math.min(length, count);
  return Array.from({ length: total }, (_, index) =>
    Math.round((length - 1) * (total === 1 ? 0.5 : index / (total - 1))),
  );
}

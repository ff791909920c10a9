import { fail, quote } from "../errors/problem.ts";
import type { CueEntry } from "../model/schema.ts";
import { DUCK_DECIBELS, exactSeconds, type Sound, trimmedPart } from "../model/sound.ts";
import type { Time } from "../model/time.ts";
import { scopeOf, type Timeline } from "./timeline.ts";

/** A manifest's cue as a sound. Its times are finer than frames. */
export function placeCue(
  cue: CueEntry,
  file: { id: string; seconds: number },
  timeline: Timeline,
  place: string,
): Sound {
  const { fps } = timeline;
  const length = timeline.frames / fps;
  const moment = (time: Time, key: string): number =>
    exactSeconds(time, { fps, length, anchors: scopeOf(timeline).anchors }, `${place}.${key}`);
  const amount = (time: Time, key: string, of: number): number => {
    const seconds = exactSeconds(time, { fps, length: of }, `${place}.${key}`);
    return seconds >= 0
      ? seconds
      : fail("bad-time", `${place}.${key}`, `${quote(time)} is negative.`, "Give a length.");
  };
  if (cue.end !== undefined && cue.duration !== undefined)
    fail("conflict", place, 'it has both "end" and "duration".', "Remove one of them.");

  const { rate = 1, loop = false, volume = 1, duck = false } = cue;
  const { from, to } = trimmedPart(cue.trim, { fps, length: file.seconds }, `${place}.trim`);
  const start = moment(cue.start ?? 0, "start");
  if (start < 0 || start >= length) {
    const message = `${quote(cue.start)} is at ${start.toFixed(3)} s, and the video runs from 0 to ${length.toFixed(3)} s.`;
    fail("out-of-range", `${place}.start`, message, 'Give a time within the video. To skip into the file, use "trim".');
  }
  const wanted =
    cue.end === undefined
      ? start + (cue.duration === undefined ? length : amount(cue.duration, "duration", length))
      : moment(cue.end, "end");
  if (wanted <= start) {
    const key = cue.end === undefined ? "duration" : "end";
    fail("out-of-range", `${place}.${key}`, `${quote(cue[key])} leaves it no time to sound.`, "Give a later time.");
  }
  // The sound ends at its own end time, the video's end or the file's end, whichever is first. A fade-out ends there
  // too.
  const end = Math.min(wanted, length, loop ? length : start + (to - from) / rate);
  return {
    asset: file.id,
    start,
    end,
    from,
    ...(to < file.seconds && { to }),
    rate,
    loop,
    volume,
    fadeIn: amount(cue.fadeIn ?? 0, "fadeIn", end - start),
    fadeOut: amount(cue.fadeOut ?? 0, "fadeOut", end - start),
    duck: duck === true ? DUCK_DECIBELS : Number(duck),
    speech: cue.speech ?? !(loop || duck),
  };
}

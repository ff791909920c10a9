import type { Sound } from "../manifest/sound.ts";
import { RATE, toSamples } from "./pcm.ts";

/** Sounds that go on from each other in one file, and so are decoded as one. Most runs have a single sound. */
export interface Run extends Pick<Sound, "asset" | "from" | "to" | "rate" | "loop" | "duck" | "speech"> {
  /** In samples of the video. */
  first: number;
  last: number;
  sounds: Sound[];
}

/** Times this close are the same time, written with other rounding. */
const ROUNDING = 0.001;

/**
 * A scene lasts whole frames and a trim need not, so the file may be up to a frame from where the next sound asks for
 * it. The error is taken against the run's start, so it never adds up to more.
 */
function continues(run: Run, sound: Sound, fps: number): boolean {
  const before = run.sounds.at(-1);
  if (!before || run.loop || sound.loop || Math.abs(before.end - sound.start) > ROUNDING) return false;
  if (run.rate !== sound.rate || run.duck !== sound.duck || run.speech !== sound.speech) return false;
  const reached = run.from + (sound.start - run.first / RATE) * run.rate;
  const frame = run.rate / fps;
  const ranOut = before.to !== undefined && before.to < sound.from - frame;
  const movedOn = sound.from - before.from > ((before.end - before.start) * run.rate) / 2;
  // A whole frame is a cut that was meant, unless the trims meet.
  const meet = before.to !== undefined && Math.abs(before.to - sound.from) < ROUNDING;
  return movedOn && !ranOut && Math.abs(reached - sound.from) < frame + (meet ? ROUNDING : -ROUNDING);
}

function isAudible({ volume, start, end }: Sound): boolean {
  return toSamples(end) > Math.max(0, toSamples(start)) && [volume].flat().some((gain) => gain > 0);
}

/** In the order of their starts, and cut to the video's `length`. */
export function planRuns(sounds: Sound[], fps: number, length: number): Run[] {
  const runs: Run[] = [];
  const byAsset = new Map<string, Run[]>();
  const audible = sounds.map((sound) => ({ ...sound, end: Math.min(sound.end, length) })).filter(isAudible);
  for (const sound of audible.sort((one, other) => one.start - other.start)) {
    const { asset, from, to, rate, loop, duck, speech } = sound;
    const [first, last] = [toSamples(sound.start), toSamples(sound.end)];
    const open = (byAsset.get(asset) ?? []).filter((run) => run.last >= first - toSamples(ROUNDING) - 1);
    const run = open.find((candidate) => continues(candidate, sound, fps));
    if (run) {
      // The trim's end moves with the error, so that the last sound is as long as it would have been alone.
      const error = run.from + ((first - run.first) / RATE) * rate - from;
      Object.assign(run, { last, to: to === undefined ? to : to + error });
      run.sounds.push(sound);
    } else {
      const fresh = { asset, from, to, rate, loop, duck, speech, first, last, sounds: [sound] };
      runs.push(fresh);
      open.push(fresh);
    }
    byAsset.set(asset, open);
  }
  return runs;
}

import type { Sound } from "../../core/model/sound.ts";
import { SAMPLE_RATE, toSamples } from "./pcm.ts";

/**
 * Sounds that follow each other without a gap both in the video and in one file, such as footage that continues across
 * two scenes. They are decoded as one. Most runs have a single sound.
 */
export interface SoundRun extends Pick<Sound, "asset" | "from" | "to" | "rate" | "loop" | "duck" | "speech"> {
  /** In samples of the video. */
  first: number;
  last: number;
  sounds: Sound[];
}

/** Times this close together differ only by rounding. */
const ROUNDING_SECONDS = 0.001;

/**
 * Whether `sound` picks up in the file where the run has got to. Scenes last whole frames and trims need not, so the
 * two may differ by up to a frame. The difference is measured from the run's start, so it cannot accumulate.
 */
function continuesRun(run: SoundRun, sound: Sound, fps: number): boolean {
  const before = run.sounds.at(-1);
  if (!before || run.loop || sound.loop || Math.abs(before.end - sound.start) > ROUNDING_SECONDS) return false;
  if (run.rate !== sound.rate || run.duck !== sound.duck || run.speech !== sound.speech) return false;
  const reached = run.from + (sound.start - run.first / SAMPLE_RATE) * run.rate;
  const frame = run.rate / fps;
  const ranOut = before.to !== undefined && before.to < sound.from - frame;
  const movedOn = sound.from - before.from > ((before.end - before.start) * run.rate) / 2;
  // A jump of a whole frame is a deliberate cut, unless one trim ends exactly where the next starts.
  const trimsMeet = before.to !== undefined && Math.abs(before.to - sound.from) < ROUNDING_SECONDS;
  return (
    movedOn && !ranOut && Math.abs(reached - sound.from) < frame + (trimsMeet ? ROUNDING_SECONDS : -ROUNDING_SECONDS)
  );
}

function isAudible({ volume, start, end }: Sound): boolean {
  return toSamples(end) > Math.max(0, toSamples(start)) && [volume].flat().some((gain) => gain > 0);
}

/** Groups the audible sounds into runs, sorted by their starts and cut to the video's `length`. */
export function planRuns(sounds: Sound[], fps: number, length: number): SoundRun[] {
  const runs: SoundRun[] = [];
  const byAsset = new Map<string, SoundRun[]>();
  const audible = sounds.map((sound) => ({ ...sound, end: Math.min(sound.end, length) })).filter(isAudible);
  for (const sound of audible.sort((one, other) => one.start - other.start)) {
    const { asset, from, to, rate, loop, duck, speech } = sound;
    const first = toSamples(sound.start);
    const last = toSamples(sound.end);
    const open = (byAsset.get(asset) ?? []).filter((run) => run.last >= first - toSamples(ROUNDING_SECONDS) - 1);
    const run = open.find((candidate) => continuesRun(candidate, sound, fps));
    if (run) {
      // The trim's end shifts by the drift, so that the last sound is as long as it would have been alone.
      const drift = run.from + ((first - run.first) / SAMPLE_RATE) * rate - from;
      Object.assign(run, { last, to: to === undefined ? to : to + drift });
      run.sounds.push(sound);
    } else {
      const newRun = { asset, from, to, rate, loop, duck, speech, first, last, sounds: [sound] };
      runs.push(newRun);
      open.push(newRun);
    }
    byAsset.set(asset, open);
  }
  return runs;
}

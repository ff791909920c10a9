import { setMaxListeners } from "node:events";
import { discard, scratchPath } from "../host/scratch.ts";
import type { Task } from "../host/task.ts";
import type { Sound } from "../manifest/sound.ts";
import type { AssetFile } from "../media/asset-file.ts";
import { ducked } from "./ducking.ts";
import { limited } from "./limiter.ts";
import { LoudnessMeter } from "./loudness.ts";
import { findGain } from "./normalise.ts";
import { BLOCK, inBlocks, type Pcm, RATE, slice, toSamples } from "./pcm.ts";
import { play, type Score } from "./play.ts";
import { planRuns } from "./runs.ts";
import { Sources } from "./sources.ts";
import { readSpool, writeSpool } from "./spool.ts";

export interface Mix {
  sounds: Sound[];
  /** By `Asset.id`. */
  files: ReadonlyMap<string, AssetFile>;
  fps: number;
  /** The part to give, in seconds of the video. */
  from: number;
  to: number;
  /** Of the whole video. */
  length: number;
  /** In LUFS, of the whole video. */
  loudness?: number;
  /** For scratch files. */
  folder: string;
}

/** Ducking and the limiter remember less than this, so a range that is mixed from this much earlier is exact. */
const MEMORY = 8 * BLOCK;
/** Limiting by more decibels than this can be heard. */
const AUDIBLE_LIMITING = 3;

/** The finished samples from `from` to `to`. What the user should know of them is added to `notices`. */
export async function* mixSamples(mix: Mix, notices: string[], task: Task): Pcm {
  // Every decoder listens for a stop, and Node takes more than ten listeners for a leak.
  const signal = AbortSignal.any([task.signal]);
  setMaxListeners(0, signal);
  const { sounds, files, fps, length, loudness, folder } = mix;
  const score: Score = { runs: planRuns(sounds, fps, length), sources: new Sources(files, folder, signal), fps };
  const [first, last, total] = [toSamples(mix.from), toSamples(mix.to), toSamples(length)];
  const start = Math.max(0, Math.floor(first / BLOCK) * BLOCK - MEMORY);

  async function* summed(from: number, to: number): Pcm {
    let position = from;
    for await (const block of ducked(play(score, from, to, signal))) {
      task.progress({ fraction: Math.min(1, (position - from) / (to - from)), message: "Mixing the sound" });
      position += BLOCK;
      yield block;
    }
  }

  if (loudness === undefined) {
    let worst = { depth: AUDIBLE_LIMITING, at: -1 };
    const blocks = limited(summed(start, last + 2 * BLOCK), 0, (depth, index) => {
      const at = start + index * BLOCK;
      if (depth > worst.depth && at + BLOCK > first) worst = { depth, at };
    });
    yield* slice(blocks, first - start, last - start);
    if (worst.at >= 0) {
      notices.push(
        `The sound is too loud near ${(worst.at / RATE).toFixed(1)} s, and was limited by ${worst.depth.toFixed(0)} dB. Lower the volumes there, or set "loudness".`,
      );
    }
    return;
  }

  // The gain depends on all of the mix, which waits on disk until it is known.
  const spool = scratchPath(folder);
  const meter = new LoudnessMeter();
  async function* metered(): Pcm {
    for await (const block of slice(summed(0, total), 0, total)) {
      meter.add(block);
      yield block;
    }
  }
  const replay = (from = 0): Pcm => inBlocks(readSpool(spool, from, signal), BLOCK);
  try {
    await writeSpool(spool, metered(), signal);
    const gain = await findGain(replay, meter.integrated(), loudness);
    notices.push(...gain.notices);
    yield* slice(limited(replay(start), gain.decibels), first - start, last - start);
  } finally {
    await discard(spool);
  }
}

import { setMaxListeners } from "node:events";
import type { Sound } from "../../core/model/sound.ts";
import { removeScratch, scratchPath } from "../../platform/files/scratch.ts";
import type { Task } from "../../platform/process/task.ts";
import type { AssetFile } from "../assets/asset-file.ts";
import { sumWithDucking } from "./ducking.ts";
import { limitPeaks } from "./limiter.ts";
import { LoudnessMeter } from "./loudness.ts";
import { findNormalisingGain } from "./normalise.ts";
import { BLOCK_SAMPLES, inBlocks, type PcmStream, SAMPLE_RATE, slice, toSamples } from "./pcm.ts";
import { type MixPlan, playRuns } from "./play-runs.ts";
import { planRuns } from "./runs.ts";
import { SoundSources } from "./sources.ts";
import { readSpool, writeSpool } from "./spool.ts";

export interface MixRequest {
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
const WARM_UP_SAMPLES = 8 * BLOCK_SAMPLES;
/** Limiting by more decibels than this can be heard. */
const AUDIBLE_LIMITING_DB = 3;

/** The finished samples from `from` to `to`. What the user should know of them is added to `notices`. */
export async function* mixSamples(mix: MixRequest, notices: string[], task: Task): PcmStream {
  // Every decoder listens for a stop, and Node takes more than ten listeners for a leak.
  const signal = AbortSignal.any([task.signal]);
  setMaxListeners(0, signal);
  const { sounds, files, fps, length, loudness, folder } = mix;
  const plan: MixPlan = { runs: planRuns(sounds, fps, length), sources: new SoundSources(files, folder, signal), fps };
  const first = toSamples(mix.from);
  const last = toSamples(mix.to);
  const total = toSamples(length);
  const start = Math.max(0, Math.floor(first / BLOCK_SAMPLES) * BLOCK_SAMPLES - WARM_UP_SAMPLES);

  async function* sumBlocks(from: number, to: number): PcmStream {
    let position = from;
    for await (const block of sumWithDucking(playRuns(plan, from, to, signal))) {
      task.progress({ fraction: Math.min(1, (position - from) / (to - from)), message: "Mixing the sound" });
      position += BLOCK_SAMPLES;
      yield block;
    }
  }

  if (loudness === undefined) {
    let worst = { depth: AUDIBLE_LIMITING_DB, at: -1 };
    const blocks = limitPeaks(sumBlocks(start, last + 2 * BLOCK_SAMPLES), 0, (depth, index) => {
      const at = start + index * BLOCK_SAMPLES;
      if (depth > worst.depth && at + BLOCK_SAMPLES > first) worst = { depth, at };
    });
    yield* slice(blocks, first - start, last - start);
    if (worst.at >= 0) {
      notices.push(
        `The sound is too loud near ${(worst.at / SAMPLE_RATE).toFixed(1)} s, and was limited by ${worst.depth.toFixed(0)} dB. Lower the volumes there, or set "loudness".`,
      );
    }
    return;
  }

  // The gain depends on all of the mix, which waits on disk until it is known.
  const spool = scratchPath(folder);
  const meter = new LoudnessMeter();
  async function* measureBlocks(): PcmStream {
    for await (const block of slice(sumBlocks(0, total), 0, total)) {
      meter.add(block);
      yield block;
    }
  }
  const replay = (from = 0): PcmStream => inBlocks(readSpool(spool, from, signal), BLOCK_SAMPLES);
  try {
    await writeSpool(spool, measureBlocks(), signal);
    const gain = await findNormalisingGain(replay, meter.integrated(), loudness);
    notices.push(...gain.notices);
    yield* slice(limitPeaks(replay(start), gain.decibels), first - start, last - start);
  } finally {
    await removeScratch(spool);
  }
}

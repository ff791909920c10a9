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
  /** The range to mix, in seconds of the video. */
  from: number;
  to: number;
  /** The whole video's length in seconds. */
  length: number;
  /** The target loudness of the whole video, in LUFS. */
  loudness?: number;
  /** For scratch files. */
  folder: string;
}

/**
 * Ducking and the limiter look back less far than this. So a range that is mixed from this much earlier has the same
 * samples as the whole mix.
 */
const WARM_UP_SAMPLES = 8 * BLOCK_SAMPLES;
/** Deeper limiting than this is audible, and gets a notice. */
const AUDIBLE_LIMITING_DB = 3;

/**
 * Mixes the range from `from` to `to`: plays the sounds, ducks them, normalises and limits. Warnings for the user are
 * added to `notices`.
 */
export async function* mixSamples(mix: MixRequest, notices: string[], task: Task): PcmStream {
  // Every decoder listens to this signal, and Node warns of a leak at more than ten listeners.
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

  // The gain depends on the whole mix, so the mix is written to disk while it is measured.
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

import { LRUCache } from "lru-cache";
import { fail } from "../../core/errors/problem.ts";
import { removeScratch, scratchPath } from "../../platform/files/scratch.ts";
import type { AssetFile } from "../assets/asset-file.ts";
import { decodeAudio, timeStretch } from "./decode.ts";
import { BLOCK_SAMPLES, collect, type PcmStream, padWithSilence, SAMPLE_RATE, slice, toSamples } from "./pcm.ts";
import type { SoundRun } from "./runs.ts";
import { fadeOutEnd, loopSeamlessly } from "./seams.ts";
import { readSpool, writeSpool } from "./spool.ts";

/** Sound up to this long is decoded in one go and kept in memory, so that its ffmpeg exits at once. */
const MAX_BUFFERED_SECONDS = 12;
const MAX_BUFFERED_BYTES = 48 * 1024 * 1024;
/** How many longer runs may each keep an ffmpeg process open at the same time. */
const MAX_STREAMS = 8;

/** Gives each run its samples. Short files and parts are decoded once, however many runs play them. */
export class SoundSources {
  private readonly buffered = new LRUCache<string, Float32Array>({
    maxSize: MAX_BUFFERED_BYTES,
    sizeCalculation: ({ byteLength }) => byteLength + 1,
  });
  private readonly spools = new Map<string, string>();
  private streams = 0;

  constructor(
    private readonly files: ReadonlyMap<string, AssetFile>,
    private readonly folder: string,
    private readonly signal: AbortSignal,
  ) {}

  fileOf(asset: string): AssetFile {
    return (
      this.files.get(asset) ??
      fail("asset-missing", asset, "a sound plays a file that was not opened.", "Name the file in the manifest.")
    );
  }

  /** A run's samples from its start, trimmed, looped and at its rate, but before any gain. */
  open({ asset, from, to: trimEnd, rate, loop, first, last }: SoundRun): PcmStream {
    const file = this.fileOf(asset);
    // AAC decodes to whole packets, and so runs on past the file's length.
    const to = Math.min(trimEnd ?? Number.POSITIVE_INFINITY, file.asset.seconds);
    const atRate = (source: PcmStream): PcmStream => (rate === 1 ? source : timeStretch(source, rate, this.signal));
    const seconds = (last - first) / SAMPLE_RATE;
    // Decode a little more than is played, so that `fadeOutEnd` fades only samples that come after the cut.
    const end = loop ? to : Math.min(to, from + (seconds + 0.1) * rate);
    // Footage's sound loops together with its pictures, even if the sound is shorter.
    const period = file.footage ? toSamples(to) - toSamples(from) : 0;
    const part = (): PcmStream => this.part(file, from, end);
    const play = (): PcmStream =>
      atRate(
        loop
          ? slice(
              loopSeamlessly(() => padWithSilence(part(), period)),
              0,
              toSamples((seconds + 0.1) * rate),
            )
          : part(),
      );
    const keyParts = [asset, from, end, rate, loop ? last - first : "once"];
    if (rate === 1 && end - from <= MAX_BUFFERED_SECONDS) return fadeOutEnd(play());
    return fadeOutEnd(seconds <= MAX_BUFFERED_SECONDS ? this.shared(keyParts, play) : this.streamed(keyParts, play));
  }

  /** Removes its scratch files. */
  async clear(): Promise<void> {
    for (const path of this.spools.values()) await removeScratch(path);
    this.spools.clear();
  }

  /** Streams straight from ffmpeg. Beyond `MAX_STREAMS`, it decodes to a scratch file, which identical runs share. */
  private async *streamed(keyParts: (string | number)[], make: () => PcmStream): PcmStream {
    const key = keyParts.join(" ");
    const known = this.spools.get(key);
    if (known || this.streams >= MAX_STREAMS) {
      const path = known ?? scratchPath(this.folder);
      this.spools.set(key, path);
      if (!known) await writeSpool(path, make(), this.signal);
      return yield* readSpool(path, 0, this.signal);
    }
    this.streams++;
    try {
      yield* make();
    } finally {
      this.streams--;
    }
  }

  private part({ asset, path, footage }: AssetFile, from: number, to: number): PcmStream {
    const read = (start: number, end: number): PcmStream =>
      decodeAudio({ path, footage: !!footage }, start, end, this.signal);
    if (asset.seconds <= MAX_BUFFERED_SECONDS) {
      const whole = this.shared([asset.id], () => read(0, asset.seconds));
      return slice(whole, toSamples(from), toSamples(to));
    }
    return to - from <= MAX_BUFFERED_SECONDS ? this.shared([asset.id, from, to], () => read(from, to)) : read(from, to);
  }

  /** Decodes into memory once for each key. */
  private async *shared(keyParts: (string | number)[], make: () => PcmStream): PcmStream {
    const key = keyParts.join(" ");
    const samples = this.buffered.get(key) ?? (await collect(make()));
    this.buffered.set(key, samples);
    for (let at = 0; at < samples.length; at += BLOCK_SAMPLES * 2) yield samples.subarray(at, at + BLOCK_SAMPLES * 2);
  }
}

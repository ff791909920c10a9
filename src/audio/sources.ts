import { LRUCache } from "lru-cache";
import { discard, scratchPath } from "../host/scratch.ts";
import { fail } from "../manifest/problem.ts";
import type { AssetFile } from "../media/asset-file.ts";
import { decode, stretch } from "./decode.ts";
import { BLOCK, collect, type Pcm, padded, RATE, slice, toSamples } from "./pcm.ts";
import type { Run } from "./runs.ts";
import { looped, withSoftEnd } from "./seams.ts";
import { readSpool, writeSpool } from "./spool.ts";

/** Up to this many seconds are decoded in one go and kept, so that their decoder is gone at once. */
const SHORT = 12;
const KEPT_BYTES = 48 * 1024 * 1024;
/** The long runs that may each keep an ffmpeg at one time. */
const MOST_STREAMS = 8;

/** Gives each run its samples. Short files and parts are decoded once, however many runs play them. */
export class Sources {
  private readonly kept = new LRUCache<string, Float32Array>({
    maxSize: KEPT_BYTES,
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

  /** What a run plays from its first sample on, before any gain. */
  open({ asset, from, to: given, rate, loop, first, last }: Run): Pcm {
    const file = this.fileOf(asset);
    // AAC decodes to whole packets, and so runs on past the file's length.
    const to = Math.min(given ?? Number.POSITIVE_INFINITY, file.asset.seconds);
    const atRate = (source: Pcm): Pcm => (rate === 1 ? source : stretch(source, rate, this.signal));
    const seconds = (last - first) / RATE;
    // A little more than is played, so that the soft end falls after a cut.
    const end = loop ? to : Math.min(to, from + (seconds + 0.1) * rate);
    // Footage loops in step with its pictures, even if its sound is the shorter.
    const period = file.footage ? toSamples(to) - toSamples(from) : 0;
    const part = (): Pcm => this.part(file, from, end);
    const play = (): Pcm =>
      atRate(
        loop
          ? slice(
              looped(() => padded(part(), period)),
              0,
              toSamples((seconds + 0.1) * rate),
            )
          : part(),
      );
    const name = [asset, from, end, rate, loop ? last - first : "once"];
    if (rate === 1 && end - from <= SHORT) return withSoftEnd(play());
    return withSoftEnd(seconds <= SHORT ? this.shared(name, play) : this.streamed(name, play));
  }

  /** Removes its scratch files. */
  async clear(): Promise<void> {
    for (const path of this.spools.values()) await discard(path);
    this.spools.clear();
  }

  /** Straight from ffmpeg. With too many of those at once, by way of a file, which runs that play the same share. */
  private async *streamed(name: (string | number)[], make: () => Pcm): Pcm {
    const key = name.join(" ");
    const known = this.spools.get(key);
    if (known || this.streams >= MOST_STREAMS) {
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

  private part({ asset, path, footage }: AssetFile, from: number, to: number): Pcm {
    const read = (start: number, end: number): Pcm => decode({ path, footage: !!footage }, start, end, this.signal);
    if (asset.seconds <= SHORT) {
      const whole = this.shared([asset.id], () => read(0, asset.seconds));
      return slice(whole, toSamples(from), toSamples(to));
    }
    return to - from <= SHORT ? this.shared([asset.id, from, to], () => read(from, to)) : read(from, to);
  }

  private async *shared(name: (string | number)[], make: () => Pcm): Pcm {
    const key = name.join(" ");
    const samples = this.kept.get(key) ?? (await collect(make()));
    this.kept.set(key, samples);
    for (let at = 0; at < samples.length; at += BLOCK * 2) yield samples.subarray(at, at + BLOCK * 2);
  }
}

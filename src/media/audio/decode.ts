import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { mediaInputArgs } from "../ffmpeg/probe.ts";
import { type FfmpegProcess, runFfmpeg, startFfmpeg } from "../ffmpeg/run-ffmpeg.ts";
import { bytesOf, fromBytes, type PcmStream, RAW_FORMAT_ARGS, SAMPLE_RATE, silence, slice, toSamples } from "./pcm.ts";

/** Seeking is inexact in some formats and counting samples is not, so we seek only to a start later than this. */
const SEEK_AFTER_SECONDS = 20;
/** We seek this much too early, because a decoder needs a few packets before its output is right. */
const PRE_ROLL_SECONDS = 1;
/** Copies mono to both channels at full level. ffmpeg's default conversion would lose 3 dB. */
const TO_STEREO = `aformat=sample_fmts=flt:sample_rates=${SAMPLE_RATE}:channel_layouts=stereo|mono,pan=stereo|FL=FL+FC|FR=FR+FC`;
/**
 * Larger values, and NaN, are replaced by 0. No recording comes near this, but a damaged float file can, and would
 * silence everything that is mixed with it.
 */
const MAX_SAMPLE_VALUE = 1000;

interface SoundFile {
  path: string;
  /** True for a video, whose times count from the start of its pictures and not from its first sample. */
  footage: boolean;
}

/** The timestamp, in seconds, that counts as the file's time 0. */
async function probeStartTime({ path, footage }: SoundFile, signal: AbortSignal): Promise<number> {
  const args = ["-copyts", ...mediaInputArgs(path), "-map", "0:a:0", "-frames:a", "1", "-f", "framecrc", "-"];
  const { stdout, log } = await runFfmpeg(args, { signal, logLevel: "info" });
  // A negative start time is only a codec's priming samples.
  if (footage) return Math.max(0, Number(/^ +Duration: .*start: (-?[\d.]+)/m.exec(log)?.[1] ?? 0));
  const [, num = 0, den = 1] = /^#tb 0: (\d+)\/(\d+)/m.exec(stdout.toString()) ?? [];
  const [, pts = 0] = /^0, +-?\d+, +(-?\d+)/m.exec(stdout.toString()) ?? [];
  return (Number(pts) * Number(num)) / Number(den);
}

async function* readOutput({ child, done, stop }: FfmpegProcess): PcmStream {
  try {
    for await (const chunk of fromBytes(child.stdout)) {
      for (let at = 0; at < chunk.length; at++) if (!(Math.abs(chunk[at] ?? 0) < MAX_SAMPLE_VALUE)) chunk[at] = 0;
      yield chunk;
    }
    await done;
  } finally {
    await stop();
  }
}

/** Decodes a file's first sound track between two times in seconds. The stream ends early if the file does. */
export async function* decodeAudio(file: SoundFile, from: number, to: number, signal: AbortSignal): PcmStream {
  const start = from > SEEK_AFTER_SECONDS ? Math.floor(from) : 0;
  try {
    const timed = file.footage || start > 0;
    const origin = timed ? await probeStartTime(file, signal) : 0;
    const filters = [
      TO_STEREO,
      `asetpts=PTS-${timed ? `round(${(origin + start).toFixed(6)}/TB)` : "STARTPTS"}`,
      // Fills with silence before a track that starts late, and where a recording has a hole.
      "aresample=async=1:first_pts=0",
    ];
    const seek = start > 0 ? ["-noaccurate_seek", "-ss", String(start - PRE_ROLL_SECONDS)] : [];
    const output = ["-map", "0:a:0", "-af", filters.join(","), ...RAW_FORMAT_ARGS, "-flush_packets", "0", "-"];
    const process = await startFfmpeg(["-copyts", ...seek, ...mediaInputArgs(file.path), ...output], { signal });
    yield* slice(readOutput(process), toSamples(from - start), toSamples(to - start));
  } catch (error) {
    if (!(error instanceof ScenewrightError) || error.code !== "ffmpeg-failed") throw error;
    fail(
      "asset-unreadable",
      file.path,
      `its sound could not be decoded. ${error.problems[0]?.message}`,
      "Check that the file is there and has a sound track, or export it again as WAV, MP3 or M4A.",
    );
  }
}

/** Splits a rate into factors from 0.5 to 2, which is all that one `atempo` filter takes before ffmpeg 4.2. */
export function tempoFactors(rate: number): number[] {
  const count = Math.max(1, Math.ceil(Math.abs(Math.log2(rate))));
  return Array.from({ length: count }, () => rate ** (1 / count));
}

/** Changes a stream's speed, and keeps its pitch. */
export async function* timeStretch(source: PcmStream, rate: number, signal: AbortSignal): PcmStream {
  const filters = tempoFactors(rate).map((factor) => `atempo=${factor.toFixed(9)}`);
  const input = ["-probesize", "32", ...RAW_FORMAT_ARGS, "-i", "pipe:0"];
  const process = await startFfmpeg([...input, "-af", filters.join(","), ...RAW_FORMAT_ARGS, "-"], { signal });
  let samplesIn = 0;
  let samplesOut = 0;
  let ended = false;
  let sourceError: unknown;
  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of source) {
        samplesIn += chunk.length / 2;
        yield bytesOf(chunk);
      }
    } catch (error) {
      sourceError = error;
    }
    ended = true;
    // atempo never flushes its last window, so silence pushes it out.
    for await (const chunk of silence(SAMPLE_RATE / 2)) yield bytesOf(chunk);
  }
  const feeding = pipeline(Readable.from(bytes(), { objectMode: false }), process.child.stdin).catch(() => undefined);
  try {
    for await (const chunk of readOutput(process)) {
      const part = ended ? chunk.subarray(0, Math.max(0, Math.round(samplesIn / rate) - samplesOut) * 2) : chunk;
      samplesOut += part.length / 2;
      if (part.length > 0) yield part;
    }
    if (sourceError) throw sourceError;
  } finally {
    process.child.stdin.destroy();
    await feeding;
    await source.return();
  }
}

import { readFile, stat } from "node:fs/promises";
import { fail, ScenewrightError } from "../../../core/errors/problem.ts";
import type { SoundSpan } from "../../../media/audio/pauses.ts";
import { mediaInputArgs } from "../../../media/ffmpeg/probe.ts";
import { fileUrl, runFfmpeg } from "../../../media/ffmpeg/run-ffmpeg.ts";
import { setting } from "../../../platform/process/setting.ts";

/** The rate that transcription models work at. */
const SAMPLE_RATE = 16_000;
/** Even for noise, which FLAC cannot compress, a chunk this long is 16 MB. An upload may have 25 MB. */
const DEFAULT_CHUNK_SECONDS = 480;
const MAX_CHUNK_SECONDS = 720;
/** Providers refuse less than a tenth of a second. */
const MIN_CHUNK_SECONDS = 0.2;

/** The parts of `spans` that lie between `start` and `end`. */
export function clipSpans(spans: SoundSpan[], { start, end }: SoundSpan): SoundSpan[] {
  return spans
    .map((span) => ({ start: Math.max(start, span.start), end: Math.min(end, span.end) }))
    .filter((span) => span.end > span.start);
}

/** Writes a file's first sound track to `output` as a 16 kHz mono WAV, and returns its length in seconds. */
export async function extractSpeech(
  path: string,
  part: { from: number; to: number } | undefined,
  output: string,
  place: string,
  signal: AbortSignal,
): Promise<number> {
  // The resampler pads a track that starts after the video does, so that the word times match the footage.
  const filters = [
    `aresample=${SAMPLE_RATE}:async=1:first_pts=0`,
    ...(part ? [`atrim=${part.from.toFixed(6)}:${part.to.toFixed(6)}`, "asetpts=PTS-STARTPTS"] : []),
  ];
  const options = ["-map", "0:a:0", "-map_metadata", "-1", "-af", filters.join(","), "-ac", "1", "-c:a", "pcm_s16le"];
  await runFfmpeg([...mediaInputArgs(path), ...options, fileUrl(output)], { signal }).catch((error) => {
    if (!(error instanceof ScenewrightError) || error.code !== "ffmpeg-failed") throw error;
    const hint = "Use an MP3, WAV, M4A, FLAC or Ogg file, or footage with a sound track.";
    fail("asset-unreadable", place, `${path} has no sound that ffmpeg can read.`, hint);
  });
  return (await stat(output)).size / (2 * SAMPLE_RATE);
}

/**
 * Divides a recording into chunks short enough to upload. Each ends in the longest pause of its second half, if any.
 */
export function cutAtPauses(spans: SoundSpan[], seconds: number): SoundSpan[] {
  const given = Number(setting("SCENEWRIGHT_TRANSCRIPTION_SECONDS"));
  const maxSeconds = given >= 1 ? Math.min(given, MAX_CHUNK_SECONDS) : DEFAULT_CHUNK_SECONDS;
  const pauses = [{ end: 0 }, ...spans].map(({ end }, index) => ({ start: end, end: spans[index]?.start ?? seconds }));
  const chunks: SoundSpan[] = [];
  let start = 0;
  while (seconds - start > maxSeconds) {
    const latest = Math.min(start + maxSeconds, seconds - MIN_CHUNK_SECONDS);
    const [pause] = clipSpans(pauses, { start: start + maxSeconds / 2, end: latest }).sort(
      (one, other) => other.end - other.start - (one.end - one.start),
    );
    const end = Math.round((pause ? (pause.start + pause.end) / 2 : latest) * 100) / 100;
    chunks.push({ start, end });
    start = end;
  }
  return [...chunks, { start, end: seconds }];
}

/** Encodes a chunk as FLAC, which every server reads, and which has no encoder delay to shift the times. */
export async function encodeChunk(speech: string, { start, end }: SoundSpan, signal: AbortSignal): Promise<File> {
  // ffmpeg writes the length into FLAC's header only for a file, not for a pipe, and servers check it.
  const output = `${speech}.flac`;
  const length = Math.max(MIN_CHUNK_SECONDS, end - start).toFixed(3);
  await runFfmpeg(
    ["-y", "-ss", start.toFixed(3), "-i", fileUrl(speech), "-af", "apad", "-t", length, fileUrl(output)],
    { signal },
  );
  return new File([await readFile(output)], "speech.flac", { type: "audio/flac" });
}

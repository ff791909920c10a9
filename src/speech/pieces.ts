import { readFile, stat } from "node:fs/promises";
import { setting } from "../host/setting.ts";
import { fail, ScenewrightError } from "../manifest/problem.ts";
import { fileUrl, runFfmpeg } from "../media/ffmpeg.ts";
import { footageInput } from "../media/probe.ts";

/** What speech models hear at. */
const RATE = 16_000;
/** Even as noise, which FLAC cannot shrink, this is 16 MB of the 25 that an upload may have. */
const PIECE_SECONDS = 480;
const LONGEST_PIECE_SECONDS = 720;
/** Providers refuse less than a tenth of a second. */
const SHORTEST_SECONDS = 0.2;

/** In seconds. */
export interface Stretch {
  start: number;
  end: number;
}

/** The parts of `spans` that lie in a stretch. */
export function within(spans: Stretch[], { start, end }: Stretch): Stretch[] {
  return spans
    .map((span) => ({ start: Math.max(start, span.start), end: Math.min(end, span.end) }))
    .filter((span) => span.end > span.start);
}

/** Writes a file's first sound track as small mono sound, and returns its seconds. */
export async function extractSpeech(
  path: string,
  part: { from: number; to: number } | undefined,
  output: string,
  place: string,
  signal: AbortSignal,
): Promise<number> {
  // The resampler fills with silence before a track that starts after its pictures, so the times are the footage's.
  const filters = [
    `aresample=${RATE}:async=1:first_pts=0`,
    ...(part ? [`atrim=${part.from.toFixed(6)}:${part.to.toFixed(6)}`, "asetpts=PTS-STARTPTS"] : []),
  ];
  const options = ["-map", "0:a:0", "-map_metadata", "-1", "-af", filters.join(","), "-ac", "1", "-c:a", "pcm_s16le"];
  await runFfmpeg([...footageInput(path), ...options, fileUrl(output)], { signal }).catch((error) => {
    if (!(error instanceof ScenewrightError) || error.code !== "ffmpeg-failed") throw error;
    const hint = "Use an MP3, WAV, M4A, FLAC or Ogg file, or footage with a sound track.";
    fail("asset-unreadable", place, `${path} has no sound that ffmpeg can read.`, hint);
  });
  return (await stat(output)).size / (2 * RATE);
}

/** Pieces that a provider takes, each ending in the longest pause of its second half, if that has one. */
export function cutAtPauses(spans: Stretch[], seconds: number): Stretch[] {
  const given = Number(setting("SCENEWRIGHT_TRANSCRIPTION_SECONDS"));
  const most = given >= 1 ? Math.min(given, LONGEST_PIECE_SECONDS) : PIECE_SECONDS;
  const pauses = [{ end: 0 }, ...spans].map(({ end }, index) => ({ start: end, end: spans[index]?.start ?? seconds }));
  const pieces: Stretch[] = [];
  let start = 0;
  while (seconds - start > most) {
    const latest = Math.min(start + most, seconds - SHORTEST_SECONDS);
    const [pause] = within(pauses, { start: start + most / 2, end: latest }).sort(
      (one, other) => other.end - other.start - (one.end - one.start),
    );
    const end = Math.round((pause ? (pause.start + pause.end) / 2 : latest) * 100) / 100;
    pieces.push({ start, end });
    start = end;
  }
  return [...pieces, { start, end: seconds }];
}

/** As FLAC, which every server reads, and which has no encoder's delay to shift the times. */
export async function readPiece(speech: string, { start, end }: Stretch, signal: AbortSignal): Promise<File> {
  // Only in a file does FLAC's header get the length, which servers check.
  const output = `${speech}.flac`;
  const length = Math.max(SHORTEST_SECONDS, end - start).toFixed(3);
  await runFfmpeg(
    ["-y", "-ss", start.toFixed(3), "-i", fileUrl(speech), "-af", "apad", "-t", length, fileUrl(output)],
    { signal },
  );
  return new File([await readFile(output)], "speech.flac", { type: "audio/flac" });
}

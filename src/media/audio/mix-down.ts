import { rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { type VideoFileFormat, videoOutput } from "../../core/output/formats/index.ts";
import { fetchCached, storeCached } from "../../platform/cache/cached-file.ts";
import type { Task } from "../../platform/process/task.ts";
import { assertUnchanged } from "../assets/asset-file.ts";
import { findFfmpeg } from "../ffmpeg/find-ffmpeg.ts";
import { fileUrl, startFfmpeg } from "../ffmpeg/run-ffmpeg.ts";
import { type MixRequest, mixSamples } from "./mix.ts";
import { bytesOf, type PcmStream, RAW_FORMAT_ARGS } from "./pcm.ts";
import { soundCachePath } from "./sound-cache.ts";

interface MixDownRequest extends MixRequest {
  /** A format that holds sound. */
  format: VideoFileFormat;
  /** Set it to false to mix again even if the track is cached. */
  cache?: boolean;
}

export interface EncodedAudioTrack {
  path: string;
  /** ffmpeg's arguments that open the encoded track as an input. */
  input: string[];
  /** ffmpeg's arguments that copy it, as input 1, next to the video of input 0, without shifting either in time. */
  output: string[];
  notices: string[];
}

async function encode(samples: PcmStream, format: VideoFileFormat, path: string, signal: AbortSignal): Promise<void> {
  const { audio, container } = videoOutput(format);
  if (!audio) throw new Error(`${format} holds no sound.`);
  if (audio.needs && !(await findFfmpeg()).libraries.includes(audio.needs.library))
    fail("ffmpeg-missing", "", audio.needs.message, audio.needs.hint);
  const args = [...RAW_FORMAT_ARGS, "-i", "pipe:0", ...audio.args, "-f", container, "-y", fileUrl(path)];
  const { child, done, stop } = await startFfmpeg(args, { signal });
  try {
    for await (const chunk of samples) {
      const writeError = await new Promise((resolve) => child.stdin.write(bytesOf(chunk), resolve));
      if (writeError) break;
    }
    child.stdin.end();
    await done;
  } finally {
    await stop();
  }
}

/** Mixes and encodes a video's sound into `folder`, or takes it from the cache. */
export async function mixDown(request: MixDownRequest, task: Task): Promise<EncodedAudioTrack> {
  const { sounds, files, fps, from, to, length, loudness, format, folder, cache = true } = request;
  const used = [...new Set(sounds.map(({ asset }) => asset))].flatMap((id) => files.get(id) ?? []);
  const lengths = used.map(({ asset }) => asset.seconds);
  const cachePath = await soundCachePath({ sounds, lengths, fps, from, to, length, loudness, format });
  const path = join(folder, `sound-${basename(cachePath)}`);
  // An existing file may be a link to a cached track. Writing through it would corrupt the cache.
  await rm(path, { force: true });

  let notices = cache ? await fetchCached(cachePath, path) : undefined;
  if (!notices) {
    notices = [];
    try {
      await encode(mixSamples(request, notices, task), format, path, task.signal);
    } finally {
      // This runs after a failure too, because "the file went missing" explains more than the decoder's error does.
      if (!task.signal.aborted) for (const file of used) await assertUnchanged(file);
    }
    await storeCached(cachePath, path, notices);
  }
  return {
    path,
    input: ["-f", videoOutput(format).container, "-i", fileUrl(path)],
    output: ["-map", "0:v:0", "-map", "1:a:0", "-c:a", "copy"],
    notices,
  };
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { openAsset } from "../../media/assets/asset-file.ts";
import { findFfmpeg } from "../../media/ffmpeg/find-ffmpeg.ts";
import { mediaInputArgs } from "../../media/ffmpeg/probe.ts";
import { fileUrl, runFfmpeg } from "../../media/ffmpeg/run-ffmpeg.ts";
import { fetchCached, storeCached } from "../../platform/cache/cached-file.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import type { Task } from "../../platform/process/task.ts";

const MAX_SIDE = 854;
const MIN_BITRATE = 200_000;
const MAX_BITRATE = 1_500_000;

export function chatPreviewPath(id: string): string {
  const path = cacheFolder("previews", `${id}.webm`);
  return existsSync(path) ? path : fail("not-found", "copy", "this copy has left the cache.", "Ask for it again.");
}

/**
 * Encodes a copy of a rendered file that is small enough to send through a chat client, and returns its id in the
 * cache. It uses VP8, the only codec with alpha that all those clients play.
 */
export async function encodeChatPreview(path: string, task: Task): Promise<string> {
  const folder = await scratchFolder();
  try {
    const { asset, footage } = await openAsset({
      src: path,
      kind: "video",
      folder,
      place: "output",
      signal: task.signal,
    });
    const bitrate = Math.min(MAX_BITRATE, Math.floor((8 * LIMITS.chatCopyBytes) / asset.seconds));
    if (bitrate < MIN_BITRATE)
      fail("too-large", "output", "this video is too long to play in the chat.", "Open the file, or the studio.");
    const id = digest(["copy", asset.id]);
    const entry = cacheFolder("previews", `${id}.webm`);
    const output = join(folder, "copy.webm");
    if (await fetchCached(entry, output)) return id;

    const scale = Math.min(1, MAX_SIDE / Math.max(asset.width, asset.height));
    const size = [asset.width, asset.height].map((side) => 2 * Math.ceil((side * scale) / 2)).join(":");
    const audioCodec = (await findFfmpeg()).libraries.includes("libvorbis") ? "libvorbis" : "libopus";
    // Players always decode VP8 as BT.601.
    const filter = `scale=${size}:in_color_matrix=bt709:out_color_matrix=bt601,format=${/\.mp4$/i.test(path) ? "yuv420p" : "yuva420p"}`;
    const options = `-map 0:V:0 -map 0:a:0? -vf ${filter} -colorspace smpte170m -c:v libvpx -deadline realtime -cpu-used 8 -auto-alt-ref 0 -g 30 -crf 8 -b:v ${bitrate} -c:a ${audioCodec} -b:a 64k`;
    await runFfmpeg(
      [...(footage?.decoderArgs ?? []), ...mediaInputArgs(path), ...options.split(" "), fileUrl(output)],
      {
        signal: task.signal,
      },
    );
    await storeCached(entry, output, []);
    return id;
  } finally {
    await removeScratch(folder);
  }
}

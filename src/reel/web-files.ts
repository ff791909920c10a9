import { readFile } from "node:fs/promises";
import { cachedBytes } from "../host/cached-file.ts";
import { digest } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import { discard, scratchFolder } from "../host/scratch.ts";
import type { Task } from "../host/task.ts";
import type { AssetFile } from "../media/asset-file.ts";
import { openImage } from "../media/images.ts";
import type { Resource } from "../render/browser/serve.ts";
import type { Production } from "../render/production.ts";
import { soundTrack } from "../render/sound-track.ts";

// A video's files in forms that any browser plays, and small enough to send.

const LONGEST_SIDE = 2560;

export async function webImage({ path, asset, vector }: AssetFile, page = 0): Promise<Resource> {
  if (vector) return { type: "image/svg+xml", body: await readFile(path) };
  const body = await cachedBytes(cacheFolder("previews", digest(["web", asset.id, page])), async () =>
    (await openImage(path, page))
      .resize(LONGEST_SIDE, LONGEST_SIDE, { fit: "inside", withoutEnlargement: true })
      .toColourspace("srgb")
      .webp({ quality: 90, smartSubsample: true, effort: 1 })
      .toBuffer(),
  );
  return { type: "image/webp", body };
}

/** The mix that a render would have. Nothing for a silent video. */
export async function webSound(video: Production, task: Task): Promise<Resource | undefined> {
  const folder = await scratchFolder();
  try {
    const order = {
      format: "webm",
      range: { start: 0, end: video.timeline.frames },
      folder,
      silent: false,
      cache: true,
    } as const;
    const track = await soundTrack(video, order, task, new Set());
    return track && { type: "audio/webm", body: await readFile(track.path) };
  } finally {
    await discard(folder);
  }
}

import { readFile } from "node:fs/promises";
import type { AssetFile } from "../../media/assets/asset-file.ts";
import { openImage } from "../../media/pictures/images.ts";
import { cachedBytes } from "../../platform/cache/cached-file.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import type { Task } from "../../platform/process/task.ts";
import type { PageResource } from "../../render/browser/serve.ts";
import type { RenderInput } from "../../render/render-input.ts";
import { renderSoundTrack } from "../../render/video/sound-track.ts";

// Converts a video's files to formats that any browser plays, at sizes that are small enough to send.

const MAX_SIDE = 2560;

/** `page` is the frame of an animated image. */
export async function encodeWebImage({ path, asset, vector }: AssetFile, page = 0): Promise<PageResource> {
  if (vector) return { type: "image/svg+xml", body: await readFile(path) };
  const body = await cachedBytes(cacheFolder("previews", digest(["web", asset.id, page])), async () =>
    (await openImage(path, page))
      .resize(MAX_SIDE, MAX_SIDE, { fit: "inside", withoutEnlargement: true })
      .toColourspace("srgb")
      .webp({ quality: 90, smartSubsample: true, effort: 1 })
      .toBuffer(),
  );
  return { type: "image/webp", body };
}

/** Encodes the same mix that a render would have. Returns undefined for a silent video. */
export async function encodeWebSound(video: RenderInput, task: Task): Promise<PageResource | undefined> {
  const folder = await scratchFolder();
  try {
    const options = {
      format: "webm",
      range: { start: 0, end: video.timeline.frames },
      folder,
      silent: false,
      cache: true,
    } as const;
    const track = await renderSoundTrack(video, options, task, new Set());
    return track && { type: "audio/webm", body: await readFile(track.path) };
  } finally {
    await removeScratch(folder);
  }
}

import { randomBytes } from "node:crypto";
import { extname } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { toSeconds } from "../../core/model/time.ts";
import { formatOfExtension, IMAGE_FORMATS, listExtensions, OUTPUT_FORMATS } from "../../core/output/formats/index.ts";
import { segmentAt } from "../../core/timeline/segments.ts";
import { pruneCache } from "../../platform/cache/prune.ts";
import { cacheFolder, userPath } from "../../platform/files/locations.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import type { Task } from "../../platform/process/task.ts";
import type { CaptureMode } from "../../render/render-input.ts";
import { openPreviewBackground, renderPreview } from "../../render/stills/preview.ts";
import { refuseToOverwriteInput } from "../deliver/output-path.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";

export interface PreviewOptions {
  folder: string;
  /** The default is a new file in the cache. */
  output?: string;
  over?: string;
  capture?: CaptureMode;
}

export interface SavedPreview {
  output: string;
  width: number;
  height: number;
  frames: { frame: number; at: number; shows: string[] }[];
}

/** Saves one frame as an image, or several as a labelled contact sheet. */
export async function savePreview(
  video: ResolvedVideo,
  chosen: number[],
  options: PreviewOptions,
  task: Task,
): Promise<SavedPreview> {
  const output = options.output
    ? userPath(options.output)
    : cacheFolder("previews", `${randomBytes(6).toString("hex")}.png`);
  const format = formatOfExtension(extname(output));
  const still = format && OUTPUT_FORMATS[format].still;
  if (still?.kind !== "image")
    fail("bad-output", "output", `${output} names no image format.`, `End it in ${listExtensions(IMAGE_FORMATS)}.`);
  const background = await openPreviewBackground(options.over, video.config, options.folder, task);
  await refuseToOverwriteInput(output, video, background.files);

  const frames = chosen.map((frame) => ({
    frame,
    at: toSeconds(frame, video.config.fps),
    shows: segmentAt(video, frame).ids,
  }));
  const labelled = frames.map(({ frame, at, shows }) => ({
    frame,
    label: `${at.toFixed(2)} s   ${shows.join(" + ")}`,
  }));
  const image = await renderPreview(video, labelled, background, options.capture ?? "layers", task);
  const { data, info } = await image.toFormat(still.codec, still.previewOptions).toBuffer({ resolveWithObject: true });
  await writeAtomic(output, data);
  if (!options.output) await pruneCache(undefined, output);
  return { output, width: info.width, height: info.height, frames };
}

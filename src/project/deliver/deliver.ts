import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import {
  type FileFormat,
  IMAGE_FORMATS,
  isDocument,
  isSequence,
  isVideoFormat,
  listFormats,
  OUTPUT_FORMATS,
  VIDEO_FILE_FORMATS,
} from "../../core/output/formats/index.ts";
import { checkOutputOptions, type OutputOptions } from "../../core/output/output-options.ts";
import { parseRange } from "../../core/timeline/range.ts";
import type { Task } from "../../platform/process/task.ts";
import { meter } from "../../platform/process/tenant.ts";
import { farmSettings } from "../../render/farm/settings.ts";
import { sizeAtDpi } from "../../render/stills/image.ts";
import { type RenderReport, renderVideo } from "../../render/video/render-video.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { withCaptions } from "./caption-choice.ts";
import { planStillFiles, writeStills } from "./stills.ts";

export interface OutputTarget {
  /** The output's path. With one image for each scene, `{scene}` in it is replaced by the scene's id. */
  output: string;
  format: FileFormat;
  /** True for images and PDFs. The format alone does not tell, since "png" may also mean a folder of frames. */
  still: boolean;
}

/** Returns the paths that `deliver` would write. Throws if the options do not suit the video or the format. */
export function planOutputs(video: ResolvedVideo, target: OutputTarget, options: OutputOptions): string[] {
  const shown = withCaptions(video, options.captions);
  checkOutputOptions(options, target.format, target.still);
  parseRange(options.range, shown.timeline);
  if (!target.still) return [target.output];
  const { width, height } = sizeAtDpi(shown.config, options.dpi);
  if (
    !isDocument(target.format) &&
    (Math.max(width, height) > LIMITS.stillSide || width * height > LIMITS.stillPixels)
  ) {
    const hint = `Lower the dpi, or write a PDF. An image has at most ${LIMITS.stillSide} pixels a side and ${LIMITS.stillPixels} in all.`;
    fail("too-large", "dpi", `the image would be ${width}×${height}.`, hint);
  }
  return planStillFiles(shown, target, options).map(({ path }) => path);
}

/** Renders a video, images or a PDF. Call `planOutputs` first, which validates the target and the options. */
export async function deliver(
  video: ResolvedVideo,
  target: OutputTarget,
  options: OutputOptions & { cache: boolean },
  task: Task,
): Promise<RenderReport> {
  const { output, format } = target;
  const shown = withCaptions(video, options.captions);
  const flattened = shown.config.transparent && OUTPUT_FORMATS[format].alpha === "none";
  const rendered = flattened ? { ...shown, config: { ...shown.config, transparent: false } } : shown;
  const range = parseRange(options.range, shown.timeline);
  const sound = options.captions !== "only";
  const report =
    target.still || !isVideoFormat(format)
      ? await writeStills(rendered, target, options, task)
      : await (await chooseRenderer(format))(rendered, { ...options, output, format, range, sound }, task);
  meter({ bytes: report.bytes });
  const sameKind = target.still ? IMAGE_FORMATS : VIDEO_FILE_FORMATS;
  const alphaFormats = listFormats(sameKind.filter((other) => OUTPUT_FORMATS[other].alpha === "full"));
  if (flattened)
    report.notices.push(
      `${format.toUpperCase()} has no alpha, so the style's backdrop was painted behind. Render ${alphaFormats} to keep it transparent.`,
    );
  return report;
}

/**
 * Uses the farm if there is one. A folder of frames is always rendered locally, since it would have to be downloaded
 * file by file.
 */
async function chooseRenderer(format: FileFormat): Promise<typeof renderVideo> {
  return farmSettings() && !isSequence(format)
    ? (await import("../../render/farm/submit.ts")).renderOnFarm
    : renderVideo;
}

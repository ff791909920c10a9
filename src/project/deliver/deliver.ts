import { writeFile } from "node:fs/promises";
import { extname } from "node:path";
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
import { checkOutputOptions, type OutputOptions, readPalette } from "../../core/output/output-options.ts";
import { parseRange } from "../../core/timeline/range.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { removeScratch } from "../../platform/files/scratch.ts";
import { type StagedOutput, stageOutput } from "../../platform/files/staged-output.ts";
import type { Task } from "../../platform/process/task.ts";
import { meter } from "../../platform/process/tenant.ts";
import { farmSettings } from "../../render/farm/settings.ts";
import { renderImage, sizeAtDpi } from "../../render/stills/image.ts";
import { type RenderReport, renderVideo } from "../../render/video/render-video.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { withCaptions } from "./caption-choice.ts";
import { chooseFrames } from "./choose-frames.ts";

export interface OutputTarget {
  /** For one image a scene, `{scene}` in it stands for the scene's id. */
  output: string;
  format: FileFormat;
  /** A PNG may also be a folder of frames. */
  still: boolean;
}

/** One file of stills, with the frames in it. */
interface StillFile {
  path: string;
  frames: number[];
}

function planStillFiles(
  video: ResolvedVideo,
  { output, format }: OutputTarget,
  { at, perScene, range }: OutputOptions,
): StillFile[] {
  if (at !== undefined) return [{ path: output, frames: chooseFrames(video, { at }, []) }];
  const { scenes, overlays } = video.timeline;
  const { start, end } = parseRange(range, video.timeline);
  const all = (scenes.length > 0 ? scenes : overlays).map(({ id, start: first }, index) => ({
    id,
    number: index + 1,
    frame: video.posterFrames.get(id) ?? first,
  }));
  const within = all.filter(({ frame }) => frame >= start && frame < end);
  const pages = within.length > 0 ? within : [{ id: "still", number: 1, frame: Math.floor((start + end - 1) / 2) }];
  const frames = pages.map(({ frame }) => frame);
  if (!perScene && !output.includes("{scene}"))
    return [{ path: output, frames: isDocument(format) ? frames : frames.slice(0, 1) }];
  const ending = extname(output);
  const digits = Math.max(2, String(all.length).length);
  return pages.map(({ id, number, frame }) => ({
    frames: [frame],
    path: output.includes("{scene}")
      ? output.replaceAll("{scene}", id)
      : `${output.slice(0, -ending.length)}-${String(number).padStart(digits, "0")}${ending}`,
  }));
}

/** The files that `deliver` would write. Throws if it could not. */
export function planOutputs(whole: ResolvedVideo, target: OutputTarget, delivery: OutputOptions): string[] {
  const video = withCaptions(whole, delivery.captions);
  checkOutputOptions(delivery, target.format, target.still);
  parseRange(delivery.range, video.timeline);
  if (!target.still) return [target.output];
  const { width, height } = sizeAtDpi(video.config, delivery.dpi);
  if (
    !isDocument(target.format) &&
    (Math.max(width, height) > LIMITS.stillSide || width * height > LIMITS.stillPixels)
  ) {
    const hint = `Lower the dpi, or write a PDF. An image has at most ${LIMITS.stillSide} pixels a side and ${LIMITS.stillPixels} in all.`;
    fail("too-large", "dpi", `the image would be ${width}×${height}.`, hint);
  }
  return planStillFiles(video, target, delivery).map(({ path }) => path);
}

/** Renders a video, images or a PDF, for a target that `outputsOf` has accepted. */
export async function deliver(
  whole: ResolvedVideo,
  target: OutputTarget,
  delivery: OutputOptions & { cache: boolean },
  task: Task,
): Promise<RenderReport> {
  const { output, format } = target;
  const shown = withCaptions(whole, delivery.captions);
  const flattened = shown.config.transparent && OUTPUT_FORMATS[format].alpha === "none";
  const video = flattened ? { ...shown, config: { ...shown.config, transparent: false } } : shown;
  const range = parseRange(delivery.range, video.timeline);
  const sound = delivery.captions !== "only";
  const report =
    target.still || !isVideoFormat(format)
      ? await writeStills(video, target, delivery, task)
      : await (await chooseRenderer(format))(video, { ...delivery, output, format, range, sound }, task);
  meter({ bytes: report.bytes });
  const sameKind = target.still ? IMAGE_FORMATS : VIDEO_FILE_FORMATS;
  const others = listFormats(sameKind.filter((other) => OUTPUT_FORMATS[other].alpha === "full"));
  if (flattened)
    report.notices.push(
      `${format.toUpperCase()} has no alpha, so the style's backdrop was painted behind. Render ${others} to keep it transparent.`,
    );
  return report;
}

/** A folder of frames is made here, since it would have to come back file by file. */
async function chooseRenderer(format: FileFormat): Promise<typeof renderVideo> {
  return farmSettings() && !isSequence(format)
    ? (await import("../../render/farm/submit.ts")).renderOnFarm
    : renderVideo;
}

/** All the files are put in place together, or none. */
async function writeStills(
  video: ResolvedVideo,
  target: OutputTarget,
  delivery: OutputOptions,
  task: Task,
): Promise<RenderReport> {
  const { format } = target;
  const { still } = OUTPUT_FORMATS[format];
  const draw = async (frames: number[]): Promise<Uint8Array> => {
    if (still?.kind !== "image")
      return (await import("../../render/stills/pdf.ts")).renderPdf(
        video,
        frames,
        { ...delivery, title: video.manifest.title },
        task,
      );
    return renderImage(
      video,
      frames[0] ?? 0,
      { ...delivery, format: still, palette: readPalette(delivery.palette) },
      task,
    );
  };
  const sheets = planStillFiles(video, target, delivery);
  const staged: StagedOutput[] = [];
  let bytes = 0;
  try {
    for (const [index, { path, frames }] of sheets.entries()) {
      task.progress({ fraction: index / sheets.length, message: `Still ${index + 1} of ${sheets.length}` });
      const stage = await stageOutput(path);
      staged.push(stage);
      const started = performance.now();
      const file = await draw(frames);
      meter({ renderSeconds: (performance.now() - started) / 1000 });
      await writeFile(stage.path, file).catch((error) => Promise.reject(explainError(error, path)));
      bytes += file.length;
    }
    task.signal.throwIfAborted();
    for (const { commit } of staged) await commit();
  } finally {
    await Promise.all(staged.map(({ path }) => removeScratch(path)));
  }
  const size = sizeAtDpi(video.config, isDocument(format) ? undefined : delivery.dpi);
  const frames = sheets.flatMap((sheet) => sheet.frames).length;
  return {
    ...size,
    frames,
    alpha: video.config.transparent,
    sound: false,
    bytes,
    segments: { total: 0, cached: 0 },
    notices: [],
  };
}

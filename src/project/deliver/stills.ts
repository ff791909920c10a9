import { writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { type FileFormat, isDocument, OUTPUT_FORMATS } from "../../core/output/formats/index.ts";
import { type OutputOptions, readPalette } from "../../core/output/output-options.ts";
import { parseRange } from "../../core/timeline/range.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { removeScratch } from "../../platform/files/scratch.ts";
import { type StagedOutput, stageOutput } from "../../platform/files/staged-output.ts";
import type { Task } from "../../platform/process/task.ts";
import { meter } from "../../platform/process/tenant.ts";
import { renderImage, sizeAtDpi } from "../../render/stills/image.ts";
import type { RenderReport } from "../../render/video/render-video.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { chooseFrames } from "./choose-frames.ts";

interface StillTarget {
  output: string;
  format: FileFormat;
}

/** One image or PDF to write, with the frames that go in it. */
interface StillFile {
  path: string;
  frames: number[];
}

/**
 * Chooses the frames and the file names. Unless `at` gives times, each scene in the range gives its poster frame: all
 * of them as a PDF's pages, one file each with `perScene` or `{scene}`, and otherwise only the first.
 */
export function planStillFiles(
  video: ResolvedVideo,
  { output, format }: StillTarget,
  { at, perScene, range }: OutputOptions,
): StillFile[] {
  if (at !== undefined) return [{ path: output, frames: chooseFrames(video, { at }, []) }];
  const { scenes, overlays } = video.timeline;
  const { start, end } = parseRange(range, video.timeline);
  const posters = (scenes.length > 0 ? scenes : overlays).map(({ id, start: first }, index) => ({
    id,
    number: index + 1,
    frame: video.posterFrames.get(id) ?? first,
  }));
  const inRange = posters.filter(({ frame }) => frame >= start && frame < end);
  const pages = inRange.length > 0 ? inRange : [{ id: "still", number: 1, frame: Math.floor((start + end - 1) / 2) }];
  const frames = pages.map(({ frame }) => frame);
  if (!perScene && !output.includes("{scene}"))
    return [{ path: output, frames: isDocument(format) ? frames : frames.slice(0, 1) }];
  const extension = extname(output);
  const digits = Math.max(2, String(posters.length).length);
  return pages.map(({ id, number, frame }) => ({
    frames: [frame],
    path: output.includes("{scene}")
      ? output.replaceAll("{scene}", id)
      : `${output.slice(0, -extension.length)}-${String(number).padStart(digits, "0")}${extension}`,
  }));
}

/** Writes images or a PDF. Every file is staged first, so that either all of them appear or none does. */
export async function writeStills(
  video: ResolvedVideo,
  target: StillTarget,
  options: OutputOptions,
  task: Task,
): Promise<RenderReport> {
  const { format } = target;
  const { still } = OUTPUT_FORMATS[format];
  const draw = async (frames: number[]): Promise<Uint8Array> => {
    if (still?.kind !== "image")
      return (await import("../../render/stills/pdf.ts")).renderPdf(
        video,
        frames,
        { ...options, title: video.manifest.title },
        task,
      );
    return renderImage(
      video,
      frames[0] ?? 0,
      { ...options, format: still, palette: readPalette(options.palette) },
      task,
    );
  };
  const files = planStillFiles(video, target, options);
  const staged: StagedOutput[] = [];
  let bytes = 0;
  try {
    for (const [index, { path, frames }] of files.entries()) {
      task.progress({ fraction: index / files.length, message: `Still ${index + 1} of ${files.length}` });
      const stage = await stageOutput(path);
      staged.push(stage);
      const started = performance.now();
      const content = await draw(frames);
      meter({ renderSeconds: (performance.now() - started) / 1000 });
      await writeFile(stage.path, content).catch((error) => Promise.reject(explainError(error, path)));
      bytes += content.length;
    }
    task.signal.throwIfAborted();
    for (const { commit } of staged) await commit();
  } finally {
    await Promise.all(staged.map(({ path }) => removeScratch(path)));
  }
  const size = sizeAtDpi(video.config, isDocument(format) ? undefined : options.dpi);
  const frames = files.flatMap((file) => file.frames).length;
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

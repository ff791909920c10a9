import { existsSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { toSeconds } from "../../core/model/time.ts";
import {
  DEFAULT_STILL_FORMAT,
  defaultVideoFormat,
  FILE_FORMATS,
  type FileFormat,
  formatOfExtension,
  isSequence,
  isStill,
  listExtensions,
} from "../../core/output/formats/index.ts";
import type { OutputOptions } from "../../core/output/output-options.ts";
import { parseRange } from "../../core/timeline/range.ts";
import { pruneCache } from "../../platform/cache/prune.ts";
import { userPath } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import type { RenderReport } from "../../render/video/render-video.ts";
import { deliver, type OutputTarget, planOutputs } from "../deliver/deliver.ts";
import { refuseToOverwriteInput } from "../deliver/output-path.ts";
import { withProject } from "../open-project.ts";
import { resolveFinal } from "../resolve-project.ts";
import type { ProjectSource } from "./project-source.ts";

const CAPTION_SUFFIXES = { on: "", off: "-no-captions", only: "-captions" };

type RenderProjectOptions = ProjectSource & OutputOptions & { output?: string; cache: boolean };

interface RenderedProject extends RenderReport {
  output: string;
  /** Every file, if there are several. */
  outputs?: string[];
  format: FileFormat;
  still: boolean;
  /** In seconds. It is 0 for stills. */
  duration: number;
}

/** Renders a manifest or a pack to its finished file, and names that file if the caller did not. */
export function renderProject(options: RenderProjectOptions, task: Task): Promise<RenderedProject> {
  return withProject(options, task, async (project) => {
    const { path, outDir, stem } = project;
    const { video, unusedValueNotices } = await resolveFinal(project, options, task);
    const { config, timeline } = video;
    const range = parseRange(options.range, timeline);
    // A range gets a name of its own, such as video-30-90.mp4, so that it does not replace the full render.
    const rangeSuffix = options.range === undefined ? "" : `-${range.start}-${range.end}`;
    const name = stem + CAPTION_SUFFIXES[options.captions] + rangeSuffix;
    const defaultFormat = defaultVideoFormat(config.transparent || options.captions === "only");
    const target = chooseTarget(options, outDir, name, defaultFormat);
    const outputs = planOutputs(video, target, options);
    for (const output of outputs) await refuseToOverwriteInput(output, video, [path]);

    const report = await deliver(video, target, options, task);
    await pruneCache();
    return {
      output: outputs[0] ?? target.output,
      outputs: outputs.length > 1 ? outputs : undefined,
      format: target.format,
      ...report,
      still: target.still,
      duration: target.still ? 0 : toSeconds(report.frames, timeline.fps),
      notices: [...unusedValueNotices, ...video.notices, ...report.notices],
    };
  });
}

/** Settles the output's path and format from `output` and `format`, either of which may be missing. */
function chooseTarget(
  given: OutputOptions & { output?: string },
  outFolder: string,
  stem: string,
  defaultFormat: FileFormat,
): OutputTarget {
  const path = given.output === undefined ? outFolder : userPath(given.output);
  const isFolder =
    given.output === undefined || /[\\/]$/.test(given.output) || (existsSync(path) && statSync(path).isDirectory());
  const named = isFolder ? undefined : formatOfExtension(extname(path));
  const asksForStill = [given.at, given.perScene || undefined, given.dpi, given.palette].some(
    (value) => value !== undefined,
  );
  const format =
    given.format ?? named ?? (isFolder ? (asksForStill ? DEFAULT_STILL_FORMAT : defaultFormat) : undefined);
  const endings = `End it in ${listExtensions(FILE_FORMATS)}. For a PNG sequence, name a folder and set format to png.`;

  if (!format) return fail("bad-output", "output", `${path} names no format that can be rendered.`, endings);
  if (isSequence(format) && named !== format && !asksForStill)
    return { output: given.output === undefined ? join(path, `${stem}-frames`) : path, format, still: false };
  const still = isStill(format);
  if (isFolder) return { output: join(path, `${stem}.${format}`), format, still };
  if (named !== format)
    fail(
      "conflict",
      "output",
      `${path} does not end in .${format}, which format asks for.`,
      "Make the two agree, or leave format out.",
    );
  return { output: path, format, still };
}

import { existsSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { z } from "zod";
import { fail } from "../core/errors/problem.ts";
import {
  type FileFormat,
  fileFormatSchema,
  formatOfExtension,
  isStill,
  type OutputOptions,
  outputFields,
} from "../core/model/output-options.ts";
import { toSeconds } from "../core/model/time.ts";
import { parseRange } from "../core/timeline/range.ts";
import { pruneCache } from "../platform/cache/prune.ts";
import { userPath } from "../platform/files/locations.ts";
import type { OutputTarget } from "../project/deliver/deliver.ts";
import { mergeNotices, noticesField, RARE_SOURCE_INPUTS, sourceFields } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const renderVideo = defineTool({
  name: "render_video",
  title: "Render a video",
  description:
    "Render the finished file. mp4 plays everywhere. webm and mov (ProRes 4444, for Premiere, Final Cut and Resolve) keep alpha. png, jpg and webp are stills, and a pdf has a page for each scene. Missing narration is spoken first. Only what changed is drawn again. A long render answers with a job id: follow it with get_job.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true, openWorldHint: true },
  input: z.strictObject({
    ...sourceFields,
    output: z
      .string()
      .min(1)
      .optional()
      .describe("The file to write, or a folder for png frames. The default is in the project's out/ folder."),
    ...outputFields,
    cache: z.boolean().default(true).describe("Reuse segments that were rendered before."),
  }),
  hiddenInputs: [...RARE_SOURCE_INPUTS, "dither", "capture"],
  output: z.object({
    output: z.string(),
    outputs: z.array(z.string()).optional().describe("All of them, where there is an image for each scene."),
    format: fileFormatSchema,
    width: z.number(),
    height: z.number(),
    frames: z.number(),
    duration: z.number().describe("Seconds of video, or 0 for stills."),
    alpha: z.boolean(),
    sound: z.boolean(),
    bytes: z.number(),
    segments: z.object({ total: z.number(), cached: z.number() }),
    renderSeconds: z.number(),
    notices: noticesField,
    job: z.string().optional(),
    status: z.literal("completed").optional(),
    next: z.string(),
  }),
  cli: {
    command: "render",
    positional: ["video"],
    short: { output: "o" },
    example: "render review/video.json -o review.webm",
  },
  runsAsJob: true,

  async run(input, context) {
    const started = performance.now();
    await (await import("../render/browser/prewarm.ts")).prewarmRenderer(context);
    const [{ withProject }, { resolveFinal }, { deliver, planOutputs: outputsOf }, { refuseToOverwriteInput }] =
      await Promise.all([
        import("../project/open-project.ts"),
        import("../project/resolve-project.ts"),
        import("../project/deliver/deliver.ts"),
        import("../project/deliver/output-path.ts"),
      ]);
    return withProject(input, context, async (project) => {
      const { path, outDir, stem } = project;
      const { video, unusedValueNotices } = await resolveFinal(project, input, context);
      const { config, timeline } = video;
      const range = parseRange(input.range, timeline);
      // A part gets a name of its own, so that it does not replace the whole.
      const part = input.range === undefined ? "" : `-${range.start}-${range.end}`;
      const name = stem + { on: "", off: "-no-captions", only: "-captions" }[input.captions] + part;
      const target = targetOf(input, outDir, name, config.transparent || input.captions === "only" ? "webm" : "mp4");
      const outputs = outputsOf(video, target, input);
      for (const output of outputs) await refuseToOverwriteInput(output, video, [path]);

      const { notices, ...report } = await deliver(video, target, input, context);
      await pruneCache();
      const overFootage = report.alpha && !target.still ? " It goes on a track above their footage." : "";
      return {
        output: outputs[0] ?? target.output,
        outputs: outputs.length > 1 ? outputs : undefined,
        format: target.format,
        ...report,
        duration: target.still ? 0 : toSeconds(report.frames, timeline.fps),
        renderSeconds: Math.round((performance.now() - started) / 100) / 10,
        notices: mergeNotices(unusedValueNotices, video.notices, notices),
        next: `Give the user the output's path.${overFootage}`,
      };
    });
  },

  print({
    output,
    outputs = [output],
    format,
    width,
    height,
    frames,
    duration,
    alpha,
    sound,
    bytes,
    segments,
    renderSeconds,
  }) {
    const pages = `${frames} ${format === "pdf" ? "page" : "image"}${frames === 1 ? "" : "s"}`;
    const cached = segments.total > 0 ? `, ${segments.cached} of ${segments.total} segments from the cache` : "";
    return (
      `${outputs.join("\n")}\n${width}×${height}${alpha ? " with alpha" : ""}${sound ? ", with sound" : ""}, ` +
      `${segments.total > 0 ? `${duration} s` : pages}, ${(bytes / 1e6).toFixed(2)} MB. Rendered in ${renderSeconds} s${cached}.`
    );
  },
});

function targetOf(
  given: OutputOptions & { output?: string },
  outFolder: string,
  stem: string,
  usual: FileFormat,
): OutputTarget {
  const path = given.output === undefined ? outFolder : userPath(given.output);
  const isFolder =
    given.output === undefined || /[\\/]$/.test(given.output) || (existsSync(path) && statSync(path).isDirectory());
  const named = isFolder ? undefined : formatOfExtension(extname(path));
  const asksForStill = [given.at, given.perScene || undefined, given.dpi, given.palette].some(
    (value) => value !== undefined,
  );
  const format = given.format ?? named ?? (isFolder ? (asksForStill ? "png" : usual) : undefined);
  const endings =
    "End it in .mp4, .webm, .mov, .gif, .png, .jpg, .webp or .pdf. For a PNG sequence, name a folder and set format to png.";

  if (!format) return fail("bad-output", "output", `${path} names no format that can be rendered.`, endings);
  if (format === "png" && named !== "png" && !asksForStill)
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

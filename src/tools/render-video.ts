import { existsSync, statSync } from "node:fs";
import { extname, join, parse } from "node:path";
import { z } from "zod";
import { userPath } from "../host/locations.ts";
import { fail } from "../manifest/problem.ts";
import { parseRange } from "../manifest/range.ts";
import { toSeconds } from "../manifest/time.ts";
import type { OutputFormat } from "../render/encode/encodings.ts";
import { refuseToOverwriteInput } from "./output-path.ts";
import { noticesField, someNotices, videoField } from "./summary.ts";
import { defineTool, WRITES } from "./tool.ts";

const formatField = z.enum(["mp4", "webm", "mov", "gif", "png"]);

export const captureField = z
  .enum(["layers", "frames"])
  .default("layers")
  .describe("frames is the slow reference path: one screenshot a frame.");

export const renderVideo = defineTool({
  name: "render_video",
  title: "Render a video",
  description:
    "Render the finished file. mp4 plays everywhere. webm and mov (ProRes 4444, for Premiere, Final Cut and Resolve) keep alpha. Missing narration is spoken first. Only what changed since the last render is drawn again. A long render answers with a job id: follow it with get_job.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true, openWorldHint: true },
  input: z.strictObject({
    video: videoField,
    output: z
      .string()
      .min(1)
      .optional()
      .describe("The file to write, or a folder for png. The default is in the project's out/ folder."),
    format: formatField
      .optional()
      .describe("The default follows output's ending, or else is webm if transparent and mp4 if not."),
    quality: z
      .enum(["draft", "standard", "high"])
      .default("standard")
      .describe("Trades encoding time against fidelity."),
    range: z.string().max(400).optional().describe('Only this part: "2s..5s", or a scene id.'),
    captions: z.enum(["on", "off", "only"]).default("on").describe("only gives the captions alone, with alpha."),
    cache: z.boolean().default(true).describe("Reuse segments that were rendered before."),
    hardware: z.boolean().optional().describe("Encode MP4 on the graphics card, where a trial works."),
    capture: captureField,
  }),
  output: z.object({
    output: z.string(),
    format: formatField,
    width: z.number(),
    height: z.number(),
    frames: z.number(),
    duration: z.number().describe("Seconds of video."),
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
  job: true,

  async run(input, context) {
    const started = performance.now();
    await (await import("../render/head-start.ts")).headStart(context);
    const [{ resolveSpoken }, { withCaptions }, { readVideo }, renderer] = await Promise.all([
      import("../project/resolve-spoken.ts"),
      import("../project/caption-choice.ts"),
      import("../project/video-file.ts"),
      import("../render/render-video.ts"),
    ]);
    const { path, folder, json } = await readVideo(input.video);
    const whole = await resolveSpoken(json, folder, context);
    const video = withCaptions(whole, input.captions);
    const { look, timeline } = video;
    const range = parseRange(input.range, timeline);
    // A part gets a name of its own, so that it does not replace the whole.
    const part = input.range === undefined ? "" : `-${range.start}-${range.end}`;
    const stem = parse(path).name + { on: "", off: "-no-captions", only: "-captions" }[input.captions] + part;
    const { output, format } = target(input, join(folder, "out"), stem, look.transparent ? "webm" : "mp4");
    await refuseToOverwriteInput(output, video, [path]);

    const flattened = look.transparent && format === "mp4";
    const production = flattened ? { ...video, look: { ...look, transparent: false } } : video;
    const { notices, ...report } = await renderer.renderVideo(
      production,
      { ...input, output, format, range, sound: input.captions !== "only" },
      context,
    );
    if (flattened)
      notices.push(
        "MP4 has no alpha, so the style's backdrop was painted behind. Render webm or mov to keep it transparent.",
      );
    return {
      output,
      format,
      ...report,
      duration: toSeconds(report.frames, timeline.fps),
      renderSeconds: Math.round((performance.now() - started) / 100) / 10,
      notices: someNotices(video.notices, notices),
      next: report.alpha
        ? "Give the user the output's path. It goes on a track above their footage."
        : "Give the user the output's path.",
    };
  },

  print: ({ output, width, height, duration, alpha, sound, bytes, segments, renderSeconds }) =>
    `${output}\n${width}×${height}${alpha ? " with alpha" : ""}${sound ? ", with sound" : ""}, ${duration} s, ${(bytes / 1e6).toFixed(2)} MB. ` +
    `Rendered in ${renderSeconds} s, ${segments.cached} of ${segments.total} segments from the cache.`,
});

function target(
  given: { output?: string; format?: OutputFormat },
  outFolder: string,
  stem: string,
  usual: OutputFormat,
): { output: string; format: OutputFormat } {
  const path = given.output === undefined ? outFolder : userPath(given.output);
  const isFolder =
    given.output === undefined || /[\\/]$/.test(given.output) || (existsSync(path) && statSync(path).isDirectory());
  const ending = isFolder ? "" : extname(path).slice(1).toLowerCase();
  const format = given.format ?? formatField.safeParse(ending).data ?? (isFolder ? usual : undefined);
  const endings =
    "End it in .mp4, .webm, .mov or .gif. For a PNG sequence, name a folder and set format to png. For one still, use preview_video.";

  if (format === "png" && ending !== "png")
    return { output: given.output === undefined ? join(path, `${stem}-frames`) : path, format };
  if (!format || format === "png")
    return fail("bad-output", "output", `${path} names no format that can be rendered.`, endings);
  if (isFolder) return { output: join(path, `${stem}.${format}`), format };
  if (ending !== format)
    fail(
      "conflict",
      "output",
      `${path} does not end in .${format}, which format asks for.`,
      "Make the two agree, or leave format out.",
    );
  return { output: path, format };
}

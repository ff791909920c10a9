import { z } from "zod";
import { LIMITS } from "../core/limits.ts";
import { sceneNameSchema } from "../core/model/schema.ts";
import { findingSchema } from "../project/check/finding.ts";
import { mergeNotices, noticesField } from "./framework/fields.ts";
import { printFindings } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const input = z.strictObject({
  video: z.string().min(1).describe("The manifest's path. It need not exist yet."),
  type: sceneNameSchema.describe("The scene's name."),
  code: z.string().min(1).max(LIMITS.sceneCodeBytes).optional().describe("The whole TSX file."),
  edits: z
    .array(z.strictObject({ find: z.string().min(1), replace: z.string() }))
    .min(1)
    .max(100)
    .optional()
    .describe("Exact replacements, in order, each matching once."),
  from: z.string().optional().describe("A bank scene to copy and start from."),
  draft: z.boolean().optional().describe("Apply edits to the code that last failed, and not to the saved scene."),
  props: z.record(z.string(), z.unknown()).optional().describe("Try it with these. The default is its example."),
  replaces: z.string().optional().describe("Refuse unless the saved code is still this text. Empty for a new scene."),
});

export const writeScene = defineTool({
  name: "write_scene",
  title: "Write a custom scene",
  description: `Create or patch a custom scene, when no bank scene fits. It is compiled, every frame is run, and it is saved only if that works; you get stills. With only video and type, it returns the code. The API follows Remotion's names:
import { AbsoluteFill, defineScene, Layer, spring, useCurrentFrame, useStyle, useVideoConfig, z } from "scenewright/scene";
export default defineScene({ description: "…", artboard: true, props: z.object({ word: z.string() }), example: { word: "Hi" }, duration: () => 3, component: ({ word }) => { const frame = useCurrentFrame(), { fps } = useVideoConfig(), { colors } = useStyle(); return <AbsoluteFill style={{ alignItems: "center", justifyContent: "center" }}><Layer scale={spring({ frame, fps })} style={{ fontSize: 240, color: colors.accentText }}>{word}</Layer></AbsoluteFill>; } });
Move things with Layer's x, y, scale, scaleX, scaleY, rotate, origin, opacity, blur and clip. artboard lays out on a 1080 px short side. For text in the style: <Text fit={useFit()(words, "display", {width, max})} at={0} />. No network, timers or state between frames.`,
  annotations: { ...WRITES, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "studio"],
  input,
  hiddenInputs: ["replaces"],
  output: z.object({
    file: z.string(),
    code: z.string().optional().describe("Given when you have not seen it: on a copy, or when nothing was changed."),
    mended: z.array(z.string()).optional(),
    duration: z.number().describe("The seconds for which it was tried."),
    output: z.string().describe("Its stills."),
    findings: z.array(findingSchema),
    previous: z.string().optional().describe("Where the code that it replaced was kept."),
    notices: noticesField,
    next: z.string(),
  }),
  cli: {
    command: "write-scene",
    positional: ["video", "type"],
    fromFile: ["code"],
    example: "write-scene review/video.json my-quote --from quote",
  },

  async run(input, context) {
    const { writeCustomScene } = await import("../project/operations/write-scene.ts");
    const { file, previous, code, fixes, duration, stills, findings, notices } = await writeCustomScene(input, context);
    return {
      file,
      previous,
      code: input.code === undefined && input.edits === undefined ? code : undefined,
      mended: mergeNotices(fixes),
      duration,
      output: stills,
      findings,
      notices: mergeNotices(notices),
      next: `Judge the stills. Use it as {"type": "${input.type}", "props": {…}}, or patch it with edits.`,
    };
  },

  print: ({ file, mended = [], output, findings }) =>
    [file, ...mended, `Stills: ${output}`, ...printFindings(findings)].join("\n"),
  image: ({ output }) => output,
});

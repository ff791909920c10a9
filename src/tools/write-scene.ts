import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { z } from "zod";
import { collect, fail, type Problem, ScenewrightError } from "../core/errors/problem.ts";
import { LIMITS } from "../core/limits.ts";
import { sceneNameSchema } from "../core/model/schema.ts";
import { toSeconds } from "../core/model/time.ts";
import { findingSchema } from "../project/check/finding.ts";
import { printFindings } from "./check-video.ts";
import { mergeNotices, noticesField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const STILLS = 4;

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

  async run(request, context) {
    const [
      videos,
      files,
      { autofixScene: mendScene },
      { tryScene },
      { checkAroundFrames: findingsAround },
      { savePreview },
    ] = await Promise.all([
      import("../project/store/video-file.ts"),
      import("../project/store/scene-files.ts"),
      import("../render/scenes/autofix.ts"),
      import("../project/check/try-scene.ts"),
      import("../project/check/check-manifest.ts"),
      import("./save-preview.ts"),
    ]);
    const { type, props } = request;
    const path = videos.videoPath(request.video);
    const folder = dirname(path);
    const manifest = existsSync(path) ? (await videos.readVideo(path)).json : undefined;
    const written = await codeFor(request, folder);
    const changes = (request.code ?? request.edits ?? request.from ?? request.draft) !== undefined;
    const { code, mended } = changes ? await mendScene(written) : { code: written, mended: [] };

    const { video } = await tryScene(type, code, folder, manifest, props, context).catch(async (error) => {
      if (!changes || !(error instanceof ScenewrightError) || context.signal.aborted) throw error;
      await files.saveDraft(folder, type, code);
      const message = `the scene was not saved.${mended.length > 0 ? ` Lines are those of the mended code. ${mended.join(" ")}` : ""}`;
      throw new ScenewrightError([
        ...error.problems,
        { code: "not-saved", path: "", message, hint: "To patch this attempt, send edits with draft: true." },
      ]);
    });
    const { frames, fps } = video.timeline;
    const moments = [
      ...new Set(
        Array.from({ length: STILLS }, (_, index) =>
          Math.floor((frames - 1) * (0.06 + (0.84 * index ** 1.5) / (STILLS - 1) ** 1.5)),
        ),
      ),
    ];
    const { output } = await savePreview(video, moments, { folder }, context);
    const findings = await findingsAround(video, moments, context);
    const saved = changes
      ? await files.saveScene(folder, type, code, request.replaces)
      : { file: files.sceneFile(folder, type) };

    const { resolveVideo } = await import("../project/resolve/resolve-video.ts");
    const problems: Problem[] = [];
    if (JSON.stringify(manifest ?? "").includes(`"${type}"`))
      await resolveVideo(manifest, folder, context).catch((error) => collect(problems, error));
    return {
      ...saved,
      code: request.code === undefined && request.edits === undefined ? code : undefined,
      mended: mergeNotices(mended),
      duration: toSeconds(frames, fps),
      output,
      findings,
      notices: mergeNotices(
        problems.map(({ path: at, message, hint }) => `The video now needs an edit. ${at}: ${message} ${hint}`),
      ),
      next: `Judge the stills. Use it as {"type": "${type}", "props": {…}}, or patch it with edits.`,
    };
  },

  print: ({ file, mended = [], output, findings }) =>
    [file, ...mended, `Stills: ${output}`, ...printFindings(findings)].join("\n"),
  image: ({ output }) => output,
});

async function codeFor(
  { type, code, edits = [], from, draft }: z.infer<typeof input>,
  folder: string,
): Promise<string> {
  const [{ copyBankScene, readDraft, readScene }, { patchCode }] = await Promise.all([
    import("../project/store/scene-files.ts"),
    import("../render/scenes/patch.ts"),
  ]);
  if ([code, from, draft].filter(Boolean).length > 1)
    fail("conflict", "", "give only one of code, from and draft.", "edits can go with any of them.");
  const stored = async (): Promise<string | undefined> =>
    (draft ? undefined : await readScene(folder, type)) ?? (await readDraft(folder, type));
  const start = code ?? (from === undefined ? await stored() : await copyBankScene(from, "from", folder));
  if (start === undefined)
    fail(
      "unknown-scene",
      "type",
      `this project has no ${draft ? "draft of a " : ""}scene "${type}".`,
      "Give its code, or a bank scene to copy in from.",
    );
  return patchCode(start, edits);
}

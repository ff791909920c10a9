import { stat } from "node:fs/promises";
import { basename, join, parse } from "node:path";
import { z } from "zod";
import { fail } from "../core/errors/problem.ts";
import { variablesOf } from "../core/model/template.ts";
import { userPath } from "../platform/files/locations.ts";
import { removeScratch } from "../platform/files/scratch.ts";
import { mergeNotices, noticesField, videoField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const packVideo = defineTool({
  name: "pack_video",
  title: "Pack a project",
  description:
    "Write a video with its scenes, fonts, assets and speech into one zip. check, preview, render and batch take it in place of the manifest, on any machine.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true, openWorldHint: true },
  input: z.strictObject({
    video: videoField,
    output: z.string().min(1).optional().describe("The .zip to write. The default is in the project's out/ folder."),
  }),
  output: z.object({ output: z.string(), bytes: z.number(), files: z.array(z.string()), notices: noticesField }),
  cli: {
    command: "pack",
    positional: ["video"],
    short: { output: "o" },
    example: "pack invitation/video.json -o invitation.zip",
  },

  async run(input, context) {
    const [
      { readVideo },
      { resolveVideo },
      { speakAndResolve: resolveSpoken },
      { collectPackContents: gather },
      { writePack },
      { stageOutput },
      { refuseToOverwriteInput },
    ] = await Promise.all([
      import("../project/store/video-file.ts"),
      import("../project/resolve/resolve-video.ts"),
      import("../project/resolve/speak-and-resolve.ts"),
      import("../project/pack/collect-files.ts"),
      import("../project/pack/write-pack.ts"),
      import("../platform/files/staged-output.ts"),
      import("../project/deliver/output-path.ts"),
    ]);
    const { path, folder, json } = await readVideo(input.video);
    const stem = parse(path).name === "video" ? basename(folder) : parse(path).name;
    const output = input.output === undefined ? join(folder, "out", `${stem}.zip`) : userPath(input.output);
    if (!/\.zip$/i.test(output))
      fail("bad-output", "output", `${output} does not end in .zip.`, "Name a file such as invitation.zip.");
    // Speech goes in, so that the video sounds the same elsewhere. What a template says is not known yet.
    const resolve = (): ReturnType<typeof resolveVideo> => resolveVideo(json, folder, context);
    const video = await (variablesOf(json) ? resolve() : resolveSpoken(resolve, folder, context));
    await refuseToOverwriteInput(output, video, [path]);
    const gathered = await gather(json, folder, video, context);
    for (const [name, file] of gathered.files) if (file === output) gathered.files.delete(name);

    const staged = await stageOutput(output);
    try {
      await writePack(gathered, staged.path, context.signal);
      await staged.commit();
    } finally {
      await removeScratch(staged.path);
    }
    const files = ["video.json", ...[...gathered.files.keys()].sort()];
    return { output, bytes: (await stat(output)).size, files, notices: mergeNotices(gathered.notices) };
  },

  print: ({ output, bytes, files }) =>
    [
      output,
      ...files.slice(0, 40).map((name) => `  ${name}`),
      `${files.length} ${files.length === 1 ? "file" : "files"}, ${(bytes / 1e6).toFixed(2)} MB.`,
    ].join("\n"),
});

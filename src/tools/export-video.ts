import { join } from "node:path";
import { z } from "zod";
import { fail } from "../core/errors/problem.ts";
import { toBundleFile } from "../core/protocol/player-bundle.ts";
import { userPath } from "../platform/files/locations.ts";
import { mergeNotices, noticesField, sourceFields } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const exportVideo = defineTool({
  name: "export_video",
  title: "Export a page",
  description:
    "Write one self-contained HTML file that plays the video, to share. An output that ends in .json is a reel for the React player.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true, openWorldHint: true },
  input: z.strictObject({
    ...sourceFields,
    output: z
      .string()
      .min(1)
      .optional()
      .describe("The .html or .json file. The default is in the project's out/ folder."),
  }),
  output: z.object({
    output: z.string(),
    bytes: z.number(),
    notices: noticesField,
    job: z.string().optional(),
    status: z.literal("completed").optional(),
  }),
  cli: {
    command: "export",
    positional: ["video"],
    short: { output: "o" },
    example: "export review/video.json -o review.html",
  },
  runsAsJob: true,

  async run(input, context) {
    const [{ withProject }, { resolveFinal }, paths, { writeAtomic }, reels] = await Promise.all([
      import("../project/open-project.ts"),
      import("../project/resolve-project.ts"),
      import("../project/deliver/output-path.ts"),
      import("../platform/files/write-atomic.ts"),
      import("../project/player-bundle/standalone.ts"),
    ]);
    return withProject(input, context, async (project) => {
      const { path, outDir, stem } = project;
      const output = input.output ? userPath(input.output) : join(outDir, `${stem}.html`);
      if (!/\.(html?|json)$/i.test(output))
        fail("bad-output", "output", `${output} does not end in .html or .json.`, "For a film, use render_video.");
      const { video, unusedValueNotices } = await resolveFinal(project, input, context);
      await paths.refuseToOverwriteInput(output, video, [path]);
      const asReel = /json$/i.test(output);
      if (asReel) await reels.refuseToReplaceOtherJson(output);
      const bundle = await reels.buildStandaloneBundle(video, context);
      const text = asReel ? JSON.stringify(toBundleFile(bundle)) : await reels.buildStandalonePage(bundle);
      await writeAtomic(output, text);
      return { output, bytes: Buffer.byteLength(text), notices: mergeNotices(unusedValueNotices, video.notices) };
    });
  },

  print: ({ output, bytes }) => `${output}\n${(bytes / 1e6).toFixed(2)} MB. It needs no other file and no network.`,
});

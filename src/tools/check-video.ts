import { z } from "zod";
import { findingSchema } from "../project/check/finding.ts";
import { mergeNotices, noticesField, RARE_SOURCE_INPUTS, sourceFields } from "./framework/fields.ts";
import { printFindings } from "./framework/print.ts";
import { defineTool, READS } from "./framework/tool.ts";

export const checkVideo = defineTool({
  name: "check_video",
  title: "Check a video",
  description:
    "Find what a viewer would notice, by measuring the real page and pixels. It reports text that is clipped, overlapping, off the safe area, too small, too brief or too faint; missing glyphs and files; soft images; blank or frozen scenes; and a platform's length limit. Pass a finding's fix to edit_video as it is.",
  annotations: { ...READS, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
  input: z.strictObject(sourceFields),
  hiddenInputs: RARE_SOURCE_INPUTS,
  output: z.object({
    video: z.string(),
    ok: z.boolean().describe("No finding is an error."),
    findings: z.array(findingSchema),
    notices: noticesField,
    next: z.string(),
  }),
  cli: { command: "check", positional: ["video"], example: "check review/video.json" },

  async run(input, context) {
    const [{ withProject }, { checkManifest }] = await Promise.all([
      import("../project/open-project.ts"),
      import("../project/check/check-manifest.ts"),
    ]);
    const notices: string[] = [];
    const { video, findings } = await withProject(input, context, async ({ path, folder, json }) => ({
      video: path,
      findings: await checkManifest(json, folder, context, { given: input, notices }),
    }));
    const next =
      findings.length > 0
        ? "Mend these with edit_video, by each fix or hint, and check again."
        : "Nothing was found. Call render_video.";
    return {
      video,
      ok: findings.every(({ severity }) => severity !== "error"),
      findings,
      notices: mergeNotices(notices),
      next,
    };
  },

  print: ({ findings }) => printFindings(findings).join("\n") || "Nothing was found.",
});

import { z } from "zod";
import { type Finding, findingSchema } from "../check/finding.ts";
import { videoField } from "./summary.ts";
import { defineTool, READS } from "./tool.ts";

export function printFindings(findings: Finding[]): string[] {
  return findings.flatMap(({ severity, code, scene, time, message, hint, fix }) => [
    `${severity} ${code}${scene ? ` in ${scene}` : ""}${time === undefined ? "" : ` at ${time} s`}: ${message}`,
    `  ${hint}`,
    ...(fix ? [`  fix: ${JSON.stringify(fix)}`] : []),
  ]);
}

export const checkVideo = defineTool({
  name: "check_video",
  title: "Check a video",
  description:
    "Find what a viewer would notice, by measuring the real page and pixels. It reports text that is clipped, overlapping, off the safe area, too small, too brief or too faint; missing glyphs and files; soft images; blank or frozen scenes; and a platform's length limit. Pass a finding's fix to edit_video as it is.",
  annotations: { ...READS, openWorldHint: true },
  input: z.strictObject({ video: videoField }),
  output: z.object({
    video: z.string(),
    ok: z.boolean().describe("No finding is an error."),
    findings: z.array(findingSchema),
    next: z.string(),
  }),
  cli: { command: "check", positional: ["video"], example: "check review/video.json" },

  async run({ video }, context) {
    const [{ readVideo }, { checkManifest }] = await Promise.all([
      import("../project/video-file.ts"),
      import("../check/check-manifest.ts"),
    ]);
    const { path, folder, json } = await readVideo(video);
    const findings = await checkManifest(json, folder, context);
    const next =
      findings.length > 0
        ? "Mend these with edit_video, by each fix or hint, and check again."
        : "Nothing was found. Call render_video.";
    return { video: path, ok: findings.every(({ severity }) => severity !== "error"), findings, next };
  },

  print: ({ findings }) => printFindings(findings).join("\n") || "Nothing was found.",
});

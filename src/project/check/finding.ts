import { z } from "zod";
import type { Box } from "../../core/geometry.ts";
import { editSchema } from "../../core/model/edits.ts";
import { toSeconds } from "../../core/model/time.ts";

export const findingSchema = z.object({
  code: z.string(),
  severity: z.enum(["error", "warning"]),
  message: z.string(),
  hint: z.string(),
  scene: z.string().optional().describe("The id of the scene or overlay."),
  time: z.number().optional().describe("Seconds into the video at which to see it."),
  box: z
    .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() })
    .optional()
    .describe("Pixels of the frame."),
  fix: editSchema.optional().describe("An edit for edit_video that mends it."),
});

/** One fault that the check found in a video. */
export type Finding = z.infer<typeof findingSchema>;

/** The fields that say where a finding is. */
export function findingLocation(
  scene: string,
  frame: number,
  fps: number,
  box: Box,
): Pick<Finding, "scene" | "time" | "box"> {
  const { x, y, width, height } = box;
  return {
    scene,
    time: toSeconds(frame, fps),
    box: { x: Math.round(x), y: Math.round(y), width: Math.round(width), height: Math.round(height) },
  };
}

const MAX_FINDINGS_PER_KIND = 2;

/**
 * Sorts findings, errors first. One cause often shows in many labels, so each scene keeps only a few findings with the
 * same code, and says how many more there are.
 */
export function condenseFindings(findings: Finding[]): Finding[] {
  const kinds = new Map<string, Finding[]>();
  for (const finding of findings) {
    const key = finding.time === undefined ? finding.message : `${finding.code} ${finding.scene}`;
    kinds.set(key, [...(kinds.get(key) ?? []), finding]);
  }
  const errorsFirst = (one: Finding, other: Finding): number => one.severity.localeCompare(other.severity);
  return [...kinds.values()]
    .flatMap((kind) => {
      const kept = kind.sort(errorsFirst).slice(0, MAX_FINDINGS_PER_KIND);
      const more = kind.length - MAX_FINDINGS_PER_KIND;
      return kept.map((finding, index) =>
        more > 0 && index === MAX_FINDINGS_PER_KIND - 1
          ? { ...finding, message: `${finding.message} There are ${more} more like it in this scene.` }
          : finding,
      );
    })
    .sort((one, other) => errorsFirst(one, other) || (one.time ?? 0) - (other.time ?? 0));
}

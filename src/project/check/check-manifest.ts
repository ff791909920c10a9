import type { Span } from "../../core/model/time.ts";
import type { Task } from "../../platform/process/task.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import type { SceneDrafts } from "../resolve/scene-finder.ts";
import { type VariableInput, withValues } from "../resolve/variable-values.ts";
import { errorFindings } from "./error-findings.ts";
import { condenseFindings, type Finding } from "./finding.ts";
import { inspectVideo } from "./inspect-video.ts";
import { addOverlapFixes } from "./overlap-fixes.ts";

/**
 * Checks a manifest. If it cannot render, the findings are its problems. Otherwise they are the faults that a viewer
 * would notice.
 */
export async function checkManifest(
  manifest: unknown,
  folder: string,
  task: Task,
  { given = {}, notices = [] }: { given?: VariableInput; notices?: string[] } = {},
): Promise<Finding[]> {
  try {
    const { json, notices: unused } = withValues(manifest, given, folder);
    notices.push(...unused);
    return await checkResolved(await resolveVideo(json, folder, task), folder, task);
  } catch (error) {
    return errorFindings(error, manifest);
  }
}

/** Finds the faults that a viewer would notice, and looks for a fix for each overlap. Throws if a scene throws. */
export async function checkResolved(
  video: ResolvedVideo,
  folder: string,
  task: Task,
  drafts?: SceneDrafts,
): Promise<Finding[]> {
  const { findings, overlaps } = await inspectVideo(video, [{ start: 0, end: video.timeline.frames }], task);
  await addOverlapFixes(video, overlaps, folder, task, drafts);
  return condenseFindings(findings);
}

/** Checks only the scenes that contain these frames. In a video with no scenes, it checks the overlays that do. */
export async function checkAroundFrames(video: ResolvedVideo, frames: number[], task: Task): Promise<Finding[]> {
  const { scenes, overlays } = video.timeline;
  const spans = (scenes.length > 0 ? scenes : overlays).filter(({ start, end }) =>
    frames.some((frame) => start <= frame && frame < end),
  );
  const ranges: Span[] = [];
  for (const { start, end } of spans.toSorted((one, other) => one.start - other.start)) {
    const last = ranges.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else ranges.push({ start, end });
  }
  return inspectVideo(video, ranges, task).then(
    ({ findings }) => condenseFindings(findings),
    (error) => errorFindings(error, video.manifest),
  );
}

import type { Task } from "../platform/process/task.ts";
import type { Project } from "./open-project.ts";
import { type ResolvedVideo, resolveVideo } from "./resolve/resolve-video.ts";
import { speakAndResolve } from "./resolve/speak-and-resolve.ts";
import { type VariableInput, withValues } from "./resolve/variable-values.ts";

interface ResolvedProject {
  video: ResolvedVideo;
  /** A notice for each given value that no variable takes. */
  unusedValueNotices: string[];
}

/** A project with a call's values, to look at. A variable that has none gets a stand-in, and nothing is spoken. */
export async function resolveDraft(project: Project, given: VariableInput, task: Task): Promise<ResolvedProject> {
  const { folder } = project;
  const { json, notices: unused } = withValues(project.json, given, folder);
  return { video: await resolveVideo(json, folder, task), unusedValueNotices: unused };
}

/** A project with a call's values, to deliver. Every variable must have one, and missing narration is spoken. */
export async function resolveFinal(project: Project, given: VariableInput, task: Task): Promise<ResolvedProject> {
  const { folder } = project;
  const { json, notices: unused } = withValues(project.json, given, folder, true);
  return {
    video: await speakAndResolve(() => resolveVideo(json, folder, task), folder, task),
    unusedValueNotices: unused,
  };
}

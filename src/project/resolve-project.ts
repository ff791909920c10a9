import type { Task } from "../platform/process/task.ts";
import type { Project } from "./open-project.ts";
import { type ResolvedVideo, resolveVideo } from "./resolve/resolve-video.ts";
import { speakAndResolve } from "./resolve/speak-and-resolve.ts";
import { type VariableInput, withValues } from "./resolve/variable-values.ts";

interface ResolvedProject {
  video: ResolvedVideo;
  /** A notice for each given value that matches no variable. */
  unusedValueNotices: string[];
}

/** Resolves a project for a preview or a check. A variable with no value gets a placeholder, and nothing is spoken. */
export async function resolveDraft(project: Project, given: VariableInput, task: Task): Promise<ResolvedProject> {
  const { folder } = project;
  const { json, notices } = withValues(project.json, given, folder);
  return { video: await resolveVideo(json, folder, task), unusedValueNotices: notices };
}

/** Resolves a project for a render. Every variable must have a value, and missing narration is spoken. */
export async function resolveFinal(project: Project, given: VariableInput, task: Task): Promise<ResolvedProject> {
  const { folder } = project;
  const { json, notices } = withValues(project.json, given, folder, true);
  return {
    video: await speakAndResolve(() => resolveVideo(json, folder, task), folder, task),
    unusedValueNotices: notices,
  };
}

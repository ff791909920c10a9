import type { Task } from "../host/task.ts";
import type { Project } from "./open-project.ts";
import { type ResolvedVideo, resolveVideo } from "./resolve.ts";
import { resolveSpoken } from "./resolve-spoken.ts";
import { type Given, withValues } from "./values.ts";

interface ResolvedProject {
  video: ResolvedVideo;
  /** A notice for each given value that no variable takes. */
  unused: string[];
}

/** A project with a call's values, to look at. A variable that has none gets a stand-in, and nothing is spoken. */
export async function resolveDraft(project: Project, given: Given, task: Task): Promise<ResolvedProject> {
  const { folder } = project;
  const { json, notices: unused } = withValues(project.json, given, folder);
  return { video: await resolveVideo(json, folder, task), unused };
}

/** A project with a call's values, to deliver. Every variable must have one, and missing narration is spoken. */
export async function resolveFinal(project: Project, given: Given, task: Task): Promise<ResolvedProject> {
  const { folder } = project;
  const { json, notices: unused } = withValues(project.json, given, folder, true);
  return { video: await resolveSpoken(() => resolveVideo(json, folder, task), folder, task), unused };
}

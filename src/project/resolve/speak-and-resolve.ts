import type { Task } from "../../platform/process/task.ts";
import type { ResolvedVideo } from "./resolve-video.ts";

/** Resolves a manifest with all its narration spoken. It is checked first, so that a broken one costs nothing. */
export async function speakAndResolve(
  resolve: () => Promise<ResolvedVideo>,
  folder: string,
  task: Task,
): Promise<ResolvedVideo> {
  const checked = await resolve();
  if (checked.manifest.scenes?.every(({ narration }) => narration === undefined) ?? true) return checked;
  const { speakMissing } = await import("../../providers/speech/narration/speak-missing.ts");
  // Progress may only rise, and the frames are still to come.
  const quiet: Task = { ...task, progress: ({ message }) => task.progress({ fraction: 0, message }) };
  const { notices } = await speakMissing(checked.manifest, folder, quiet);
  const video = await resolve();
  return { ...video, notices: [...notices, ...video.notices] };
}

import type { Task } from "../../platform/process/task.ts";
import type { ResolvedVideo } from "./resolve-video.ts";

/**
 * Speaks a manifest's missing narration, and resolves it. It is resolved once beforehand too, so that nobody pays for
 * the speech of an invalid manifest.
 */
export async function speakAndResolve(
  resolve: () => Promise<ResolvedVideo>,
  folder: string,
  task: Task,
): Promise<ResolvedVideo> {
  const checked = await resolve();
  if (checked.manifest.scenes?.every(({ narration }) => narration === undefined) ?? true) return checked;
  const { speakMissing } = await import("../../providers/speech/narration/speak-missing.ts");
  // Progress must never go down and the render is still to come, so speech reports only its messages.
  const speechTask: Task = { ...task, progress: ({ message }) => task.progress({ fraction: 0, message }) };
  const { notices } = await speakMissing(checked.manifest, folder, speechTask);
  const video = await resolve();
  return { ...video, notices: [...notices, ...video.notices] };
}

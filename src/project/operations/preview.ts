import type { Time } from "../../core/model/time.ts";
import type { Task } from "../../platform/process/task.ts";
import { checkAroundFrames } from "../check/check-manifest.ts";
import type { Finding } from "../check/finding.ts";
import { chooseFrames } from "../deliver/choose-frames.ts";
import { withProject } from "../open-project.ts";
import { resolveDraft } from "../resolve-project.ts";
import type { ProjectSource } from "./project-source.ts";
import { type PreviewOptions, type SavedPreview, savePreview } from "./save-preview.ts";

interface PreviewRequest extends ProjectSource, Omit<PreviewOptions, "folder"> {
  at?: Time | Time[];
  count?: number;
  range?: string;
  /** Also run the layout check on the scenes that are shown. */
  check: boolean;
}

/** Saves a still or a contact sheet of a video, and checks the scenes in it at the same time. */
export function previewProject(
  request: PreviewRequest,
  task: Task,
): Promise<SavedPreview & { findings?: Finding[]; notices: string[] }> {
  return withProject(request, task, async (project) => {
    const { video, unusedValueNotices } = await resolveDraft(project, request, task);
    const notices = [...unusedValueNotices, ...video.notices];
    const frames = chooseFrames(video, request, notices);
    if (request.over && !video.config.transparent)
      notices.push('"over" does not show, because this video is not transparent.');
    const saving = savePreview(video, frames, { ...request, folder: project.folder }, task);
    const checking = request.check
      ? checkAroundFrames(video, frames, { ...task, progress: () => undefined })
      : undefined;
    // Both are waited for, so that a failure of one leaves nothing running.
    await Promise.allSettled([checking, saving]);
    return { ...(await saving), findings: await checking, notices };
  });
}

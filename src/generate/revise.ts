import { collect, type Problem } from "../core/errors/problem.ts";
import type { JsonObject } from "../core/json.ts";
import { type Time, toSeconds } from "../core/model/time.ts";
import { segmentAt } from "../core/timeline/segments.ts";
import { fromRgba } from "../media/pictures/images.ts";
import type { Finding } from "../project/check/finding.ts";
import { chooseFrames } from "../project/deliver/choose-frames.ts";
import { type ResolvedVideo, resolveVideo } from "../project/resolve/resolve-video.ts";
import { renderPrompt } from "../providers/ai/prompts.ts";
import type { ModelSession } from "../providers/ai/session.ts";
import { openPreviewBackground, renderPreview } from "../render/stills/preview.ts";
import { describeDraft } from "./healing/draft.ts";
import { checkDraft, type HealResult, heal, modelChangeSchema } from "./healing/heal.ts";

export interface ReviseRequest {
  manifest: JsonObject;
  folder: string;
  feedback: string;
  at?: Time;
  critique: boolean;
}

const MAX_PICTURE_SIDE = 1280;

/** Asks the model to turn feedback into edits, and heals them. With `critique`, it then sees the result and may edit again. */
export async function revise(
  session: ModelSession,
  { manifest, folder, feedback, at, critique }: ReviseRequest,
  notices: string[],
): Promise<HealResult> {
  const { task } = session;
  const quiet = { ...task, progress: () => undefined };
  const start = { manifest, code: new Map<string, string>() };
  const renderPicture = async (video: ResolvedVideo, frames: number[]): Promise<string> => {
    const labelled = frames.map((frame) => ({ frame, label: segmentAt(video, frame).ids.join(" + ") }));
    const preview = await renderPreview(
      video,
      labelled,
      await openPreviewBackground(undefined, video.config, folder, quiet),
      "layers",
      quiet,
    );
    // sharp resizes before it composites, so the contact sheet is flattened to pixels first.
    const { data, info } = await preview.raw().toBuffer({ resolveWithObject: true });
    const jpeg = await fromRgba(data, info)
      .resize(MAX_PICTURE_SIDE, MAX_PICTURE_SIDE, { fit: "inside", withoutEnlargement: true })
      .jpeg()
      .toBuffer();
    return `data:image/jpeg;base64,${jpeg.toString("base64")}`;
  };

  // The revision need not fix errors that the video already had. The original is checked only once an error turns up.
  let earlierFindings: Promise<Finding[] | undefined> | undefined;
  const mustFix = async ({ code, scene }: Finding): Promise<boolean> => {
    earlierFindings ??= checkDraft(start, folder, task).then(
      ({ findings }) => findings,
      (error) => collect([], error),
    );
    return !(await earlierFindings)?.some(
      (old) => old.code === code && old.scene === scene && old.severity === "error",
    );
  };

  const noFrame = { description: "", image: undefined };
  const attached =
    at === undefined
      ? noFrame
      : await resolveVideo(manifest, folder, quiet).then(async (video) => {
          const [frame = 0] = chooseFrames(video, { at }, []);
          const shows = segmentAt(video, frame).ids.join(" and ");
          return {
            description: `It is about the attached frame, at ${toSeconds(frame, video.config.fps)} s, which shows ${shows}.`,
            image: await renderPicture(video, [frame]),
          };
        });
  task.progress({ fraction: 0.1, message: "Asking the model" });
  const text = renderPrompt("revise", {
    feedback,
    moment: attached.description,
    state: await describeDraft(start, folder),
  });
  const change = await session.ask({ name: "revision", text, image: attached.image, schema: modelChangeSchema });
  const healed = await heal(session, start, change, { folder, mustFix });
  if (!critique) return healed;

  // The revision is valid by now. If the critique fails, it is dropped and the revision stands.
  try {
    const image = await renderPicture(healed.video, chooseFrames(healed.video, {}, []));
    const state = await describeDraft(healed.draft, folder);
    const critiqueChange = await session.ask({
      name: "critique",
      text: renderPrompt("critique", { feedback, state }),
      image,
      schema: modelChangeSchema,
    });
    if (critiqueChange.edits.length + critiqueChange.code.length === 0) return healed;
    const critiqued = await heal(session, healed.draft, critiqueChange, { folder, mustFix });
    return { ...critiqued, attempts: [...healed.attempts, ...critiqued.attempts] };
  } catch (error) {
    task.signal.throwIfAborted();
    const problems: Problem[] = [];
    collect(problems, error);
    notices.push(`The critique was dropped: ${problems[0]?.message}`);
    return healed;
  }
}

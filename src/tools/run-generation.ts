import { dirname } from "node:path";
import { ScenewrightError } from "../core/errors/problem.ts";
import { type GeneratedVideo, generate } from "../generate/generate.ts";
import { generateStory, withProgressRange } from "../generate/generate-story.ts";
import { lengthNotices } from "../generate/narration/pace.ts";
import { extractRequest, findRequestedSeconds } from "../generate/request/brief.ts";
import { explainError } from "../platform/files/file-errors.ts";
import type { Task } from "../platform/process/task.ts";
import { checkResolved } from "../project/check/check-manifest.ts";
import { resolveVideo } from "../project/resolve/resolve-video.ts";
import { openModelSession } from "../providers/ai/open-session.ts";
import type { ModelSession } from "../providers/ai/session.ts";
import { speakMissing } from "../providers/speech/narration/speak-missing.ts";
import { mergeNotices, summariseTimeline } from "./framework/fields.ts";
import type { ToolContext } from "./framework/tool.ts";
import type { GenerateInput, GenerateOutput } from "./generate-video.ts";
import { type Generation, readGeneration } from "./generation-order.ts";
import { renderVideo } from "./render-video.ts";
import { destinationFor } from "./save-video.ts";

type SavedGeneration = GeneratedVideo & Pick<GenerateOutput, "story"> & { saved: { video: string; revision: number } };

const NO_MODEL =
  "No model is configured, so rules mapped the source's structure to scenes, and wrote nothing of their own. Sharpen the words with edit_video.";
/** Of the progress, when a render follows. */
const SHARE_BEFORE_RENDER = 0.4;

export async function runGeneration(input: GenerateInput, context: ToolContext): Promise<GenerateOutput> {
  const generation = await readGeneration(input, context);
  const task = generation.render ? withProgressRange(context, 0, SHARE_BEFORE_RENDER) : context;
  const session = await openModelSession(context.model, task);
  const made = await (generation.isStory ? makeStory : makeScenes)(generation, session, task);
  const { saved, video, findings, story } = made;

  const render =
    generation.render === undefined ? undefined : await renderSaved(saved.video, generation.render, context);
  const notices = [...made.notices, ...video.notices, ...(render?.notices ?? [])];
  const usage = session && session.usage.requests > 0 ? session.usage : undefined;
  return {
    ...saved,
    planner: usage ? "model" : "rules",
    timeline: summariseTimeline(video),
    findings,
    profile: mergeNotices(made.profile),
    usage,
    story,
    render: render?.report,
    notices: mergeNotices([...new Set(notices)]),
    next: render?.next ?? "Look at it with preview_video. get_video shows its words.",
  };
}

async function makeStory(
  { order }: Generation,
  session: ModelSession | undefined,
  task: Task,
): Promise<SavedGeneration> {
  const told = await generateStory(order, session, task);
  task.signal.throwIfAborted();
  const { save } = destinationFor(told.path, "output", order.overwrite);
  return { ...told, saved: await save(told.draft.manifest, "generated") };
}

async function makeScenes(
  { order, destination }: Generation,
  session: ModelSession | undefined,
  task: Task,
): Promise<SavedGeneration> {
  const work = (): Promise<GeneratedVideo> => generate(order, session, task);
  const generated = await (session ? session.withUsageInErrors(work) : work());
  task.signal.throwIfAborted();
  const saved = await destination.save(generated.draft.manifest, "generated", generated.draft.code);
  const made = { ...generated, saved, notices: [...(session ? [] : [NO_MODEL]), ...generated.notices] };
  const { manifest } = generated.video;
  if (!manifest.scenes?.some(({ narration }) => narration)) return made;

  // The words are saved before they are spoken, so that a voice that fails does not cost them.
  const folder = dirname(saved.video);
  const quiet = { ...task, progress: () => undefined };
  const speech = await afterSaving(
    saved.video,
    "narrate_video",
    task,
    speakMissing(manifest, folder, withProgressRange(task, 0.7, 0.95)),
  );
  const video = await resolveVideo(manifest, folder, quiet);
  const unsourced = generated.findings.filter(({ code }) => code === "unsourced-figure");
  const asked = order.seconds ?? findRequestedSeconds(extractRequest(order.brief));
  const length = lengthNotices(video.timeline.frames / video.config.fps, asked, "of narration with edit_video");
  return {
    ...made,
    video,
    findings: [...(await checkResolved(video, folder, quiet)), ...unsourced],
    notices: [...made.notices, ...speech.notices, ...length],
  };
}

async function renderSaved(
  video: string,
  output: string,
  context: ToolContext,
): Promise<{ report: GenerateOutput["render"]; notices?: string[]; next: string }> {
  const rendering = { ...context, ...withProgressRange(context, SHARE_BEFORE_RENDER, 1) };
  const work = renderVideo.run(renderVideo.input.parse({ video, output }), rendering);
  const { notices, next, ...report } = await afterSaving(video, "render_video", context, work);
  return { report, notices, next };
}

/** A failure after the manifest is saved says so, since generating again would be refused, or paid for twice. */
function afterSaving<T>(video: string, tool: string, { signal }: Task, work: Promise<T>): Promise<T> {
  return work.catch((cause) => {
    signal.throwIfAborted();
    const error = explainError(cause);
    const saved = {
      code: "video-saved",
      path: video,
      message: "the video is saved.",
      hint: `Go on from there with ${tool}.`,
    };
    throw new ScenewrightError([...error.problems.slice(0, 30), saved]);
  });
}

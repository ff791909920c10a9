import { dirname } from "node:path";
import { ScenewrightError } from "../../core/errors/problem.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import type { Task } from "../../platform/process/task.ts";
import { checkResolved } from "../../project/check/check-manifest.ts";
import { destinationFor } from "../../project/operations/destination.ts";
import { resolveVideo } from "../../project/resolve/resolve-video.ts";
import type { ChatModel } from "../../providers/ai/model.ts";
import { openModelSession } from "../../providers/ai/open-session.ts";
import type { ModelSession, ModelUsage } from "../../providers/ai/session.ts";
import { speakMissing } from "../../providers/speech/narration/speak-missing.ts";
import { type GeneratedVideo, generate } from "../generate.ts";
import { type GeneratedStory, generateStory, withProgressRange } from "../generate-story.ts";
import { lengthNotices } from "../narration/pace.ts";
import { extractRequest, findRequestedSeconds } from "../request/brief.ts";
import { type GenerateVideoOptions, type Generation, prepareGeneration } from "./generate-options.ts";

interface SavedGeneration extends GeneratedVideo {
  saved: { video: string; revision: number };
  story?: GeneratedStory["story"];
}

const NO_MODEL_NOTICE =
  "No model is configured, so rules mapped the source's structure to scenes, and wrote nothing of their own. Sharpen the words with edit_video.";
/** The share of the progress that generating takes when a render follows. */
const SHARE_BEFORE_RENDER = 0.4;

/** Generates a video and saves it. If the options name a file to render, `render` is then called with both paths. */
export async function generateAndSave<Rendered>(
  options: GenerateVideoOptions,
  task: Task,
  model: ChatModel | undefined,
  render: (video: string, output: string, task: Task) => Promise<Rendered>,
): Promise<SavedGeneration & { usage?: ModelUsage; rendered?: Rendered }> {
  const generation = await prepareGeneration(options, task);
  const generating = generation.render ? withProgressRange(task, 0, SHARE_BEFORE_RENDER) : task;
  const session = await openModelSession(model, generating);
  const generated = await (generation.isStory ? makeStory : makeScenes)(generation, session, generating);
  const usage = session && session.usage.requests > 0 ? session.usage : undefined;
  if (generation.render === undefined) return { ...generated, usage };

  const path = generated.saved.video;
  const rendering = render(path, generation.render, withProgressRange(task, SHARE_BEFORE_RENDER, 1));
  return { ...generated, usage, rendered: await afterSaving(path, "render_video", task, rendering) };
}

async function makeStory(
  { request }: Generation,
  session: ModelSession | undefined,
  task: Task,
): Promise<SavedGeneration> {
  const story = await generateStory(request, session, task);
  task.signal.throwIfAborted();
  const { save } = destinationFor(story.path, "output", request.overwrite);
  return { ...story, saved: await save(story.draft.manifest, "generated") };
}

async function makeScenes(
  { request, destination }: Generation,
  session: ModelSession | undefined,
  task: Task,
): Promise<SavedGeneration> {
  const work = (): Promise<GeneratedVideo> => generate(request, session, task);
  const generated = await (session ? session.withUsageInErrors(work) : work());
  task.signal.throwIfAborted();
  const saved = await destination.save(generated.draft.manifest, "generated", generated.draft.code);
  const result = { ...generated, saved, notices: [...(session ? [] : [NO_MODEL_NOTICE]), ...generated.notices] };
  const { manifest } = generated.video;
  if (!manifest.scenes?.some(({ narration }) => narration)) return result;

  // The manifest is saved before it is spoken, so that it is not lost if the voice fails.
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
  const requestedSeconds = request.seconds ?? findRequestedSeconds(extractRequest(request.brief));
  const length = lengthNotices(
    video.timeline.frames / video.config.fps,
    requestedSeconds,
    "of narration with edit_video",
  );
  return {
    ...result,
    video,
    findings: [...(await checkResolved(video, folder, quiet)), ...unsourced],
    notices: [...result.notices, ...speech.notices, ...length],
  };
}

/** Adds to a failure that the manifest is saved, since generating it again would be refused or paid for twice. */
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

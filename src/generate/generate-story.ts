import { dirname } from "node:path";
import { collect, failOnAny, type Problem, ScenewrightError } from "../core/errors/problem.ts";
import { mergePatch } from "../core/json.ts";
import { resolveFormat } from "../core/model/format.ts";
import { manifestSchema } from "../core/model/schema.ts";
import { openAsset } from "../media/assets/asset-file.ts";
import { explainError } from "../platform/files/file-errors.ts";
import type { Task } from "../platform/process/task.ts";
import { createProjectFolder } from "../project/store/video-file.ts";
import { imageSizeFor, imagesAreConfigured } from "../providers/ai/generate-image.ts";
import type { ModelSession } from "../providers/ai/session.ts";
import { speakMissing } from "../providers/speech/narration/speak-missing.ts";
import type { GeneratedVideo } from "./generate.ts";
import { checkDraft } from "./healing/heal.ts";
import { lengthNotices } from "./narration/pace.ts";
import { chooseSoundSettings } from "./narration/sound-settings.ts";
import type { SourceDocument } from "./plan/plan.ts";
import { chooseBaseSettings, type GenerateRequest, isLogo } from "./request/base-settings.ts";
import { extractRequest, findRequestedSeconds } from "./request/brief.ts";
import { assertImageCount, generateStoryImages } from "./story/generate-images.ts";
import { loadOrWriteStory } from "./story/load-story.ts";
import { projectRelativePath, withOwnPictures } from "./story/own-pictures.ts";
import { readStory, type Story, saveStory, storyPath } from "./story/story-file.ts";
import { buildStoryScenes, buildTitleOverlays } from "./story/story-scenes.ts";
import { describePictures, lacksPicture } from "./story/write-story.ts";
import { truncate } from "./text/shorten.ts";

export interface StoryRequest extends GenerateRequest {
  script?: SourceDocument;
  /** The manifest's path. If it is absent, a new project is created as soon as there is a story to save. */
  video?: string;
  images: boolean;
  overwrite?: boolean;
}

export interface GeneratedStory extends GeneratedVideo {
  path: string;
  story: { file: string; beats: number; imagesGenerated: number; imagesReused: number; linesSpoken: number };
}

const NO_IMAGES_NOTICE =
  "No image model is configured and no assets were given, so each beat got a designed scene from its own words.";

/**
 * Makes a narrated short in stages: script or topic, story lines, pictures, speech, manifest. Each stage is saved as it
 * finishes, so a second call skips it.
 */
export async function generateStory(
  request: StoryRequest,
  session: ModelSession | undefined,
  task: Task,
): Promise<GeneratedStory> {
  const { baseManifest, transitions, profile, transitionPreference } = chooseBaseSettings(request, "short");
  const size = imageSizeFor(resolveFormat(baseManifest.format));
  const seconds = request.seconds ?? findRequestedSeconds(extractRequest(request.brief));
  const notices = [...((request.script ?? request.source)?.notices ?? [])];
  const earlier = request.video === undefined ? undefined : await readStory(storyPath(request.video));
  const saved = earlier && request.video ? { path: storyPath(request.video), story: earlier } : undefined;
  const load = (): Promise<Story> => loadOrWriteStory({ ...request, seconds }, saved, session, notices);
  let story = await (session ? session.withUsageInErrors(load) : load());

  const title = story.title ?? truncate(story.beats[0]?.narration ?? "", 60);
  const path = request.video ?? (await createProjectFolder(title));
  const folder = dirname(path);
  const file = storyPath(path);
  const userPictures = request.assets
    .filter((asset) => !isLogo(asset))
    .map(({ src }) => projectRelativePath(folder, src));
  story = withOwnPictures(
    { ...story, locale: request.sound?.locale ?? story.locale },
    userPictures.length > 0 ? userPictures : (earlier?.madeFrom?.assets ?? []),
    notices,
  );
  // Saving an unchanged story would drop the comments and layout that a person gave the file.
  if (JSON.stringify(story) !== JSON.stringify(earlier)) await saveStory(file, story);

  const imageCounts = { generated: 0, reused: 0 };
  try {
    await checkOwnPictures(story, folder, file, task);
    const hasUserPictures = story.beats.some(({ image = "" }) => story.madeFrom?.assets?.includes(image));
    const canGenerate = request.images && !hasUserPictures && imagesAreConfigured();
    if (canGenerate && session && story.beats.some(lacksPicture)) {
      assertImageCount(story.beats.filter(lacksPicture).length, file);
      story = await describePictures(session, story, request.brief);
      await saveStory(file, story);
    }
    const imageOptions = { video: path, size, canGenerate, imageCounts };
    const generatedImages = request.images
      ? await generateStoryImages(story, imageOptions, withProgressRange(task, 0.1, 0.6))
      : [];
    const pictures = story.beats.map(({ image }, index) => image ?? generatedImages[index]);
    if (request.images && !canGenerate && !pictures.some(Boolean)) notices.push(NO_IMAGES_NOTICE);

    const scenes = buildStoryScenes(story, pictures, transitions);
    const sound = chooseSoundSettings(request, { style: baseManifest.style, scenes, language: story.locale }, profile);
    const overlays = buildTitleOverlays(story, pictures);
    const manifest = mergePatch(
      { version: 1, title },
      { ...baseManifest, ...sound, scenes, ...(overlays.length > 0 && { overlays }) },
    );
    const speech = await speakMissing(manifestSchema.parse(manifest), folder, withProgressRange(task, 0.6, 0.85));
    task.progress({ fraction: 0.85, message: "Checking" });
    const draft = { manifest, code: new Map<string, string>() };
    const { video, findings } = await checkDraft(draft, folder, task);
    const remedy = story.madeFrom?.script ? "in the script" : `in ${file}`;
    notices.push(...speech.notices, ...lengthNotices(video.timeline.frames / video.config.fps, seconds, remedy));
    return {
      draft,
      video,
      findings,
      attempts: [],
      notices,
      profile: [...profile, ...(scenes.length > 1 ? transitionPreference : [])],
      path,
      story: {
        file,
        beats: scenes.length,
        imagesGenerated: imageCounts.generated,
        imagesReused: imageCounts.reused,
        linesSpoken: speech.spoken,
      },
    };
  } catch (cause) {
    task.signal.throwIfAborted();
    const error = explainError(cause);
    throw new ScenewrightError([
      ...error.problems.slice(0, 30),
      howToResume(path, imageCounts.generated + imageCounts.reused, session),
    ]);
  }
}

function howToResume(path: string, images: number, session: ModelSession | undefined): Problem {
  const { requests = 0, inputTokens, outputTokens } = session?.usage ?? {};
  const spent = requests > 0 ? ` Writing used ${inputTokens} input and ${outputTokens} output tokens.` : "";
  return {
    code: "story-saved",
    path: storyPath(path),
    message: `the beats, ${images} ${images === 1 ? "image" : "images"} and any spoken lines are saved.${spent}`,
    hint: `Call generate_video again with the same arguments and output ${JSON.stringify(path)}. Only what is missing is paid for.`,
  };
}

/** Finds a mistyped file name before anything is paid for, and reports its place in story.json. */
async function checkOwnPictures({ beats }: Story, folder: string, file: string, { signal }: Task): Promise<void> {
  const problems: Problem[] = [];
  for (const [index, { image }] of beats.entries()) {
    const place = `${file}: beats[${index}].image`;
    if (image) await openAsset({ src: image, folder, place, signal }).catch((error) => collect(problems, error));
  }
  failOnAny(problems);
}

export function withProgressRange(task: Task, from: number, to: number): Task {
  return {
    ...task,
    progress: (progress) => task.progress({ ...progress, fraction: from + (to - from) * progress.fraction }),
  };
}

import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { collect, fail, type Problem, ScenewrightError } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import { toSeconds } from "../../core/model/time.ts";
import type { Task } from "../../platform/process/task.ts";
import { autofixScene } from "../../render/scenes/autofix.ts";
import { patchCode } from "../../render/scenes/patch.ts";
import { checkAroundFrames } from "../check/check-manifest.ts";
import type { Finding } from "../check/finding.ts";
import { tryScene } from "../check/try-scene.ts";
import { resolveVideo } from "../resolve/resolve-video.ts";
import { copyBankScene, readDraft, readScene, saveDraft, saveScene, sceneFile } from "../store/scene-files.ts";
import { readVideo, videoPath } from "../store/video-file.ts";
import { savePreview } from "./save-preview.ts";

const STILL_COUNT = 4;

interface WriteSceneRequest {
  video: string;
  type: string;
  code?: string;
  edits?: { find: string; replace: string }[];
  /** A bank scene to start from. */
  from?: string;
  /** Start from the code that last failed. */
  draft?: boolean;
  props?: JsonObject;
  /** The code that the caller last saw. Saving is refused if the file has changed since. */
  replaces?: string;
}

interface WrittenScene {
  file: string;
  /** Where the replaced code was kept. */
  previous?: string;
  code: string;
  /** A sentence for each mistake that was fixed automatically. */
  fixes: string[];
  /** The seconds for which the scene was run. */
  duration: number;
  /** The path of a contact sheet. */
  stills: string;
  findings: Finding[];
  notices: string[];
}

/** Runs a custom scene, and saves it only if every frame works. A request that changes nothing only runs it. */
export async function writeCustomScene(request: WriteSceneRequest, task: Task): Promise<WrittenScene> {
  const { type, props } = request;
  const path = videoPath(request.video);
  const folder = dirname(path);
  const manifest = existsSync(path) ? (await readVideo(path)).json : undefined;
  const requested = await buildCode(request, folder);
  const changes = (request.code ?? request.edits ?? request.from ?? request.draft) !== undefined;
  const { code, mended: fixes } = changes ? await autofixScene(requested) : { code: requested, mended: [] };

  const { video } = await tryScene(type, code, folder, manifest, props, task).catch(async (error) => {
    if (!changes || !(error instanceof ScenewrightError) || task.signal.aborted) throw error;
    await saveDraft(folder, type, code);
    throw explainNotSaved(error, fixes);
  });
  const { frames, fps } = video.timeline;
  const stillFrames = chooseStillFrames(frames);
  const { output: stills } = await savePreview(video, stillFrames, { folder }, task);
  const findings = await checkAroundFrames(video, stillFrames, task);
  const saved = changes ? await saveScene(folder, type, code, request.replaces) : { file: sceneFile(folder, type) };
  const notices = await checkUsesOfScene(type, manifest, folder, task);
  return { ...saved, code, fixes, duration: toSeconds(frames, fps), stills, findings, notices };
}

/** Takes the code that the request starts from, and applies its edits. */
async function buildCode({ type, code, edits = [], from, draft }: WriteSceneRequest, folder: string): Promise<string> {
  if ([code, from, draft].filter(Boolean).length > 1)
    fail("conflict", "", "give only one of code, from and draft.", "edits can go with any of them.");
  const readStored = async (): Promise<string | undefined> =>
    (draft ? undefined : await readScene(folder, type)) ?? (await readDraft(folder, type));
  const start = code ?? (from === undefined ? await readStored() : await copyBankScene(from, "from", folder));
  if (start === undefined)
    fail(
      "unknown-scene",
      "type",
      `this project has no ${draft ? "draft of a " : ""}scene "${type}".`,
      "Give its code, or a bank scene to copy in from.",
    );
  return patchCode(start, edits);
}

function explainNotSaved({ problems }: ScenewrightError, fixes: string[]): ScenewrightError {
  const message = `the scene was not saved.${fixes.length > 0 ? ` Lines are those of the mended code. ${fixes.join(" ")}` : ""}`;
  const hint = "To patch this attempt, send edits with draft: true.";
  return new ScenewrightError([...problems, { code: "not-saved", path: "", message, hint }]);
}

/** Frames from 6% to 90% of the scene. They are closer together near the start, where most things move. */
function chooseStillFrames(frames: number): number[] {
  const chosen = Array.from({ length: STILL_COUNT }, (_, index) =>
    Math.floor((frames - 1) * (0.06 + (0.84 * index ** 1.5) / (STILL_COUNT - 1) ** 1.5)),
  );
  return [...new Set(chosen)];
}

/** New code can break a manifest that already uses the scene, for example by renaming a prop. */
async function checkUsesOfScene(type: string, manifest: unknown, folder: string, task: Task): Promise<string[]> {
  if (!JSON.stringify(manifest ?? "").includes(`"${type}"`)) return [];
  const problems: Problem[] = [];
  await resolveVideo(manifest, folder, task).catch((error) => collect(problems, error));
  return problems.map(({ path, message, hint }) => `The video now needs an edit. ${path}: ${message} ${hint}`);
}

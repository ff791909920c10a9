import { collect, fail } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { applyEdits } from "../../core/model/edits.ts";
import { describeNote } from "../../core/model/note.ts";
import type { Time } from "../../core/model/time.ts";
import type { Task } from "../../platform/process/task.ts";
import { resolveVideo } from "../../project/resolve/resolve-video.ts";
import { changeVideo } from "../../project/store/history.ts";
import { listOpenNotes, resolveNotes } from "../../project/store/notes.ts";
import { rewriteManifest } from "../../project/store/rewrite-json.ts";
import { saveScene } from "../../project/store/scene-files.ts";
import { readVideo, rememberVideo } from "../../project/store/video-file.ts";
import type { ChatModel } from "../../providers/ai/model.ts";
import { openModelSession } from "../../providers/ai/open-session.ts";
import type { ModelUsage } from "../../providers/ai/session.ts";
import type { HealResult } from "../healing/heal.ts";
import { revise } from "../revise.ts";

interface ReviseVideoOptions {
  video: string;
  /** The default is the video's open notes. */
  feedback?: string;
  at?: Time;
  critique?: boolean;
}

interface RevisedVideo extends HealResult {
  path: string;
  revision: number;
  /** The ids of the notes that the change dealt with. */
  resolvedNotes: string[];
  usage: ModelUsage;
  notices: string[];
}

/** Has the model change a saved video as the feedback asks, and saves the change as one revision. */
export async function reviseAndSave(
  options: ReviseVideoOptions,
  task: Task,
  model: ChatModel | undefined,
): Promise<RevisedVideo> {
  const { path, folder, text, json } = await readVideo(options.video);
  if (!isObject(json)) fail("wrong-type", path, "this is not a manifest.", "Replace it with create_video.");
  const notes = options.feedback
    ? []
    : await listOpenNotes(path, await resolveVideo(json, folder, task).catch((error) => collect([], error)));
  const feedback =
    (options.feedback ?? notes.map(describeNote).join("\n")) ||
    fail("missing", "feedback", "there is no feedback, and the video has no open notes.", "Say what should change.");
  const at = options.at ?? (notes.length === 1 ? notes[0]?.at : undefined);
  const session = (await openModelSession(model, task)) ?? failWithoutModel(json);
  const notices: string[] = [];
  const request = { manifest: json, folder, feedback, at, critique: options.critique ?? false };
  const revised = await session.withUsageInErrors(() => revise(session, request, notices));
  task.signal.throwIfAborted();

  const { draft, attempts } = revised;
  const changed = attempts.some(({ edits, code }) => edits.length + code.length > 0);
  if (!changed) notices.push(`The model changed nothing: ${attempts[0]?.summary}`);
  // The manifest is not locked while the model works, so someone may have changed it.
  const revision = await changeVideo(path, async (current) => {
    if (current?.text !== text)
      fail("stale-revision", "video", "the video changed while the model was working.", "Call revise_video again.");
    for (const [type, code] of draft.code) {
      const { file, previous } = await saveScene(folder, type, code);
      if (previous) notices.push(`${file} changed, which undo does not take back. Its earlier code is in ${previous}.`);
    }
    return {
      text: changed ? rewriteManifest(text, json, draft.manifest) : text,
      summary: `revised: ${feedback}`.slice(0, 200),
    };
  });
  const resolvedNotes = changed ? notes.map(({ id }) => id) : [];
  await resolveNotes(path, resolvedNotes);
  await rememberVideo(path);
  return { ...revised, path, revision, resolvedNotes, usage: session.usage, notices };
}

/** Fails with a hint that shows the calling agent how to make the change itself. */
function failWithoutModel(manifest: JsonObject): never {
  const { scenes = [], overlays = [] } = applyEdits(manifest, []);
  const entries = [scenes, overlays].flat().filter(isObject).slice(0, 40);
  const hint = [
    "Make the change yourself with edit_video.",
    `Words and content: [{"op":"update","id":"${entries[0]?.id ?? "intro"}","props":{…}}]. Longer or shorter: "duration" in the same edit.`,
    'Colour, size and speed: [{"op":"set","style":{"colors":{"accent":"#ff5a1f"},"layout":{"scale":1.15},"motion":{"pace":1.3}}}].',
    'Sound: "narration" in an update, and [{"op":"set","voice":{…},"captions":"pop"}] or [{"op":"add","audio":{"src":"music.mp3","loop":true,"duck":true}}].',
    `The ids are: ${entries.map(({ id, props }) => `${id} (${Object.keys(Object(props)).join(", ")})`).join("; ")}.`,
    "A custom scene's code is changed with write_scene. To give the server a model, set OPENAI_API_KEY or OPENAI_BASE_URL.",
  ];
  return fail("no-model", "", "no model is configured, so nothing was changed.", hint.join("\n  "));
}

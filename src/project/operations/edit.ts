import { dirname } from "node:path";
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { isObject } from "../../core/json.ts";
import { applyEdits, describeEdit, type Edit } from "../../core/model/edits.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { Task } from "../../platform/process/task.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import {
  assertRevision,
  changeVideo,
  type ManifestChange,
  type ManifestRevision,
  readRevision,
} from "../store/history.ts";
import { assertNotesExist, resolveNotes } from "../store/notes.ts";
import { rewriteManifest } from "../store/rewrite-json.ts";
import { existingVideoPath, rememberVideo } from "../store/video-file.ts";

interface EditOptions {
  video: string;
  edits?: Edit[];
  undo?: boolean;
  restore?: number;
  /** The revision that the caller last saw. The edit is refused if the video has changed since. */
  revision?: number;
  /** The ids of notes to mark as resolved. */
  resolve?: string[];
}

/** Applies edits, undoes or restores, as one new revision. Nothing is saved unless the result resolves. */
export async function editManifest(
  { video: given, edits, undo, restore, revision: expected, resolve: noteIds = [] }: EditOptions,
  task: Task,
): Promise<{ path: string; revision: number; video: ResolvedVideo }> {
  const actions = [edits, undo, restore].filter(Boolean).length;
  if (actions > 1 || actions + noteIds.length === 0) {
    fail(
      "conflict",
      "",
      "give exactly one of edits, undo and restore.",
      'For example, edits: [{"op": "update", "id": "intro", "props": {"title": "New"}}].',
    );
  }
  const path = await existingVideoPath(given);
  if (noteIds.length > 0) await assertNotesExist(path, noteIds);
  const goesBack = Boolean(undo || restore);
  let video: ResolvedVideo | undefined;
  const revision = await changeVideo(path, async (current) => {
    if (!current) fail("video-not-found", "video", `${path} is gone.`, "Create it again.");
    assertRevision(current, expected);
    // A call that only resolves notes leaves the manifest as it is.
    let change: ManifestChange = current;
    if (edits) change = changeByEdits(path, current, edits);
    if (goesBack) change = await changeToRevision(path, current, restore);
    try {
      video = await resolveVideo(parseJson(change.text, path), dirname(path), task);
    } catch (error) {
      throw goesBack ? explainBrokenRevision(error, restore ? "restore" : "undo") : error;
    }
    return change;
  });
  if (!video) throw new Error("The edit was saved unchecked.");
  await resolveNotes(path, noteIds);
  await rememberVideo(path);
  return { path, revision, video };
}

/** Says that the problems belong to the earlier revision, so that nobody looks for them in the current one. */
function explainBrokenRevision(error: unknown, path: string): unknown {
  if (!(error instanceof ScenewrightError)) return error;
  const message = "that revision has the problems below, so the video was left as it is.";
  const hint = "Restore another revision from get_video's history, or put back the files that it needs.";
  return new ScenewrightError([{ code: "unsound-revision", path, message, hint }, ...error.problems]);
}

function changeByEdits(path: string, { text }: ManifestRevision, edits: Edit[]): ManifestChange {
  const before = parseJson(text, path);
  if (!isObject(before)) fail("wrong-type", path, "this is not a manifest.", "Replace it with create_video, or undo.");
  return {
    text: rewriteManifest(text, before, applyEdits(before, edits)),
    summary: edits.map(describeEdit).join("; ").slice(0, 200),
  };
}

/** Restores revision `restore`, or else undoes. An undo copies its target's parent, so the next undo goes further back. */
async function changeToRevision(
  path: string,
  current: ManifestRevision,
  restore: number | undefined,
): Promise<ManifestChange> {
  const number =
    restore ??
    current.parent ??
    fail("nothing-to-undo", "undo", "this is the video's first state.", "get_video shows the history.");
  const target = number === current.revision ? current : await readRevision(path, number);
  if (!target)
    fail(
      "unknown-revision",
      restore ? "restore" : "undo",
      `revision ${number} is not in the history.`,
      "get_video shows the history.",
    );
  return restore
    ? { text: target.text, summary: `restored revision ${number}` }
    : { text: target.text, summary: `undo, back to revision ${number}`, parent: target.parent };
}

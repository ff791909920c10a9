import { dirname } from "node:path";
import { z } from "zod";
import { fail, ScenewrightError } from "../core/errors/problem.ts";
import { isObject } from "../core/json.ts";
import { applyEdits, describeEdit, type Edit, editSchema } from "../core/model/edits.ts";
import { parseJson } from "../platform/files/read-text.ts";
import type { ResolvedVideo } from "../project/resolve/resolve-video.ts";
import type { ManifestChange, ManifestRevision } from "../project/store/history.ts";
import { mergeNotices, printSavedVideo, savedVideoSchema, summariseTimeline, videoField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const editVideo = defineTool({
  name: "edit_video",
  title: "Edit a video",
  description: `Change a video by the ids in its timeline. The edits apply in order, all or none, and each call is one step of history. Example:
[{"op":"update","id":"intro","props":{"title":"New"},"duration":"4s"},{"op":"set","style":{"colors":{"accent":"#ff5a1f"}}}]
For bigger overlays set style.layout.scale (1.2), and for quicker movement style.motion.pace. Give one of edits, undo and restore.`,
  annotations: { ...WRITES, openWorldHint: true },
  input: z.strictObject({
    video: videoField,
    edits: z.array(editSchema).min(1).max(500).optional().describe("The changes."),
    undo: z.boolean().optional().describe("Take back the last change. Repeat to go further."),
    restore: z.int().min(1).optional().describe("Return to a revision from get_video's history."),
    revision: z.int().optional().describe("Refuse unless the video is still at this revision."),
    resolve: z.array(z.string()).optional().describe("Ids of the user's notes that are now dealt with."),
  }),
  output: savedVideoSchema,
  cli: {
    command: "edit",
    positional: ["video"],
    short: { edits: "e" },
    example: `edit review/video.json --edits '[{"op":"set","style":"bold"}]'`,
  },

  async run({ video, edits, undo, restore, revision: expected, resolve = [] }, context) {
    const ways = [edits, undo, restore].filter(Boolean).length;
    if (ways > 1 || ways + resolve.length === 0) {
      fail(
        "conflict",
        "",
        "give exactly one of edits, undo and restore.",
        'For example, edits: [{"op": "update", "id": "intro", "props": {"title": "New"}}].',
      );
    }
    const [{ resolveVideo }, { assertRevision, changeVideo }, { existingVideoPath, rememberVideo }, notes] =
      await Promise.all([
        import("../project/resolve/resolve-video.ts"),
        import("../project/store/history.ts"),
        import("../project/store/video-file.ts"),
        import("../project/store/notes.ts"),
      ]);
    const path = await existingVideoPath(video);
    if (resolve.length > 0) await notes.assertNotesExist(path, resolve);
    let resolved: ResolvedVideo | undefined;
    const revision = await changeVideo(path, async (current) => {
      if (!current) fail("video-not-found", "video", `${path} is gone.`, "Create it again.");
      assertRevision(current, expected);
      const change =
        ways === 0 ? current : edits ? await edited(path, current, edits) : await returnedTo(path, current, restore);
      try {
        resolved = await resolveVideo(parseJson(change.text, path), dirname(path), context);
      } catch (error) {
        throw edits || ways === 0 ? error : unsoundRevision(error, restore ? "restore" : "undo");
      }
      return change;
    });
    if (!resolved) throw new Error("The edit was saved unchecked.");
    await notes.resolveNotes(path, resolve);
    await rememberVideo(path);
    const next = "See the change with preview_video, or call render_video.";
    return {
      video: path,
      revision,
      timeline: summariseTimeline(resolved),
      notices: mergeNotices(resolved.notices),
      next,
    };
  },

  print: printSavedVideo,
});

/** Without this, the earlier revision's problems would read as the present one's. */
function unsoundRevision(error: unknown, path: string): unknown {
  if (!(error instanceof ScenewrightError)) return error;
  const message = "that revision has the problems below, so the video was left as it is.";
  const hint = "Restore another revision from get_video's history, or put back the files that it needs.";
  return new ScenewrightError([{ code: "unsound-revision", path, message, hint }, ...error.problems]);
}

async function edited(path: string, { text }: ManifestRevision, edits: Edit[]): Promise<ManifestChange> {
  const { rewriteManifest } = await import("../project/store/rewrite-json.ts");
  const before = parseJson(text, path);
  if (!isObject(before)) fail("wrong-type", path, "this is not a manifest.", "Replace it with create_video, or undo.");
  return {
    text: rewriteManifest(text, before, applyEdits(before, edits)),
    summary: edits.map(describeEdit).join("; ").slice(0, 200),
  };
}

/** An undo takes over the earlier revision's place in the line, so that the next undo goes further back. */
async function returnedTo(
  path: string,
  current: ManifestRevision,
  restore: number | undefined,
): Promise<ManifestChange> {
  const { readRevision } = await import("../project/store/history.ts");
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

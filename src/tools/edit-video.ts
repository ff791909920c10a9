import { z } from "zod";
import { editSchema } from "../core/model/edits.ts";
import { mergeNotices, savedVideoSchema, summariseTimeline, videoField } from "./framework/fields.ts";
import { printSavedVideo } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const editVideo = defineTool({
  name: "edit_video",
  title: "Edit a video",
  description: `Change a video by the ids in its timeline. The edits apply in order, all or none, and each call is one step of history. Example:
[{"op":"update","id":"intro","props":{"title":"New"},"duration":"4s"},{"op":"set","style":{"colors":{"accent":"#ff5a1f"}}}]
For bigger overlays set style.layout.scale (1.2), and for quicker movement style.motion.pace. Give one of edits, undo and restore.`,
  annotations: { ...WRITES, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "studio"],
  http: { immediate: true },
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

  async run(input, context) {
    const { editManifest } = await import("../project/operations/edit.ts");
    const { path, revision, video } = await editManifest(input, context);
    return {
      video: path,
      revision,
      timeline: summariseTimeline(video),
      notices: mergeNotices(video.notices),
      next: "See the change with preview_video, or call render_video.",
    };
  },

  print: printSavedVideo,
});

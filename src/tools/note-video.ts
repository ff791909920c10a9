import { z } from "zod";
import { describeNote, noteSchema } from "../core/model/note.ts";
import { timeSchema } from "../core/model/time.ts";
import { videoField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const { text, scene, element, point } = noteSchema.shape;

export const noteVideo = defineTool({
  name: "note_video",
  title: "Leave a note",
  description: "Leave a note for the agent at a moment of a video, or resolve notes. get_video lists the open ones.",
  annotations: WRITES,
  frontEnds: ["cli", "library", "http", "studio", "chat-player"],
  http: { immediate: true },
  input: z.strictObject({
    video: videoField,
    text: text.optional().describe("What should change."),
    at: timeSchema.optional().describe("A time, or a scene's id. The default is the scene, or the start."),
    scene,
    element,
    point,
    resolve: z.array(z.string()).optional().describe("The ids of notes that are dealt with."),
  }),
  output: z.object({ note: z.string().optional(), notes: z.array(noteSchema) }),
  cli: { command: "note", positional: ["video", "text"], example: 'note review/video.json "Bigger" --at 2s' },

  async run(input, context) {
    const { updateNotes } = await import("../project/operations/note.ts");
    return updateNotes(input, context);
  },

  print: ({ notes }) => notes.map(describeNote).join("\n") || "No notes are open.",
});

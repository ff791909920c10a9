import { z } from "zod";
import { collect, fail, suggest } from "../core/errors/problem.ts";
import { describeNote, noteSchema } from "../core/model/note.ts";
import { timeSchema, toSeconds } from "../core/model/time.ts";
import { segmentAt } from "../core/timeline/segments.ts";
import { chooseFrames } from "../project/deliver/choose-frames.ts";
import { videoField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const { text, scene, element, point } = noteSchema.shape;

export const noteVideo = defineTool({
  name: "note_video",
  title: "Leave a note",
  description: "Leave a note for the agent at a moment of a video, or resolve notes. get_video lists the open ones.",
  annotations: WRITES,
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

  async run({ video: given, text, at, resolve = [], ...place }, context) {
    if (!text && resolve.length === 0)
      fail("missing", "text", "there is no note.", "Give its text, or ids in resolve.");
    const [{ readVideo }, { resolveVideo }, notes] = await Promise.all([
      import("../project/store/video-file.ts"),
      import("../project/resolve/resolve-video.ts"),
      import("../project/store/notes.ts"),
    ]);
    const { path, folder, json } = await readVideo(given);
    await notes.assertNotesExist(path, resolve);
    // A note in plain seconds is kept even while the agent has the manifest in pieces.
    const video = await resolveVideo(json, folder, context).catch((error) =>
      text && typeof at !== "number" ? Promise.reject(error) : collect([], error),
    );
    let note: string | undefined;
    if (text && video) {
      const ids = [...video.clips.keys(), "captions"];
      if (place.scene && !ids.includes(place.scene))
        fail("unknown-id", "scene", `there is no scene or overlay "${place.scene}".`, suggest(place.scene, ids));
      const [frame = 0] = chooseFrames(video, { at: at ?? place.scene ?? 0 }, []);
      const { ids: shown, shot } = segmentAt(video, frame);
      const scene = place.scene ?? (video.clips.has(String(at)) ? String(at) : shown[shot.transition ? 1 : 0]);
      note = await notes.addNote(path, { text, at: toSeconds(frame, video.config.fps), ...place, scene }, video);
    } else if (text) {
      note = await notes.addNote(path, { text, at: Math.max(0, Number(at)), ...place });
    }
    await notes.resolveNotes(path, resolve);
    return { note, notes: await notes.listOpenNotes(path, video) };
  },

  print: ({ notes }) => notes.map(describeNote).join("\n") || "No notes are open.",
});

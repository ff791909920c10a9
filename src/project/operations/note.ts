import { collect, fail } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import type { Note } from "../../core/model/note.ts";
import { type Time, toSeconds } from "../../core/model/time.ts";
import { segmentAt } from "../../core/timeline/segments.ts";
import type { Task } from "../../platform/process/task.ts";
import { chooseFrames } from "../deliver/choose-frames.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import { addNote, assertNotesExist, listOpenNotes, resolveNotes } from "../store/notes.ts";
import { readVideo } from "../store/video-file.ts";

interface NoteOptions extends Pick<Note, "scene" | "element" | "point"> {
  video: string;
  text?: string;
  at?: Time;
  /** The ids of notes to mark as resolved. */
  resolve?: string[];
}

/** Adds a note, resolves others, or both. Returns the new note's id and all the open notes. */
export async function updateNotes(
  { video: given, text, at, resolve: noteIds = [], ...target }: NoteOptions,
  task: Task,
): Promise<{ note?: string; notes: Note[] }> {
  if (!text && noteIds.length === 0) fail("missing", "text", "there is no note.", "Give its text, or ids in resolve.");
  const { path, folder, json } = await readVideo(given);
  await assertNotesExist(path, noteIds);
  // A time in plain seconds needs no timeline, so such a note is saved even while the manifest is broken.
  const video = await resolveVideo(json, folder, task).catch((error) =>
    text && typeof at !== "number" ? Promise.reject(error) : collect([], error),
  );
  let note: string | undefined;
  if (text && video) {
    const { seconds, scene } = locateNote(video, at, target.scene);
    note = await addNote(path, { text, at: seconds, ...target, scene }, video);
  } else if (text) {
    note = await addNote(path, { text, at: Math.max(0, Number(at)), ...target });
  }
  await resolveNotes(path, noteIds);
  return { note, notes: await listOpenNotes(path, video) };
}

/** Finds a note's time from its scene, or its scene from its time. During a transition, the incoming scene is chosen. */
function locateNote(
  video: ResolvedVideo,
  at: Time | undefined,
  scene: string | undefined,
): { seconds: number; scene?: string } {
  const ids = [...video.clips.keys(), "captions"];
  if (scene && !ids.includes(scene))
    fail("unknown-id", "scene", `there is no scene or overlay "${scene}".`, suggest(scene, ids));
  const [frame = 0] = chooseFrames(video, { at: at ?? scene ?? 0 }, []);
  const { ids: shown, shot } = segmentAt(video, frame);
  return {
    seconds: toSeconds(frame, video.config.fps),
    scene: scene ?? (video.clips.has(String(at)) ? String(at) : shown[shot.transition ? 1 : 0]),
  };
}

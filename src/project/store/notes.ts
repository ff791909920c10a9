import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { fail, formatPath } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { stringsIn } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import { type Note, noteSchema } from "../../core/model/note.ts";
import type { Composition } from "../../core/timeline/segments.ts";
import type { PlacedClip } from "../../core/timeline/timeline.ts";
import { withLock } from "../../platform/files/lock.ts";
import { readRecord } from "../../platform/files/read-record.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";

const MAX_ELEMENT_CHARACTERS = 200;

const fileSchema = z.object({
  version: z.literal(1),
  /** `into` is the note's time in seconds from the start of its scene. `made` and `resolved` are ISO dates. */
  notes: z.array(noteSchema.extend({ into: z.number().optional(), made: z.string(), resolved: z.string().optional() })),
});

type StoredNotes = z.infer<typeof fileSchema>["notes"];

export function notesPath(video: string): string {
  return join(dirname(video), ".scenewright", "notes", basename(video));
}

async function readNotes(video: string): Promise<StoredNotes> {
  const path = notesPath(video);
  if (!existsSync(path)) return [];
  const file = await readRecord(path, fileSchema);
  return (
    file?.notes ??
    fail(
      "notes-unreadable",
      path,
      "these notes are damaged, or from a newer release.",
      "Upgrade, or move the file away.",
    )
  );
}

function changeNotes(video: string, change: (notes: StoredNotes) => StoredNotes): Promise<StoredNotes> {
  return withLock(notesPath(video), async () => {
    const notes = change(await readNotes(video));
    await writeAtomic(notesPath(video), `${JSON.stringify({ version: 1, notes }, null, 2)}\n`);
    return notes;
  });
}

function spanOf(video: Composition | undefined, id: string | undefined): PlacedClip | undefined {
  return video && [...video.timeline.scenes, ...video.timeline.overlays].find((placed) => placed.id === id);
}

/**
 * Lists the notes that are not resolved. Given the current `video`, a note's time follows its scene if that has moved.
 */
export async function listOpenNotes(path: string, video?: Composition): Promise<Note[]> {
  const open = (await readNotes(path)).filter(({ resolved }) => !resolved);
  return open.map(({ into, made: _made, resolved: _resolved, ...note }) => {
    const span = spanOf(video, note.scene);
    if (!video) return note;
    const { fps, frames } = video.timeline;
    const frame = span && into !== undefined ? Math.min(span.end - 1, span.start + into * fps) : note.at * fps;
    return { ...note, at: Math.round((1000 * Math.min(frames - 1, Math.round(frame))) / fps) / 1000 };
  });
}

/** Returns the new note's id. If the note is about text that equals one of the scene's props, it records which. */
export async function addNote(path: string, given: Omit<Note, "id" | "prop">, video?: Composition): Promise<string> {
  const normalize = (text = ""): string => text.toLowerCase().replace(/\s+/g, "");
  const span = spanOf(video, given.scene);
  const strings = [...stringsIn(video?.clips.get(given.scene ?? "")?.props)];
  const prop = given.element
    ? strings.find(({ text }) => normalize(text) === normalize(given.element))?.path
    : undefined;
  const notes = await changeNotes(path, (earlier) => {
    if (earlier.filter(({ resolved }) => !resolved).length >= LIMITS.notes)
      fail("too-large", "text", `this video has ${LIMITS.notes} open notes, which is the limit.`, "Resolve some.");
    const note = {
      id: `note-${earlier.length + 1}`,
      ...given,
      element: given.element?.slice(0, MAX_ELEMENT_CHARACTERS),
      prop: prop && formatPath(["props", ...prop]),
      into: span && video && Math.max(0, given.at - span.start / video.timeline.fps),
      made: new Date().toISOString(),
    };
    return [...earlier, note];
  });
  return notes.at(-1)?.id ?? "";
}

export async function assertNotesExist(path: string, ids: string[]): Promise<void> {
  const known = (await readNotes(path)).map(({ id }) => id);
  for (const id of ids.filter((candidate) => !known.includes(candidate)))
    fail("unknown-id", "resolve", `there is no note "${id}".`, suggest(id, known));
}

/** Marks notes as resolved. They stay in the file. */
export async function resolveNotes(path: string, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const now = new Date().toISOString();
  await changeNotes(path, (notes) => notes.map((note) => (ids.includes(note.id) ? { resolved: now, ...note } : note)));
}

import { join } from "node:path";
import { z } from "zod";
import { voiceProviderSchema } from "../../../core/model/sound.ts";
import { type MonoSound, secondsOf, toWav } from "../../../media/audio/mono.ts";
import { digest, digestFile } from "../../../platform/files/digest.ts";
import { readRecords, wordsSchema, writeRecords } from "./records.ts";

/** Where word times come from, best first. */
const timingSchema = z.enum(["voice", "file", "transcript", "pauses"]);
export type WordTimingSource = z.infer<typeof timingSchema>;

const takeSchema = z.object({
  version: z.literal(1),
  text: z.string(),
  voice: z.object({
    provider: voiceProviderSchema,
    id: z.string(),
    name: z.string(),
    model: z.string().optional(),
    speed: z.number(),
    instructions: z.string().optional(),
  }),
  /**
   * The fields that the manifest gave. A take made for a named voice is not reused for a line that asks for the
   * default.
   */
  stated: z.array(z.enum(["provider", "name", "model"])),
  at: z.string(),
  /** The digest of the WAV file beside it, which is also that file's name. */
  sound: z.string().regex(/^[0-9a-f]{32}$/),
  seconds: z.number().positive(),
  timing: timingSchema,
  words: wordsSchema,
});

/** One stored recording of a line by one voice. `path` is its WAV file. */
export type Take = z.infer<typeof takeSchema> & { path: string };

type NewTake = Pick<Take, "text" | "voice" | "stated" | "timing" | "words">;

/** Every stored take of a text, latest first. Their sound files are not checked: use `firstIntactTake`. */
export async function readTakes(store: string[], text: string): Promise<Take[]> {
  return (await readRecords(store, digest(text), takeSchema))
    .filter(({ record }) => record.text === text)
    .map(({ record, folder }) => ({ ...record, path: join(folder, `${record.sound}.wav`) }))
    .sort((one, other) => other.at.localeCompare(one.at));
}

/** The first take whose sound file still has the digest that its record names. */
export async function firstIntactTake(takes: Take[]): Promise<Take | undefined> {
  for (const take of takes) if ((await digestFile(take.path).catch(() => "")) === take.sound) return take;
  return undefined;
}

/** Identifies how a voice sounds. It is part of a stored file's name, so its inputs must not change. */
export function voiceKey({ provider, id, model, speed, instructions }: Take["voice"]): string {
  return digest([provider, id, model, speed, instructions]);
}

export async function saveTake(store: string[], take: NewTake, samples: MonoSound): Promise<Take> {
  const { text, voice, stated, timing, words } = take;
  const wav = toWav(samples);
  const at = new Date().toISOString();
  const sound = digest(wav);
  const seconds = secondsOf(samples);
  const record = { version: 1 as const, text, voice, stated, at, sound, seconds, timing, words };
  // The record is written last, so that it never names a sound that is not there.
  const folder = await writeRecords(store, digest(text), [
    [`${sound}.wav`, wav],
    [`${digest([voiceKey(voice), stated]).slice(0, 12)}.json`, JSON.stringify(record)],
  ]);
  return { ...record, path: join(folder, `${sound}.wav`) };
}

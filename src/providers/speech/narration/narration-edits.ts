import { fail } from "../../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../../core/json.ts";
import { resolveFormat } from "../../../core/model/format.ts";
import type { Manifest } from "../../../core/model/schema.ts";
import type { Task } from "../../../platform/process/task.ts";
import { isDraftProvider } from "../adapters/index.ts";
import { type NarrationLine, toNarrationObject } from "./find-line.ts";
import { splitRecording } from "./split-recording.ts";
import { normaliseSpokenText } from "./split-text.ts";

// Each function takes a manifest twice, as raw JSON and parsed, and returns the raw JSON with its change.

/** Splits one recording of the whole script, and gives each narrated scene its part as a trim. */
export async function withRecording(
  json: JsonObject,
  { scenes = [], format }: Manifest,
  recording: { src: string; words?: string },
  { folder, notices }: { folder: string; notices: string[] },
  task: Task,
): Promise<JsonObject> {
  const scripted = scenes
    .map(({ narration = "" }, index) => ({ ...toNarrationObject(narration), index }))
    .filter(({ text }) => normaliseSpokenText(text));
  if (scripted.length === 0)
    fail(
      "no-narration",
      "scenes",
      "no scene has narration to find in the recording.",
      'Give each scene its words as "narration".',
    );
  const context = { fps: resolveFormat(format).fps, folder, place: "recording" };
  const split = await splitRecording(
    recording,
    scripted.map(({ text = "" }) => text),
    context,
    task,
  );
  notices.push(...split.notices);
  const narrations = new Map(
    scripted.map(({ index, text, volume }, at) => [index, { text, ...recording, trim: split.trims[at], volume }]),
  );
  const entries: unknown[] = Array.isArray(json.scenes) ? json.scenes : [];
  return {
    ...json,
    scenes: entries.map((entry, index) =>
      isObject(entry) && narrations.has(index) ? { ...entry, narration: narrations.get(index) } : entry,
    ),
  };
}

/**
 * Writes a voice that was picked by default into the manifest, so that every machine continues with it. A draft voice
 * is not written, so that setting a key later still replaces it.
 */
export function withPinnedVoice(
  json: JsonObject,
  { voice, scenes = [] }: Manifest,
  lines: Map<number, NarrationLine>,
  notices: string[],
): JsonObject {
  const given = typeof voice === "string" ? { provider: voice, name: undefined } : voice;
  const used = [...lines].flatMap(([index, line]) =>
    line.voice && !toNarrationObject(scenes[index]?.narration ?? "").voice ? line.voice : [],
  );
  const [picked] = used;
  if (!picked || isDraftProvider(picked.provider) || given?.name || used.some(({ id }) => id !== picked.id))
    return json;
  notices.push(`The voice is ${picked.name} (${picked.provider}), which is now set in the manifest.`);
  return { ...json, voice: { ...given, provider: picked.provider, name: picked.id } };
}

import { fail } from "../../../core/errors/problem.ts";
import type { Word } from "../../../core/model/captions.ts";
import type { Narration, VoiceInput } from "../../../core/model/sound.ts";
import { type AssetFile, openAsset } from "../../../media/assets/asset-file.ts";
import { estimateSpokenMs } from "../../../media/captions/fill-times.ts";
import { distributeTime, splitWords } from "../../../media/captions/split-words.ts";
import type { Task } from "../../../platform/process/task.ts";
import { isDraftProvider } from "../adapters/index.ts";
import type { FullVoice } from "../adapters/speaker.ts";
import { speechStoreFolders } from "../store/records.ts";
import type { WordTimingSource } from "../store/takes.ts";
import { buildVoiceRequest, chooseTake } from "./choose-take.ts";
import { resolveRecordedLine } from "./recording.ts";
import { normaliseSpokenText } from "./split-text.ts";

export interface NarrationLine {
  /** In milliseconds from the line's start. */
  words: Word[];
  seconds: number;
  volume: number;
  /** Absent if the line has not been spoken yet. `words` and `seconds` are then estimates. */
  sound?: { file: AssetFile; from: number; to?: number };
  draft: boolean;
  timing?: WordTimingSource;
  /** Absent for a recording. */
  voice?: FullVoice;
}

interface LineContext {
  voice?: VoiceInput;
  locale: string;
  fps: number;
  folder: string;
  place: string;
}

type NarrationObject = Exclude<Narration, string>;

export function toNarrationObject(narration: Narration): NarrationObject {
  return typeof narration === "string" ? { text: narration } : narration;
}

/**
 * Looks up a scene's narration: its recording, its stored take, or else an estimate. This never calls a provider, and
 * never writes to the project.
 */
export async function findLine(
  narration: Narration,
  context: LineContext,
  task: Task,
): Promise<NarrationLine | undefined> {
  const given = toNarrationObject(narration);
  const { src, volume = 1 } = given;
  const { locale, folder, place } = context;
  if (src !== undefined && given.voice !== undefined)
    fail("conflict", place, 'it has both "src" and "voice".', "Keep the recording or the voice.");
  if (src !== undefined)
    return { ...(await resolveRecordedLine({ ...given, src }, context, task)), volume, draft: false };
  for (const key of ["trim", "words"] as const) {
    if (given[key] !== undefined)
      fail("conflict", `${place}.${key}`, "this belongs to a recording.", 'Add "src", or remove it.');
  }

  const text = normaliseSpokenText(given.text);
  if (!text) return undefined;
  const request = buildVoiceRequest(context.voice, given.voice, locale, place);
  const take = await chooseTake(speechStoreFolders(folder), text, request);
  if (!take) {
    const words = splitWords(text, locale);
    const ms = estimateSpokenMs(words) / (request.speed ?? 1);
    return { words: distributeTime(words, 0, ms), seconds: ms / 1000, volume, draft: false };
  }
  const { words, seconds, timing, voice } = take;
  // The take records its length, so the file is opened as plain data. Probing it would run ffmpeg for every line in
  // every command.
  const opened = await openAsset({ src: take.path, kind: "data", folder, place, signal: task.signal });
  const file: AssetFile = { ...opened, asset: { ...opened.asset, kind: "audio", seconds } };
  return { words, seconds, volume, sound: { file, from: 0 }, draft: isDraftProvider(voice.provider), timing, voice };
}

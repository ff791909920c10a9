import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fail, quote } from "../../../core/errors/problem.ts";
import type { Word } from "../../../core/model/captions.ts";
import { fromWav, joinMono, type MonoSound, secondsOf, toWav, trimAndLevel } from "../../../media/audio/mono.ts";
import { detectSpeechSpans } from "../../../media/audio/pauses.ts";
import { makeMonotonic, shiftWords } from "../../../media/captions/fill-times.ts";
import { fitWords } from "../../../media/captions/fit-words.ts";
import { digest } from "../../../platform/files/digest.ts";
import { cacheFolder } from "../../../platform/files/locations.ts";
import { removeScratch, scratchFolder } from "../../../platform/files/scratch.ts";
import { SPEECH_PROVIDERS } from "../adapters/index.ts";
import type { FullVoice, Speaker, VoicePlaces } from "../adapters/speaker.ts";
import { firstIntactTake, readTakes, saveTake, type Take, voiceKey } from "../store/takes.ts";
import { splitText } from "./split-text.ts";

/** The pause between the parts of a long text. Most parts end with a sentence. */
const GAP_SECONDS = 0.3;

/** A voice that is ready to speak, with its provider's open client. */
export interface ResolvedVoice {
  speaker: Speaker;
  voice: FullVoice;
  places: VoicePlaces;
  stated: Take["stated"];
}

interface SpokenText extends Pick<Take, "words" | "timing"> {
  samples: MonoSound;
  /** How many characters this call sent to the provider. It is 0 for stored speech. */
  characters: number;
}

/**
 * Speaks a text and stores it. Once the sound has arrived, cancelling has no effect, so that paid speech is never lost.
 */
export async function speakLine(
  store: string[],
  text: string,
  resolved: ResolvedVoice,
  place: string,
): Promise<{ take: Take; characters: number }> {
  const { voice, stated } = resolved;
  const partsFolder = cacheFolder("speech", `parts-${digest([store, text, voiceKey(voice)])}`);
  const { samples, words, timing, characters } =
    (await readStoredSpeech(store, text, voice)) ?? (await speakParts(text, resolved, partsFolder, place));
  const take = await saveTake(store, { text, voice, stated, timing, words }, samples);
  await rm(partsFolder, { recursive: true, force: true }).catch(() => undefined);
  return { take, characters };
}

/** Reuses a take of the same voice that was asked for in another way: by name, by id or by default. */
async function readStoredSpeech(store: string[], text: string, voice: FullVoice): Promise<SpokenText | undefined> {
  const take = await firstIntactTake(
    (await readTakes(store, text)).filter((one) => voiceKey(one.voice) === voiceKey(voice)),
  );
  return take && { samples: fromWav(await readFile(take.path)), words: take.words, timing: take.timing, characters: 0 };
}

/**
 * Speaks a text in as many requests as the provider's limit needs. Paid parts are kept in `partsFolder` until the last
 * has arrived, so that a failure does not waste them.
 */
async function speakParts(
  text: string,
  resolved: ResolvedVoice,
  partsFolder: string,
  place: string,
): Promise<SpokenText> {
  const { voice } = resolved;
  const provider = SPEECH_PROVIDERS[voice.provider];
  const texts = splitText(text, provider.voice.maxCharacters(voice.model));
  const parts: SpokenText[] = [];
  for (const [index, one] of texts.entries()) {
    const part = (await readStoredSpeech([partsFolder], one, voice)) ?? (await speakPart(one, resolved, place));
    if (index < texts.length - 1 && provider.paid)
      await saveTake([partsFolder], { ...part, text: one, voice, stated: [] }, part.samples);
    parts.push(part);
  }
  const { samples, startsMs } = joinMono(
    parts.map((part) => part.samples),
    GAP_SECONDS,
  );
  return {
    samples,
    words: makeMonotonic(parts.flatMap((part, index) => shiftWords(part.words, startsMs[index] ?? 0))),
    timing: parts.every(({ timing }) => timing === "voice") ? "voice" : "pauses",
    characters: parts.reduce((sum, part) => sum + part.characters, 0),
  };
}

function assertSpeedInRange({ provider, speed }: FullVoice, places: VoicePlaces): void {
  const { title, voice } = SPEECH_PROVIDERS[provider];
  const range = voice.speedRange;
  if (range && (speed < range.min || speed > range.max))
    fail(
      "out-of-range",
      `${places.voice}.speed`,
      `${title} cannot speak at ${speed}.`,
      `Give ${range.min} to ${range.max}.`,
    );
}

async function speakPart(text: string, { speaker, voice, places }: ResolvedVoice, place: string): Promise<SpokenText> {
  assertSpeedInRange(voice, places);
  const speech = await speaker.speak(text, voice, places);
  const { samples, cutMs } =
    trimAndLevel(speech.samples) ??
    fail(
      "silent",
      place,
      `${voice.provider} gave only silence for ${quote(text)}.`,
      "Reword it, or choose a voice for its language.",
    );
  const words = speech.words && shiftWords(speech.words, -cutMs, secondsOf(samples) * 1000);
  const characters = Array.from(text).length;
  return words
    ? { samples, words, timing: "voice", characters }
    : { samples, words: await fitWordsToPauses(text, samples), timing: "pauses", characters };
}

async function fitWordsToPauses(text: string, samples: MonoSound): Promise<Word[]> {
  const folder = await scratchFolder();
  try {
    const path = join(folder, "line.wav");
    const to = secondsOf(samples);
    await writeFile(path, toWav(samples));
    const spans = await detectSpeechSpans(path, { from: 0, to }, new AbortController().signal);
    return fitWords(text, spans.length > 0 ? spans : [{ start: 0, end: to }]);
  } finally {
    await removeScratch(folder);
  }
}

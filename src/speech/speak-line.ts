import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { speechSpans } from "../audio/pauses.ts";
import { inOrder } from "../captions/fill-times.ts";
import { fitWords } from "../captions/fit-words.ts";
import { digest } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import { discard, scratchFolder } from "../host/scratch.ts";
import type { Word } from "../manifest/captions.ts";
import { fail, quote } from "../manifest/problem.ts";
import { DRAFT } from "./providers.ts";
import { fromWav, joinSamples, type Samples, secondsOf, shiftWords, tighten, toWav } from "./samples.ts";
import type { FullVoice, Speaker, VoicePlaces } from "./speaker.ts";
import { splitText } from "./split-text.ts";
import { firstIntact, saveTake, type Take, takesOf, voiceKey } from "./takes.ts";

/** Between the parts of a long text, which mostly end with a sentence. */
const GAP_SECONDS = 0.3;

/** Who speaks a line. */
export interface Casting {
  speaker: Speaker;
  voice: FullVoice;
  places: VoicePlaces;
  stated: Take["stated"];
}

interface Spoken extends Pick<Take, "words" | "timing"> {
  samples: Samples;
  /** Those that were sent to the provider now. */
  characters: number;
}

/** Speaks a text and stores it. Once sound has arrived nothing here heeds a cancel, so that what is paid for is kept. */
export async function speakLine(
  store: string[],
  text: string,
  casting: Casting,
  place: string,
): Promise<{ take: Take; characters: number }> {
  const { voice, stated } = casting;
  const waiting = cacheFolder("speech", `parts-${digest([store, text, voiceKey(voice)])}`);
  const { samples, words, timing, characters } =
    (await stored(store, text, voice)) ?? (await speakParts(text, casting, waiting, place));
  const take = await saveTake(store, { text, voice, stated, timing, words }, samples);
  await rm(waiting, { recursive: true, force: true }).catch(() => undefined);
  return { take, characters };
}

/** The same voice may have been reached by another way: by name, by id or by default. */
async function stored(store: string[], text: string, voice: FullVoice): Promise<Spoken | undefined> {
  const take = await firstIntact((await takesOf(store, text)).filter((one) => voiceKey(one.voice) === voiceKey(voice)));
  return take && { samples: fromWav(await readFile(take.path)), words: take.words, timing: take.timing, characters: 0 };
}

/** The parts of a long text wait in a store of their own until the last has come. */
async function speakParts(text: string, casting: Casting, waiting: string, place: string): Promise<Spoken> {
  const { speaker, voice } = casting;
  const texts = splitText(text, speaker.mostCharacters(voice.model));
  const parts: Spoken[] = [];
  for (const [index, one] of texts.entries()) {
    const part = (await stored([waiting], one, voice)) ?? (await speakPart(one, casting, place));
    if (index < texts.length - 1 && voice.provider !== DRAFT)
      await saveTake([waiting], { ...part, text: one, voice, stated: [] }, part.samples);
    parts.push(part);
  }
  const { samples, startsMs } = joinSamples(
    parts.map((part) => part.samples),
    GAP_SECONDS,
  );
  return {
    samples,
    words: inOrder(parts.flatMap((part, index) => shiftWords(part.words, startsMs[index] ?? 0))),
    timing: parts.every(({ timing }) => timing === "voice") ? "voice" : "pauses",
    characters: parts.reduce((sum, part) => sum + part.characters, 0),
  };
}

async function speakPart(text: string, { speaker, voice, places }: Casting, place: string): Promise<Spoken> {
  const speech = await speaker.speak(text, voice, places);
  const { samples, cutMs } =
    tighten(speech.samples) ??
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
    : { samples, words: await fitted(text, samples), timing: "pauses", characters };
}

async function fitted(text: string, samples: Samples): Promise<Word[]> {
  const folder = await scratchFolder();
  try {
    const [path, to] = [join(folder, "line.wav"), secondsOf(samples)];
    await writeFile(path, toWav(samples));
    const spans = await speechSpans(path, { from: 0, to }, new AbortController().signal);
    return fitWords(text, spans.length > 0 ? spans : [{ start: 0, end: to }]);
  } finally {
    await discard(folder);
  }
}

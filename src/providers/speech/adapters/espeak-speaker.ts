import { fail } from "../../../core/errors/problem.ts";
import { monoFromBytes, secondsOf } from "../../../media/audio/mono.ts";
import { splitWords } from "../../../media/captions/split-words.ts";
import { type EspeakVoice, startEspeak } from "./espeak-process.ts";
import { timeWords, toEspeakInput } from "./espeak-words.ts";
import type { Speaker } from "./speaker.ts";

const WORDS_PER_MINUTE = 170;
const ALIASES: Record<string, string> = { "zh-hk": "yue", "zh-hant-hk": "yue", nn: "nb", "es-us": "es-419" };

/**
 * The engine's voice for a language tag. If it has none, subtags are dropped from the end: "de-AT" falls back to "de".
 */
function voiceFor(tag: string, voices: EspeakVoice[]): EspeakVoice | undefined {
  const wanted = ALIASES[tag.toLowerCase()] ?? tag.toLowerCase();
  const [best] = voices
    .flatMap((voice) =>
      voice.languages.filter(({ name }) => name.toLowerCase() === wanted).map(({ priority }) => ({ voice, priority })),
    )
    .sort((one, other) => one.priority - other.priority);
  return best?.voice ?? (tag.includes("-") ? voiceFor(tag.slice(0, tag.lastIndexOf("-")), voices) : undefined);
}

/** A voice's name is a language tag with an optional variant, as in "en-GB+f3". */
export function espeakSpeaker(signal: AbortSignal): Speaker {
  const engine = startEspeak(signal);
  let voices: Promise<EspeakVoice[]> | undefined;
  const allVoices = (): Promise<EspeakVoice[]> => {
    voices ??= engine.voices();
    return voices;
  };
  const engineName = async (name: string, place: string): Promise<string> => {
    const [, tag = "", variant = ""] = /^([\w-]+)(\+(?:m[1-7]|f[1-5]))?$/.exec(name) ?? [];
    const voice = voiceFor(tag, await allVoices());
    if (voice) return voice.identifier + variant;
    const hint =
      'Name a language as the voice, such as {"provider": "espeak", "name": "en-GB+f3"}. narrate_video lists them.';
    return fail("unknown-voice", place, `eSpeak has no voice for "${name}".`, hint);
  };

  return {
    async list() {
      return (await allVoices()).map(({ name, languages }) => ({ id: languages[0]?.name ?? name, name }));
    },
    async pick(given, locale, places) {
      const name = given ?? locale;
      await engineName(name, given ? places.name : "locale");
      return { id: name, name };
    },
    async speak(text, { id, speed }, places) {
      const words = splitWords(text);
      const input = toEspeakInput(words);
      const voice = await engineName(id, places.name);
      const rate = Math.round(WORDS_PER_MINUTE * speed);
      const spoken = await engine.speak({ voice, rate, text: input.text });
      const samples = monoFromBytes(spoken.sound, spoken.rate);
      return { samples, words: timeWords(words, input.positions, spoken.events, secondsOf(samples) * 1000) };
    },
    close: engine.close,
  };
}

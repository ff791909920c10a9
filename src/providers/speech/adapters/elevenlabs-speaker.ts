import type { ElevenLabs } from "@elevenlabs/elevenlabs-js";
import { fail, ScenewrightError } from "../../../core/errors/problem.ts";
import { suggest } from "../../../core/errors/suggest.ts";
import type { Word } from "../../../core/model/captions.ts";
import { correctWords } from "../../../media/captions/correct-words.ts";
import { fillTimes } from "../../../media/captions/fill-times.ts";
import { splitWords } from "../../../media/captions/split-words.ts";
import { callElevenLabs } from "../../ai/elevenlabs-client.ts";
import { decodeReply } from "./decode-reply.ts";
import { type ListedVoice, matchesVoiceName, type Speaker } from "./speaker.ts";

const VOICE_ID = /^[A-Za-z0-9]{20}$/;

function toListedVoice({ voiceId, name, category, labels }: ElevenLabs.Voice): ListedVoice {
  const about = [category, ...Object.values(labels ?? {})].filter(Boolean).join(", ");
  return { id: voiceId, name: name ?? voiceId, ...(about && { about }) };
}

/**
 * Ranks a voice as the default, lowest first. The account's own voices are best: the stock voices are being retired,
 * and a free plan cannot use the library's.
 */
function rank({ category, labels, isOwner }: ElevenLabs.Voice, locale: string): number {
  const foreign = labels?.language !== undefined && labels.language.split("-")[0] !== locale.split("-")[0];
  const own = isOwner ?? (category === "generated" || category === "cloned");
  return (category === "premade" ? 1 : own ? 0 : 4) + (foreign ? 2 : 0);
}

/**
 * Turns character times into word times. ElevenLabs gives the time of a pause to the spaces and punctuation, so a word
 * runs only from its first letter to its last.
 */
function wordsOfAlignment(alignment: ElevenLabs.CharacterAlignmentResponseModel | undefined): Word[] {
  const {
    characters = [],
    characterStartTimesSeconds: starts = [],
    characterEndTimesSeconds: ends = [],
  } = alignment ?? {};
  if (starts.length < characters.length || ends.length < characters.length || !ends.some((end) => end > 0)) return [];
  const text = characters.join("");
  const owners = characters.flatMap((character, index) => Array.from({ length: character.length }, () => index));
  let at = 0;
  const words = splitWords(text).map((word) => {
    const from = text.indexOf(word.text, at);
    at = from + word.text.length;
    const all = owners.slice(from, at);
    const letters = all.filter((index) => !/^[^\p{L}\p{N}\p{S}%&]+$/u.test(characters[index] ?? ""));
    const own = letters.length > 0 ? letters : all;
    return { ...word, startMs: (starts[own[0] ?? 0] ?? 0) * 1000, endMs: (ends[own.at(-1) ?? 0] ?? 0) * 1000 };
  });
  return fillTimes(words);
}

export function elevenLabsSpeaker(signal: AbortSignal): Speaker {
  const fetchVoices = async (): Promise<ElevenLabs.Voice[]> => {
    const voices = new Map<string, ElevenLabs.Voice>();
    const seen = new Set<string | undefined>();
    for (let token: string | undefined; !seen.has(token); ) {
      seen.add(token);
      const request = { pageSize: 100, nextPageToken: token };
      const page = await callElevenLabs({}, (client, options) => client.voices.search(request, options), signal);
      for (const voice of page.voices) voices.set(voice.voiceId, voice);
      if (page.hasMore) token = page.nextPageToken;
    }
    return [...voices.values()];
  };
  let fetched: Promise<ElevenLabs.Voice[]> | undefined;
  const allVoices = (): Promise<ElevenLabs.Voice[]> => {
    fetched ??= fetchVoices();
    return fetched;
  };

  return {
    list: async () => (await allVoices()).map(toListedVoice),

    async pick(name, locale, places) {
      // An id is accepted even if it is not listed: the voice may be in the library, or the key may not be allowed to
      // list.
      const byId = name && VOICE_ID.test(name) ? { id: name, name } : undefined;
      const voices = await allVoices().catch((error) =>
        byId && error instanceof ScenewrightError && error.code === "model-auth" ? [] : Promise.reject(error),
      );
      const choices = voices.toSorted((one, other) => rank(one, locale) - rank(other, locale)).map(toListedVoice);
      const exact = choices.find((voice) => voice.id === name || voice.name === name);
      const found = name ? (exact ?? choices.find((voice) => matchesVoiceName(voice, name)) ?? byId) : choices[0];
      if (found) return found;
      if (!name || choices.length === 0)
        fail(
          "unknown-voice",
          places.name,
          "this ElevenLabs account has no voices.",
          "Make or add one in My Voices, or give a voice's id.",
        );
      const names = choices.map((voice) => voice.name);
      return fail(
        "unknown-voice",
        places.name,
        `this ElevenLabs account has no voice "${name}".`,
        suggest(name, names),
      );
    },

    async speak(text, { id, name, model = "", speed }, places) {
      const call = {
        model: { name: model, place: places.model },
        voice: { name, place: places.name },
        cost: () => ({ characters: text.length }),
      };
      const request = {
        text,
        modelId: model,
        // Every plan has this format.
        outputFormat: "mp3_44100_128" as const,
        ...(speed !== 1 && { voiceSettings: { speed } }),
      };
      const reply = await callElevenLabs(
        call,
        (client, options) => client.textToSpeech.convertWithTimestamps(id, request, options),
        signal,
      );
      const samples = await decodeReply(Buffer.from(reply.audioBase64, "base64"), "ELEVENLABS_BASE_URL");
      const aligned = [reply.alignment, reply.normalizedAlignment]
        .map(wordsOfAlignment)
        .find((words) => words.length > 0);
      return { samples, words: aligned && correctWords(aligned, text) };
    },
  };
}

import { callElevenLabs } from "../../ai/elevenlabs-client.ts";
import type { TranscribeChunk, TranscriberOptions } from "./transcriber.ts";

export function elevenLabsTranscriber({ model, modelPlace, language }: TranscriberOptions): TranscribeChunk {
  return async (file, seconds, signal) => {
    const request = { file, modelId: model, languageCode: language, tagAudioEvents: false };
    const reply = await callElevenLabs(
      { model: { name: model, place: modelPlace }, cost: () => ({ transcribedSeconds: seconds }) },
      (client, options) => client.speechToText.convert({ ...request, timestampsGranularity: "word" }, options),
      signal,
    );
    const ms = (seconds: number | undefined): number | undefined =>
      seconds === undefined ? undefined : seconds * 1000;
    const all = reply.words ?? [];
    const spoken = all.filter(({ type }) => type !== "audio_event");
    return {
      // The reply's own text would hold events such as "(laughter)".
      text: spoken.length < all.length ? spoken.map(({ text }) => text).join("") : (reply.text ?? ""),
      words: spoken
        .filter(({ type }) => type === "word")
        .map(({ text, start, end }) => ({ text, startMs: ms(start), endMs: ms(end) })),
      segments: [],
    };
  };
}

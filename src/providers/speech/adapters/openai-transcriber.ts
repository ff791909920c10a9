import { z } from "zod";
import { fail, quote } from "../../../core/errors/problem.ts";
import { callOpenAi, serverVariables } from "../../ai/openai-client.ts";
import { redact } from "../../ai/redact.ts";
import type { RawTranscript, TranscribeChunk, TranscriberOptions } from "./transcriber.ts";

const PREFIX = "SCENEWRIGHT_TRANSCRIPTION";
const MISSING_MODEL_HINT =
  "Name a transcription model that it has: they are retired often. If it has only chat, set SCENEWRIGHT_TRANSCRIPTION_BASE_URL to another server.";

/** The formats to ask for, most detailed first. A refusal moves on to a simpler one. */
const RESPONSE_FORMATS: {
  response_format: "verbose_json" | "json";
  timestamp_granularities?: ("word" | "segment")[];
}[] = [
  { response_format: "verbose_json", timestamp_granularities: ["word", "segment"] },
  { response_format: "verbose_json" },
  { response_format: "json" },
];

const ms = z
  .number()
  .nullish()
  .transform((seconds) => (typeof seconds === "number" ? seconds * 1000 : undefined));
const words = z.array(z.object({ word: z.string(), start: ms, end: ms })).nullish();
/** Some servers put the words inside their segments. */
const replySchema = z.object({
  text: z.string(),
  words,
  segments: z.array(z.object({ text: z.string(), start: ms, end: ms, words })).nullish(),
});

function parseReply(reply: unknown): RawTranscript {
  const { data } = replySchema.safeParse(typeof reply === "string" && !/^\s*</.test(reply) ? { text: reply } : reply);
  if (!data) {
    const message = `the server's answer is no transcript: ${quote(redact(JSON.stringify(reply) ?? ""))}`;
    fail("model-failed", serverVariables(PREFIX).address, message, "The address usually ends in /v1.");
  }
  const segments = data.segments ?? [];
  const timed = data.words?.length ? data.words : segments.flatMap((segment) => segment.words ?? []);
  return {
    text: data.text,
    words: timed.map(({ word, start, end }) => ({ text: word, startMs: start, endMs: end })),
    segments: segments.flatMap(({ text, start, end }) =>
      start === undefined || end === undefined ? [] : { text, startMs: start, endMs: end },
    ),
  };
}

export function openAiTranscriber({ model, modelPlace, language }: TranscriberOptions): TranscribeChunk {
  let formatIndex = 0;
  const adapt = (refusal: string): boolean => {
    if (formatIndex === RESPONSE_FORMATS.length - 1 || !/response_format|verbose_json|timestamp/i.test(refusal))
      return false;
    formatIndex = /timestamp/i.test(refusal) ? formatIndex + 1 : RESPONSE_FORMATS.length - 1;
    return true;
  };
  const call = { model, modelSetting: modelPlace, prefix: PREFIX, missingHint: MISSING_MODEL_HINT, adapt };
  return async (file, seconds, signal) =>
    parseReply(
      await callOpenAi(
        { ...call, cost: () => ({ transcribedSeconds: seconds }) },
        (client, options) =>
          client.audio.transcriptions.create(
            { file, model, ...(language && { language }), ...RESPONSE_FORMATS[formatIndex] },
            options,
          ),
        signal,
      ),
    );
}

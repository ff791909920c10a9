import { z } from "zod";
import { callOpenAi, serverSettings } from "../../ai/openai-client.ts";
import { redact } from "../../ai/redact.ts";
import { fail, quote } from "../../manifest/problem.ts";
import type { Heard, Hearing, Listen } from "../transcriber.ts";

const PREFIX = "SCENEWRIGHT_TRANSCRIPTION";
const MISSING =
  "Name a transcription model that it has: they are retired often. If it has only chat, set SCENEWRIGHT_TRANSCRIPTION_BASE_URL to another server.";

/** What is asked for, in order, until the model accepts. */
const FORMS: { response_format: "verbose_json" | "json"; timestamp_granularities?: ("word" | "segment")[] }[] = [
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

function heardIn(reply: unknown): Heard {
  const { data } = replySchema.safeParse(typeof reply === "string" && !/^\s*</.test(reply) ? { text: reply } : reply);
  if (!data) {
    const message = `the server's answer is no transcript: ${quote(redact(JSON.stringify(reply) ?? ""))}`;
    fail("model-failed", serverSettings(PREFIX).address, message, "The address usually ends in /v1.");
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

export function openAiListener({ model, modelPlace, language }: Hearing): Listen {
  let form = 0;
  const adapt = (refusal: string): boolean => {
    if (form === FORMS.length - 1 || !/response_format|verbose_json|timestamp/i.test(refusal)) return false;
    form = /timestamp/i.test(refusal) ? form + 1 : FORMS.length - 1;
    return true;
  };
  const use = { model, modelSetting: modelPlace, prefix: PREFIX, missingHint: MISSING, adapt };
  return async (file, seconds, signal) =>
    heardIn(
      await callOpenAi(
        { ...use, cost: () => ({ transcribedSeconds: seconds }) },
        (client, options) =>
          client.audio.transcriptions.create({ file, model, ...(language && { language }), ...FORMS[form] }, options),
        signal,
      ),
    );
}

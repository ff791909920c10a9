import { fail, ScenewrightError } from "../../../core/errors/problem.ts";
import { suggest } from "../../../core/errors/suggest.ts";
import { isObject } from "../../../core/json.ts";
import { setting } from "../../../platform/process/setting.ts";
import { callOpenAi, serverVariables } from "../../ai/openai-client.ts";
import { redact } from "../../ai/redact.ts";
import { decodeReply } from "./decode-reply.ts";
import type { ListedVoice, Speaker } from "./speaker.ts";

const PREFIX = "SCENEWRIGHT_SPEECH";
/** OpenAI has no endpoint that lists its voices. Most compatible servers accept "alloy" too. */
const BUILT_IN_VOICES = "alloy ash ballad cedar coral echo fable marin nova onyx sage shimmer verse".split(" ");
const MISSING_MODEL_HINT =
  'Name a speech model that it has: they are retired often. If it has none, set SCENEWRIGHT_SPEECH_BASE_URL to another server, or use the voice "elevenlabs" or "espeak".';

function toListedVoice(id: string): ListedVoice {
  return { id, name: id };
}

/** Many compatible servers list their voices at /audio/voices, as names or as objects. */
async function fetchServerVoices(signal: AbortSignal): Promise<ListedVoice[]> {
  const call = { model: "", modelSetting: "", prefix: PREFIX };
  const reply = await callOpenAi(
    call,
    (client, options) => client.get<unknown>("/audio/voices", options),
    signal,
  ).catch((error) =>
    error instanceof ScenewrightError && error.code === "model-not-found" ? [] : Promise.reject(error),
  );
  const voices = isObject(reply) ? (reply.voices ?? reply.data) : reply;
  return (Array.isArray(voices) ? voices : [])
    .map((voice) => (isObject(voice) ? (voice.id ?? voice.voice_id ?? voice.name) : voice))
    .flatMap((id) => (typeof id === "string" ? toListedVoice(id) : []));
}

/** Speaks through `/audio/speech` on any compatible server. That endpoint gives no word times. */
export function openAiSpeaker(signal: AbortSignal): Speaker {
  const { address } = serverVariables(PREFIX);
  let format: "wav" | "mp3" = "wav";
  return {
    async list() {
      const own = setting(address) ? await fetchServerVoices(signal) : [];
      return own.length > 0 ? own : BUILT_IN_VOICES.map(toListedVoice);
    },
    pick: async (name = "alloy") =>
      toListedVoice(BUILT_IN_VOICES.find((known) => known === name.toLowerCase()) ?? name),

    async speak(input, { id, model = "", speed, instructions }, places) {
      let sent = format;
      const adapt = (refusal: string): boolean => {
        if (sent === "wav" && /response_format|\bwav\b/i.test(refusal)) {
          format = "mp3";
          return true;
        }
        if (!/\bvoices?\b|'alloy'/i.test(refusal) || /^(model|instructions) /.test(refusal)) return false;
        const detail = redact(refusal).replace(/^\S+ /, "").slice(0, 400);
        const hint = setting(address)
          ? "Name one that it has. narrate_video lists them."
          : suggest(id, BUILT_IN_VOICES);
        return fail("unknown-voice", places.name, `the server has no voice "${id}": ${detail}`, hint);
      };
      const call = {
        model,
        modelSetting: places.model,
        prefix: PREFIX,
        missingHint: MISSING_MODEL_HINT,
        adapt,
        cost: () => ({ characters: input.length }),
      };
      // A custom voice is given as an object.
      const body = {
        model,
        input,
        voice: id.startsWith("voice_") ? { id } : id,
        instructions,
        ...(speed !== 1 && { speed }),
      };
      const bytes = await callOpenAi(
        call,
        async (client, options) => {
          sent = format;
          return (await client.audio.speech.create({ ...body, response_format: sent }, options)).arrayBuffer();
        },
        signal,
      );
      return { samples: await decodeReply(Buffer.from(bytes), address) };
    },
  };
}

import type OpenAI from "openai";
import { setting } from "../host/setting.ts";
import type { Usage } from "../host/workspace.ts";
import { fail } from "../manifest/problem.ts";
import { type Model, type ModelReply, type ModelRequest, toChatMessage, withSchemaInWords } from "./model.ts";
import { callOpenAi } from "./openai-client.ts";
import { redact } from "./redact.ts";

const DEFAULT_MODEL = "gpt-6.1-terra";

/** Chat Completions, which every compatible server has. No temperature or token cap is sent: servers differ on both. */
export function openAiModel(): Model {
  const name = setting("SCENEWRIGHT_MODEL") ?? DEFAULT_MODEL;
  const takes = { schemas: true, images: true };

  const send = async (request: ModelRequest, client: OpenAI, signal: AbortSignal): Promise<ModelReply> => {
    const messages = (takes.schemas ? request.messages : withSchemaInWords(request)).map((message) =>
      toChatMessage(takes.images ? message : { ...message, image: undefined }),
    );
    const json_schema = { name: request.schema.name, schema: request.schema.json, strict: true };
    const body = {
      model: name,
      messages,
      ...(takes.schemas && { response_format: { type: "json_schema", json_schema } as const }),
    };
    const completion = await client.chat.completions.create(body, { signal });
    const choice = completion?.choices?.[0];
    if (!choice?.message) {
      fail(
        "model-failed",
        "OPENAI_BASE_URL",
        `the server's answer is no chat completion: ${redact(JSON.stringify(completion) ?? "").slice(0, 200)}`,
        "The address usually ends in /v1.",
      );
    }
    return {
      text: choice.message.content ?? "",
      refusal:
        choice.message.refusal ||
        (choice.finish_reason === "content_filter" ? "its content filter stopped the reply" : undefined),
      truncated: choice.finish_reason === "length",
      tokens: { input: completion.usage?.prompt_tokens ?? 0, output: completion.usage?.completion_tokens ?? 0 },
    };
  };

  return {
    name,
    complete(request, signal) {
      const adapt = (refusal: string): boolean => {
        if (takes.schemas && /response_format|json_schema|structured output/i.test(refusal)) takes.schemas = false;
        else if (
          takes.images &&
          /image|vision|multimodal/i.test(refusal) &&
          request.messages.some(({ image }) => image)
        )
          takes.images = false;
        else return false;
        return true;
      };
      const refusedHint = "If the source is too long for the model, give a shorter one.";
      const cost = ({ tokens }: ModelReply): Usage => ({ inputTokens: tokens.input, outputTokens: tokens.output });
      const use = { model: name, modelSetting: "SCENEWRIGHT_MODEL", refusedHint, adapt, cost };
      return callOpenAi(use, (client, options) => send(request, client, options.signal), signal);
    },
  };
}

import type OpenAI from "openai";
import { fail } from "../../core/errors/problem.ts";
import { setting } from "../../platform/process/setting.ts";
import type { Usage } from "../../platform/process/tenant.ts";
import { type LanguageModel, type ModelReply, type ModelRequest, toChatMessage, withSchemaInPrompt } from "./model.ts";
import { callOpenAi } from "./openai-client.ts";
import { redact } from "./redact.ts";

const DEFAULT_MODEL = "gpt-6.1-terra";

/**
 * The configured model, through Chat Completions, which every compatible server has. No temperature or token limit is
 * sent, because servers differ on both.
 */
export function openAiModel(): LanguageModel {
  const name = setting("SCENEWRIGHT_MODEL") ?? DEFAULT_MODEL;
  // A feature is turned off the first time that the server refuses it.
  const supports = { schemas: true, images: true };

  const send = async (request: ModelRequest, client: OpenAI, signal: AbortSignal): Promise<ModelReply> => {
    const messages = (supports.schemas ? request.messages : withSchemaInPrompt(request)).map((message) =>
      toChatMessage(supports.images ? message : { ...message, image: undefined }),
    );
    const json_schema = { name: request.schema.name, schema: request.schema.json, strict: true };
    const body = {
      model: name,
      messages,
      ...(supports.schemas && { response_format: { type: "json_schema", json_schema } as const }),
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
        if (supports.schemas && /response_format|json_schema|structured output/i.test(refusal))
          supports.schemas = false;
        else if (
          supports.images &&
          /image|vision|multimodal/i.test(refusal) &&
          request.messages.some(({ image }) => image)
        )
          supports.images = false;
        else return false;
        return true;
      };
      const refusedHint = "If the source is too long for the model, give a shorter one.";
      const cost = ({ tokens }: ModelReply): Usage => ({ inputTokens: tokens.input, outputTokens: tokens.output });
      const call = { model: name, modelSetting: "SCENEWRIGHT_MODEL", refusedHint, adapt, cost };
      return callOpenAi(call, (client, options) => send(request, client, options.signal), signal);
    },
  };
}

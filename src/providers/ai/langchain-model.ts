import { z } from "zod";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { type ChatModel, type LanguageModel, toChatMessage, withSchemaInPrompt } from "./model.ts";
import { redact } from "./redact.ts";

const messageSchema = z.object({
  content: z.union([z.string(), z.array(z.object({ text: z.string().optional() }))]),
  usage_metadata: z.object({ input_tokens: z.number(), output_tokens: z.number() }).optional(),
  response_metadata: z.record(z.string(), z.unknown()).default({}),
  additional_kwargs: z.object({ refusal: z.string().nullish() }).default({}),
});
const structuredSchema = z.object({ raw: messageSchema, parsed: z.unknown() });

/**
 * Adapts a LangChain chat model, whose own client does the retrying. A model without structured output gets the schema
 * in its prompt.
 */
export function langChainModel(chat: ChatModel): LanguageModel {
  return {
    name: String(Object(chat).model ?? chat.constructor.name),
    async complete(request, signal) {
      let structured: Pick<ChatModel, "invoke"> | undefined;
      try {
        structured = chat.withStructuredOutput?.(request.schema.json, {
          name: request.schema.name,
          strict: true,
          includeRaw: true,
        });
      } catch {
        // The base class has the method, and throws from it unless the model supports it.
      }
      const messages = (structured ? request.messages : withSchemaInPrompt(request)).map(toChatMessage);
      const answer = await (structured ?? chat).invoke(messages, { signal }).catch((error) => {
        signal.throwIfAborted();
        return fail(
          "model-failed",
          "",
          `the model failed: ${redact(messageOf(error)).slice(0, 400)}`,
          "Check the model's own settings.",
        );
      });
      const { raw, parsed } = structured
        ? structuredSchema.parse(answer)
        : { raw: messageSchema.parse(answer), parsed: undefined };
      const finishReason = String(raw.response_metadata.finish_reason ?? raw.response_metadata.stop_reason);
      const text = typeof raw.content === "string" ? raw.content : raw.content.map((part) => part.text ?? "").join("");
      return {
        text: parsed ? JSON.stringify(parsed) : text,
        truncated: /^(length|max_tokens)$/i.test(finishReason),
        refusal:
          raw.additional_kwargs.refusal ?? (finishReason === "refusal" ? text || "it gave no reason" : undefined),
        tokens: { input: raw.usage_metadata?.input_tokens ?? 0, output: raw.usage_metadata?.output_tokens ?? 0 },
      };
    },
  };
}

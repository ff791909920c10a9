import type { JsonObject } from "../../core/json.ts";
import { setting } from "../../platform/process/setting.ts";

export interface ModelMessage {
  role: "system" | "user" | "assistant";
  text: string;
  /** A data URL. */
  image?: string;
}

export interface ModelRequest {
  messages: ModelMessage[];
  /** Strict JSON Schema. A server may ignore it. */
  schema: { name: string; json: JsonObject };
}

interface TokenCounts {
  input: number;
  output: number;
}

export interface ModelReply {
  text: string;
  tokens: TokenCounts;
  /** True if the reply hit the model's length limit. */
  truncated: boolean;
  refusal?: string;
}

/** A language model of any provider. `complete` does its own retrying, and then throws a `ScenewrightError`. */
export interface LanguageModel {
  name: string;
  complete(request: ModelRequest, signal: AbortSignal): Promise<ModelReply>;
}

/** OpenAI's form of a message, which LangChain takes too. */
type ChatMessage =
  | { role: "system" | "assistant"; content: string }
  | {
      role: "user";
      content: string | ({ type: "text"; text: string } | { type: "image_url"; image_url: { url: string } })[];
    };

export function toChatMessage({ role, text, image }: ModelMessage): ChatMessage {
  if (role !== "user") return { role, content: text };
  return {
    role,
    content: image
      ? [
          { type: "text", text },
          { type: "image_url", image_url: { url: image } },
        ]
      : text,
  };
}

/** Appends the schema to the system message, for a model without structured output. */
export function withSchemaInPrompt({ messages, schema }: ModelRequest): ModelMessage[] {
  return messages.map((message) =>
    message.role === "system" ? { ...message, text: `${message.text}\n${JSON.stringify(schema.json)}` } : message,
  );
}

/** The part of a LangChain chat model that Scenewright uses. Any `BaseChatModel` has it. */
export interface ChatModel {
  invoke(messages: ChatMessage[], options?: { signal?: AbortSignal }): Promise<unknown>;
  withStructuredOutput?(
    schema: JsonObject,
    options: { name: string; strict: boolean; includeRaw: true },
  ): Pick<ChatModel, "invoke">;
}

export function modelIsConfigured(): boolean {
  return Boolean(setting("OPENAI_API_KEY") ?? setting("OPENAI_BASE_URL"));
}

import type { Task } from "../host/task.ts";
import type { ChatModel } from "./model.ts";
import { Session } from "./session.ts";

/** With the caller's own model, or else the server that the environment names. Nothing if there is neither. */
export async function openSession(own: ChatModel | undefined, task: Task): Promise<Session | undefined> {
  if (own) return new Session((await import("./langchain-model.ts")).langChainModel(own), task);
  const { OPENAI_API_KEY, OPENAI_BASE_URL } = process.env;
  if (!OPENAI_API_KEY?.trim() && !OPENAI_BASE_URL?.trim()) return undefined;
  return new Session((await import("./openai-model.ts")).openAiModel(), task);
}

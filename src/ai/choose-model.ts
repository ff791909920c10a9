import type { Task } from "../host/task.ts";
import { type ChatModel, modelIsConfigured } from "./model.ts";
import { Session } from "./session.ts";

/** With the caller's own model, or else the server that the environment names. Nothing if there is neither. */
export async function openSession(own: ChatModel | undefined, task: Task): Promise<Session | undefined> {
  if (own) return new Session((await import("./langchain-model.ts")).langChainModel(own), task);
  if (!modelIsConfigured()) return undefined;
  return new Session((await import("./openai-model.ts")).openAiModel(), task);
}

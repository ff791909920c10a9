import type { Task } from "../../platform/process/task.ts";
import { type ChatModel, modelIsConfigured } from "./model.ts";
import { ModelSession } from "./session.ts";

/** With the caller's own model, or else the server that the environment names. Nothing if there is neither. */
export async function openModelSession(
  callerModel: ChatModel | undefined,
  task: Task,
): Promise<ModelSession | undefined> {
  if (callerModel) return new ModelSession((await import("./langchain-model.ts")).langChainModel(callerModel), task);
  if (!modelIsConfigured()) return undefined;
  return new ModelSession((await import("./openai-model.ts")).openAiModel(), task);
}

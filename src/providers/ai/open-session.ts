import type { Task } from "../../platform/process/task.ts";
import { type ChatModel, modelIsConfigured } from "./model.ts";
import { ModelSession } from "./session.ts";

/**
 * Opens a session with the caller's model, or else with the server that the environment names. Returns undefined if
 * there is neither.
 */
export async function openModelSession(
  callerModel: ChatModel | undefined,
  task: Task,
): Promise<ModelSession | undefined> {
  if (callerModel) return new ModelSession((await import("./langchain-model.ts")).langChainModel(callerModel), task);
  if (!modelIsConfigured()) return undefined;
  return new ModelSession((await import("./openai-model.ts")).openAiModel(), task);
}

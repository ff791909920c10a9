/** `scenewright/langchain`: the tools for a LangChain agent. */
import { type StructuredToolInterface, tool } from "@langchain/core/tools";
import { explainError } from "./platform/files/file-errors.ts";
import type { ChatModel } from "./providers/ai/model.ts";
import { invoke } from "./tools/framework/invoke.ts";
import { portableSchema } from "./tools/framework/portable-schema.ts";
import { toolsFor } from "./tools/index.ts";

export { INSTRUCTIONS } from "./tools/framework/instructions.ts";

/**
 * Each tool waits for its result and returns it as JSON. A failure is returned as JSON too, so that the agent can act
 * on its hints.
 */
export function scenewrightTools({ model }: { model?: ChatModel } = {}): StructuredToolInterface[] {
  return toolsFor("langchain").map((operation) =>
    tool(
      (input: unknown, { signal }: { signal?: AbortSignal }) =>
        invoke(operation, input, { signal, model }).then(
          (result) => JSON.stringify(result),
          (thrown) => {
            signal?.throwIfAborted();
            const { code, problems } = explainError(thrown);
            return JSON.stringify({ error: { code, problems } });
          },
        ),
      { name: operation.name, description: operation.description, schema: portableSchema(operation) },
    ),
  );
}

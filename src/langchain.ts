/** Every operation as a LangChain tool, as `scenewright/langchain`. */
import { type StructuredToolInterface, tool } from "@langchain/core/tools";
import type { ChatModel } from "./ai/model.ts";
import { explainError } from "./host/file-errors.ts";
import { TOOLS } from "./tools/index.ts";
import { invoke } from "./tools/invoke.ts";
import { portableSchema } from "./tools/portable-schema.ts";

export { INSTRUCTIONS } from "./tools/instructions.ts";

/** A tool waits for its result and answers with JSON. A failure is an answer too, so that the agent can act on its hints. */
export function scenewrightTools({ model }: { model?: ChatModel } = {}): StructuredToolInterface[] {
  return TOOLS.map((operation) =>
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

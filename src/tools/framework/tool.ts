import type { z } from "zod";
import type { JsonObject } from "../../core/json.ts";
import type { JobRegistry } from "../../platform/jobs/job.ts";
import type { Task } from "../../platform/process/task.ts";
import type { RowOutcome } from "../../project/batch/outcome.ts";
import type { ChatModel } from "../../providers/ai/model.ts";

export interface ToolContext extends Task {
  /** The seconds for which the caller can wait for an answer. Work that takes longer goes on as a job. */
  timeoutSeconds: number;
  /** The library caller's own model, in place of the one that the environment names. */
  model?: ChatModel;
  /** A service's jobs, in place of this machine's. */
  jobs?: JobRegistry;
  onRow?: (outcome: RowOutcome) => void;
}

/** What can be called with checked arguments. Its file loads at every start, so it imports what is heavy inside `run`. */
export interface BaseTool<
  Input extends z.ZodObject = z.ZodObject,
  Output extends z.ZodType<JsonObject> = z.ZodType<JsonObject>,
> {
  name: string;
  title: string;
  description: string;
  annotations: { readOnlyHint: boolean; destructiveHint: boolean; idempotentHint: boolean; openWorldHint: boolean };
  input: Input;
  /** Inputs that the schema for models leaves out, since it costs every conversation tokens. They are taken all the same. */
  hiddenInputs?: string[];
  output: Output;
  /** Always runs as a recorded job. Other tools become one only when they outlast the caller's patience. */
  runsAsJob?: boolean;
  run(input: z.output<Input>, context: ToolContext): Promise<z.infer<Output>>;
  /** The file of a picture that the caller should see with the result. */
  image?(result: z.infer<Output>): string | undefined;
}

/** One operation. The MCP tool, the command, the route, the library function and the reference all come from this. */
export interface Tool<
  Input extends z.ZodObject = z.ZodObject,
  Output extends z.ZodType<JsonObject> = z.ZodType<JsonObject>,
> extends BaseTool<Input, Output> {
  cli: {
    /** One word, or a command and its subcommand. */
    command: string;
    /** The inputs that are given by position. The others are flags. */
    positional: (keyof z.input<Input> & string)[];
    short?: Record<string, string>;
    /** Text inputs whose flag names a file to read, or `-` for stdin. */
    fromFile?: string[];
    /** Further commands for the same tool, each with some inputs fixed. `preset` fixes those of `command` itself. */
    also?: Record<string, JsonObject>;
    preset?: JsonObject;
    example: string;
  };
  /** The result for a person at a terminal. */
  print(result: z.infer<Output>): string;
}

export function defineBaseTool<Input extends z.ZodObject, Output extends z.ZodType<JsonObject>>(
  callable: BaseTool<Input, Output>,
): BaseTool<Input, Output> {
  return callable;
}

export function defineTool<Input extends z.ZodObject, Output extends z.ZodType<JsonObject>>(
  tool: Tool<Input, Output>,
): Tool<Input, Output> {
  return tool;
}

export const READS = { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false };
export const WRITES = { readOnlyHint: false, destructiveHint: false, idempotentHint: false, openWorldHint: false };

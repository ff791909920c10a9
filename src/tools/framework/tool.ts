import type { z } from "zod";
import type { JsonObject } from "../../core/json.ts";
import type { JobRegistry } from "../../platform/jobs/job.ts";
import type { Task } from "../../platform/process/task.ts";
import type { RowOutcome } from "../../project/batch/outcome.ts";
import type { ChatModel } from "../../providers/ai/model.ts";

/**
 * The ways in which a tool can be reached:
 * - `mcp` and `langchain` offer it to a model.
 * - `cli` makes it a command.
 * - `library` makes it a function of the package, which also takes one line in src/index.ts.
 * - `http` gives it the route POST /v1/tools/NAME.
 * - `studio` lets the studio's page call it.
 * - `chat-player` lets the player in an MCP client call it. Without `mcp`, the client hides it from its model.
 */
export type FrontEnd = "mcp" | "langchain" | "cli" | "library" | "http" | "studio" | "chat-player";

export interface ToolContext extends Task {
  /** How long the caller can wait for a result. Work that takes longer continues as a job. */
  timeoutSeconds: number;
  /** The library caller's own model, in place of the one that the environment names. */
  model?: ChatModel;
  /** The HTTP service's jobs, in place of this machine's. */
  jobs?: JobRegistry;
  /** Receives the outcome of each row of a batch. */
  onRow?: (outcome: RowOutcome) => void;
}

/** A tool with no command. Every tool's file loads at each start, so it imports heavy modules inside `run`. */
export interface BaseTool<
  Input extends z.ZodObject = z.ZodObject,
  Output extends z.ZodType<JsonObject> = z.ZodType<JsonObject>,
> {
  name: string;
  title: string;
  description: string;
  /** MCP's hints. The HTTP service also reads `idempotentHint`, to decide whether to rerun a job after a restart. */
  annotations: { readOnlyHint: boolean; destructiveHint: boolean; idempotentHint: boolean; openWorldHint: boolean };
  frontEnds: FrontEnd[];
  /** An MCP client that supports apps shows the chat player beside this tool's result. */
  showsPlayer?: boolean;
  /** How the HTTP service runs it, whether the call came by REST or by MCP. */
  http?: {
    /** Run it within the request. By default a call is queued and metered, as a tool that draws or pays must be. */
    immediate?: boolean;
    /** The input that puts its output in `folder`, for a job that names none. Jobs run side by side, so each has its own. */
    defaultOutput?: (folder: string) => JsonObject;
  };
  input: Input;
  /** Rare inputs that `tools/list` leaves out, to save tokens in every conversation. They are still accepted. */
  hiddenInputs?: string[];
  output: Output;
  /** Always runs as a recorded job. Any other tool becomes one only when it outlasts `timeoutSeconds`. */
  runsAsJob?: boolean;
  run(input: z.output<Input>, context: ToolContext): Promise<z.infer<Output>>;
  /** The path of an image to send with the result. */
  image?(result: z.infer<Output>): string | undefined;
}

/** One operation. Its MCP tool, command, route, library function and reference are all derived from this. */
export interface Tool<
  Input extends z.ZodObject = z.ZodObject,
  Output extends z.ZodType<JsonObject> = z.ZodType<JsonObject>,
> extends BaseTool<Input, Output> {
  cli: {
    /** One word, or a command and its subcommand. */
    command: string;
    /** The inputs that are given by position. The others are flags. */
    positional: (keyof z.input<Input> & string)[];
    /** One-letter flags, such as `{ output: "o" }`. */
    short?: Record<string, string>;
    /** Text inputs whose flag names a file to read, or `-` for stdin. */
    fromFile?: string[];
    /** Inputs that `command` fixes. `approve` has `{ verdict: "approve" }`. */
    preset?: JsonObject;
    /** Further commands for the same tool, each with its own preset, such as `{ reject: { verdict: "reject" } }`. */
    also?: Record<string, JsonObject>;
    example: string;
  };
  /** Formats the result for a person at a terminal. */
  print(result: z.infer<Output>): string;
}

export function defineBaseTool<Input extends z.ZodObject, Output extends z.ZodType<JsonObject>>(
  tool: BaseTool<Input, Output>,
): BaseTool<Input, Output> {
  return tool;
}

export function defineTool<Input extends z.ZodObject, Output extends z.ZodType<JsonObject>>(
  tool: Tool<Input, Output>,
): Tool<Input, Output> {
  return tool;
}

/** The usual annotations of a tool that only reads, and of one that writes. */
export const READS = { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false };
export const WRITES = { readOnlyHint: false, destructiveHint: false, idempotentHint: false, openWorldHint: false };

import { setTimeout as sleep } from "node:timers/promises";
import type { z } from "zod";
import { ScenewrightError } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import { validate } from "../../core/model/validate.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { userPath } from "../../platform/files/locations.ts";
import type { Job, JobRegistry } from "../../platform/jobs/job.ts";
import type { Progress, Task } from "../../platform/process/task.ts";
import type { ChatModel } from "../../providers/ai/model.ts";
import { normaliseArguments } from "./arguments.ts";
import type { BaseTool, ToolContext } from "./tool.ts";

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Any LangChain chat model, for generating and revising. */
  model?: ChatModel;
}

/** The answer for work that goes on in the background. */
type PendingJob = Pick<Job, "job" | "status" | "progress" | "message"> & { next: string };

export type ToolResponse = { result: JsonObject } | { pending: PendingJob };

export function parseArguments(tool: BaseTool, given: unknown): JsonObject {
  return validate(tool.input, normaliseArguments(tool, given));
}

export function createToolContext({ signal, onProgress, model }: CallOptions, timeoutSeconds: number): ToolContext {
  return {
    signal: signal ?? new AbortController().signal,
    progress: onProgress ?? (() => undefined),
    timeoutSeconds,
    model,
  };
}

/** Checks the arguments, runs the tool and waits for its result. Every failure is a `ScenewrightError`. */
export async function invoke<Input extends z.ZodObject, Output extends z.ZodType<JsonObject>>(
  tool: BaseTool<Input, Output>,
  given: unknown,
  options: CallOptions = {},
): Promise<z.infer<Output>> {
  const answer = await invokeWithin(Number.POSITIVE_INFINITY, tool, given, options);
  return tool.output.parse("result" in answer ? answer.result : answer);
}

/** The same, but after `patience` seconds the work goes on as a job, and the answer says how to follow it. */
export async function invokeWithin(
  timeoutSeconds: number,
  tool: BaseTool,
  given: unknown,
  options: CallOptions,
): Promise<ToolResponse> {
  const context = createToolContext(options, timeoutSeconds);
  try {
    const input = parseArguments(tool, given);
    const about = { tool: tool.name, video: typeof input.video === "string" ? userPath(input.video) : undefined };
    const run = (task: Task): Promise<JsonObject> => tool.run(input, { ...context, ...task });
    if (tool.runsAsJob) return await runAsJob(about, run, context);
    if (!Number.isFinite(timeoutSeconds)) return { result: await run(context) };

    // The call starts in the open. If it proves slow, a job adopts it.
    const stop = new AbortController();
    let owner: Task = context;
    context.signal.addEventListener("abort", () => stop.abort(context.signal.reason));
    const work = run({ signal: stop.signal, progress: (progress) => owner.progress(progress) });
    const result = await Promise.race([work, sleep((timeoutSeconds + 1) * 1000, undefined, { ref: false })]);
    if (result) return { result };
    const adopt = (task: Task): Promise<JsonObject> => {
      owner = task;
      task.signal.addEventListener("abort", () => stop.abort(task.signal.reason));
      return work;
    };
    return await runAsJob(about, adopt, { ...context, timeoutSeconds: 0 });
  } catch (error) {
    throw explainError(error);
  }
}

async function runAsJob(
  about: Pick<Job, "tool" | "video">,
  work: (task: Task) => Promise<JsonObject>,
  context: ToolContext,
): Promise<ToolResponse> {
  const runner = await import("../../platform/jobs/runner.ts");
  context.signal.throwIfAborted();
  return awaitJob(runner, runner.startJob(about, work), context);
}

/** Waits for as long as the caller can. A caller that gives up cancels the job. */
export async function awaitJob(board: JobRegistry, id: string, context: ToolContext): Promise<ToolResponse> {
  let job = await board.followJob(id, context.timeoutSeconds, context);
  if (context.signal.aborted) {
    board.cancelJob(id);
    job = await board.followJob(id, Number.POSITIVE_INFINITY, createToolContext({}, 0));
  }
  if (job.error) throw new ScenewrightError(job.error.problems);
  if (job.result) return { result: { ...job.result, job: id, status: job.status } };
  const { status, progress, message } = job;
  return {
    pending: {
      job: id,
      status,
      progress,
      message,
      next: `Call get_job with job "${id}" until it is completed. Each call waits.`,
    },
  };
}

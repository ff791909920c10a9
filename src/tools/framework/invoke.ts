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

/** The response for work that continues in the background. */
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
  const response = await invokeWithin(Number.POSITIVE_INFINITY, tool, given, options);
  return tool.output.parse("result" in response ? response.result : response);
}

/**
 * Like `invoke`, but work that outlasts `timeoutSeconds` continues as a job, and the response says how to follow it.
 */
export async function invokeWithin(
  timeoutSeconds: number,
  tool: BaseTool,
  given: unknown,
  options: CallOptions,
): Promise<ToolResponse> {
  const context = createToolContext(options, timeoutSeconds);
  try {
    const input = parseArguments(tool, given);
    const label = { tool: tool.name, video: typeof input.video === "string" ? userPath(input.video) : undefined };
    const run = (task: Task): Promise<JsonObject> => tool.run(input, { ...context, ...task });
    if (tool.runsAsJob) return await runAsJob(label, run, context);
    if (!Number.isFinite(timeoutSeconds)) return { result: await run(context) };

    // Most calls are quick, so this one starts without a job record. If it proves slow, a job takes it over.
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
    return await runAsJob(label, adopt, { ...context, timeoutSeconds: 0 });
  } catch (error) {
    throw explainError(error);
  }
}

async function runAsJob(
  label: Pick<Job, "tool" | "video">,
  work: (task: Task) => Promise<JsonObject>,
  context: ToolContext,
): Promise<ToolResponse> {
  const runner = await import("../../platform/jobs/runner.ts");
  context.signal.throwIfAborted();
  return awaitJob(runner, runner.startJob(label, work), context);
}

/** Waits for a job until the caller's timeout. If the caller aborts, the job is cancelled. */
export async function awaitJob(jobs: JobRegistry, id: string, context: ToolContext): Promise<ToolResponse> {
  let job = await jobs.followJob(id, context.timeoutSeconds, context);
  if (context.signal.aborted) {
    jobs.cancelJob(id);
    job = await jobs.followJob(id, Number.POSITIVE_INFINITY, createToolContext({}, 0));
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

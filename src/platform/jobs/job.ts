import { z } from "zod";
import { problemSchema, ScenewrightError } from "../../core/errors/problem.ts";
import type { Task } from "../process/task.ts";

export const jobSchema = z.object({
  job: z.string(),
  tool: z.string(),
  status: z.enum(["queued", "running", "completed", "failed", "cancelled"]),
  progress: z.number().describe("From 0 to 1."),
  message: z.string(),
  video: z.string().optional(),
  started: z.string(),
  result: z.record(z.string(), z.unknown()).optional(),
  error: z.object({ code: z.string(), message: z.string(), problems: z.array(problemSchema) }).optional(),
});

export type Job = z.infer<typeof jobSchema>;

/** Where a caller's jobs are found. */
export interface JobRegistry {
  /** The job once it has ended, or as it stands after `seconds`. Its progress is passed on meanwhile. */
  followJob(id: string, seconds: number, task: Task): Promise<Job>;
  cancelJob(id: string): void;
  latestJobs(count: number): Job[];
}

export function hasEnded({ status }: Pick<Job, "status">): boolean {
  return status !== "queued" && status !== "running";
}

export function failureOf({ code, message, problems }: ScenewrightError): NonNullable<Job["error"]> {
  return { code, message, problems };
}

export function cancelledError(): ScenewrightError {
  const hint = "Finished segments are kept, so starting it again resumes.";
  return new ScenewrightError([{ code: "cancelled", path: "", message: "the job was cancelled.", hint }]);
}

export function interruptedError(): ScenewrightError {
  const hint = "Start it again: finished segments are kept, so it resumes.";
  return new ScenewrightError([
    { code: "job-interrupted", path: "", message: "the process that ran this job ended.", hint },
  ]);
}

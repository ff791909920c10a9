import { z } from "zod";
import { type Job, jobSchema } from "../platform/jobs/job.ts";
import { formatTable } from "./framework/print.ts";
import { defineTool, READS } from "./framework/tool.ts";

const MAX_LISTED_JOBS = 20;

export const jobResultSchema = jobSchema.extend({ output: z.string().optional(), next: z.string() });

const NEXT: Record<Job["status"], string> = {
  queued: "Call get_job again. Each call waits.",
  running: "Call get_job again. Each call waits.",
  completed: "The result is here.",
  failed: "Follow the error's hint, and make the call again.",
  cancelled: "Make the call again to resume it.",
};

export function toJobResult(job: Job): z.infer<typeof jobResultSchema> {
  const { output, next } = job.result ?? {};
  return {
    ...job,
    output: typeof output === "string" ? output : undefined,
    next: typeof next === "string" ? next : NEXT[job.status],
  };
}

export function printJob({ job, tool, status, progress, output, error }: z.infer<typeof jobResultSchema>): string {
  const state = status === "running" ? `running, ${Math.round(progress * 100)}%` : status;
  return [`${job} (${tool}): ${state}`, output, status === "failed" && error?.message].filter(Boolean).join("\n");
}

export const getJob = defineTool({
  name: "get_job",
  title: "Follow a job",
  description:
    "Wait for a job, and get its result, its error or its progress so far. With no arguments, the latest jobs.",
  annotations: READS,
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "studio", "chat-player"],
  http: { immediate: true },
  input: z.strictObject({
    job: z.string().min(1).optional().describe("The job's id."),
    wait: z.number().min(0).optional().describe("At most this many seconds. 0 answers at once."),
  }),
  output: z.union([
    jobResultSchema,
    z.object({ jobs: z.array(jobSchema.omit({ result: true, error: true })), next: z.string() }),
  ]),
  cli: { command: "jobs", positional: ["job"], example: "jobs" },

  async run({ job, wait }, context) {
    const registry = context.jobs ?? (await import("../platform/jobs/runner.ts"));
    if (job === undefined) {
      const jobs = registry.latestJobs(MAX_LISTED_JOBS).map(({ result: _result, error: _error, ...rest }) => rest);
      return { jobs, next: "Call get_job with a job's id for its result." };
    }
    return toJobResult(
      await registry.followJob(job, Math.min(wait ?? context.timeoutSeconds, context.timeoutSeconds), context),
    );
  },

  print(result) {
    if (!("jobs" in result)) return printJob(result);
    return (
      formatTable(
        result.jobs.map(({ job, status, started, video }) => [job, status, started.slice(0, 19), video]),
      ).join("\n") || "No jobs yet."
    );
  },

  image: (result) => ("tool" in result && result.tool === "preview_video" ? result.output : undefined),
});

import { z } from "zod";
import { defineTool, WRITES } from "./framework/tool.ts";
import { jobResultSchema, printJob, toJobResult } from "./get-job.ts";

const CANCEL_TIMEOUT_SECONDS = 10;

export const cancelJob = defineTool({
  name: "cancel_job",
  title: "Cancel a job",
  description: "Stop a running job. It leaves no partial file, and the same render resumes from its finished parts.",
  annotations: { ...WRITES, idempotentHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "studio"],
  http: { immediate: true },
  input: z.strictObject({ job: z.string().min(1).describe("The job's id.") }),
  output: jobResultSchema,
  cli: { command: "jobs cancel", positional: ["job"], example: "jobs cancel job-3f9a1c07d2" },

  async run({ job }, context) {
    const registry = context.jobs ?? (await import("../platform/jobs/runner.ts"));
    registry.cancelJob(job);
    return toJobResult(await registry.followJob(job, CANCEL_TIMEOUT_SECONDS, context));
  },

  print: printJob,
});

import { z } from "zod";
import { answerFor, jobAnswerSchema, printJob } from "./get-job.ts";
import { defineTool, WRITES } from "./tool.ts";

const SECONDS_TO_STOP = 10;

export const cancelJob = defineTool({
  name: "cancel_job",
  title: "Cancel a job",
  description: "Stop a running job. It leaves no partial file, and the same render resumes from its finished parts.",
  annotations: { ...WRITES, idempotentHint: true },
  input: z.strictObject({ job: z.string().min(1).describe("The job's id.") }),
  output: jobAnswerSchema,
  cli: { command: "jobs cancel", positional: ["job"], example: "jobs cancel job-3f9a1c07d2" },

  async run({ job }, context) {
    const runner = context.jobs ?? (await import("../jobs/runner.ts"));
    runner.cancelJob(job);
    return answerFor(await runner.followJob(job, SECONDS_TO_STOP, context));
  },

  print: printJob,
});

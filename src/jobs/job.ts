import { z } from "zod";
import { problemSchema } from "../manifest/problem.ts";

export const jobSchema = z.object({
  job: z.string(),
  tool: z.string(),
  status: z.enum(["running", "completed", "failed", "cancelled"]),
  progress: z.number().describe("From 0 to 1."),
  message: z.string(),
  video: z.string().optional(),
  started: z.string(),
  result: z.record(z.string(), z.unknown()).optional(),
  error: z.object({ code: z.string(), message: z.string(), problems: z.array(problemSchema) }).optional(),
});

export type Job = z.infer<typeof jobSchema>;

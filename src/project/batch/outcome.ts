import { z } from "zod";

export const rowOutcomeSchema = z.object({
  line: z.number().describe("Where the row starts in its file."),
  index: z.number().describe("Its place among the rows, from 1."),
  status: z
    .enum(["completed", "skipped", "valid", "failed"])
    .describe("skipped was finished before, and valid is from a dry run."),
  output: z.string().optional(),
  outputs: z.array(z.string()).optional().describe("All of them, where there is an image for each scene."),
  code: z.string().optional(),
  error: z.string().optional(),
  warnings: z.array(z.string()).optional().describe("From the layout check."),
  seconds: z.number().optional(),
});

/** The result for one row. */
export type RowOutcome = z.infer<typeof rowOutcomeSchema>;

export const timingsSchema = z.object({
  validation: z.number(),
  rendering: z.number(),
  rows: z.object({ p50: z.number(), p90: z.number(), p99: z.number(), max: z.number() }).optional(),
});

/** Uses the nearest-rank method. Returns undefined if there are no values. */
export function percentiles(values: number[]): z.infer<typeof timingsSchema>["rows"] {
  const sorted = Float64Array.from(values).sort();
  const at = (percent: number): number => sorted[Math.ceil((percent * sorted.length) / 100) - 1] ?? 0;
  return sorted.length > 0 ? { p50: at(50), p90: at(90), p99: at(99), max: at(100) } : undefined;
}

import { z } from "zod";
import { outputFields } from "../core/output/output-options.ts";
import { rowOutcomeSchema, timingsSchema } from "../project/batch/outcome.ts";
import { mergeNotices, noticesField, RARE_SOURCE_INPUTS, sourceFields } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

/** How many rows a result lists. The report has them all. */
const MAX_LISTED_ROWS = { inChat: 40, otherwise: 1000 };

const outputOptionsSchema = z.object(outputFields);

export const renderBatch = defineTool({
  name: "render_batch",
  title: "Render a batch",
  description:
    "Render a template once for each row, whose columns are its variables. All rows are validated first, and a bad one fails alone. Called again, it skips finished rows. It also takes render_video's options.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
  http: { defaultOutput: (folder) => ({ outDir: folder }) },
  input: z.strictObject({
    ...sourceFields,
    rows: z
      .union([z.string().min(1), z.array(z.record(z.string(), z.unknown()))])
      .describe("A CSV, TSV, JSON, JSON Lines or xlsx file, or the rows."),
    outDir: z.string().min(1).optional().describe("The default is in the project's out/ folder."),
    name: z.string().min(1).max(400).optional().describe('Such as "{index}-{name}.mp4". The ending sets the format.'),
    dryRun: z.boolean().optional().describe("Only validate."),
    check: z.boolean().optional().describe("Also check each row's layout."),
    resume: z.boolean().default(true).describe("Skip the rows that are finished already."),
    jobs: z.int().min(1).max(1000).optional().describe("Rows rendered at once. The default follows the cores."),
    report: z.string().min(1).optional().describe("Where to write every row's outcome, as .json, .jsonl or .csv."),
    timings: z.boolean().optional().describe("Report the seconds taken, with percentiles."),
    encoding: z.string().max(40).optional().describe("Of rows in a legacy code page, such as windows-1252."),
    decimal: z.enum(["point", "comma"]).optional().describe("The decimal mark, where the rows leave it open."),
    sheet: z
      .string()
      .max(200)
      .optional()
      .describe("Of a workbook. The default is the one with the variables' columns."),
    ...outputFields,
  }),
  hiddenInputs: [
    ...RARE_SOURCE_INPUTS,
    ...Object.keys(outputFields),
    "resume",
    "jobs",
    "report",
    "timings",
    "encoding",
    "decimal",
    "sheet",
  ],
  output: z.object({
    ok: z.boolean().describe("No row failed."),
    outDir: z.string(),
    total: z.number(),
    completed: z.number(),
    skipped: z.number(),
    valid: z.number(),
    failed: z.number(),
    rows: z
      .array(rowOutcomeSchema)
      .describe(
        `At most ${MAX_LISTED_ROWS.otherwise}, or ${MAX_LISTED_ROWS.inChat} over MCP, with the failures among them.`,
      ),
    report: z.string().describe("A file with every row."),
    timings: timingsSchema.optional().describe("Seconds."),
    notices: noticesField,
    job: z.string().optional(),
    status: z.literal("completed").optional(),
    next: z.string(),
  }),
  cli: {
    command: "batch",
    positional: ["video", "rows"],
    example: 'batch invitation/video.json guests.csv --out-dir sent --name "{index}-{name}.mp4"',
  },
  runsAsJob: true,

  async run(input, context) {
    const [{ withProject }, { runBatch }] = await Promise.all([
      import("../project/open-project.ts"),
      import("../project/batch/run-batch.ts"),
    ]);
    const listed = Number.isFinite(context.timeoutSeconds) ? MAX_LISTED_ROWS.inChat : MAX_LISTED_ROWS.otherwise;
    const options = { ...input, listed, onRow: context.onRow, outputOptions: outputOptionsSchema.parse(input) };
    const { counts, timings, notices, ...result } = await withProject(input, context, (project) =>
      runBatch(project, options, context),
    );
    const retry = "Mend the failed rows and call it again: the finished ones are skipped.";
    return {
      ok: counts.failed === 0,
      ...counts,
      ...result,
      timings: input.timings ? timings : undefined,
      notices: mergeNotices(notices),
      next:
        counts.failed > 0 ? retry : input.dryRun ? "Call it again without dryRun." : "Give the user the folder's path.",
    };
  },

  print({ rows, total, completed, skipped, valid, failed, outDir, report, timings }) {
    const counts = Object.entries({ rendered: completed, "finished before": skipped, valid, failed }).filter(
      ([, count]) => count > 0,
    );
    const each = timings?.rows
      ? ` A row took ${Object.entries(timings.rows)
          .map(([name, seconds]) => `${name} ${seconds} s`)
          .join(", ")}.`
      : "";
    return [
      ...rows.flatMap(({ line, error, warnings = [] }) => [
        ...(error ? [`Line ${line} failed: ${error}`] : []),
        ...warnings.map((warning) => `Line ${line}, warning: ${warning}`),
      ]),
      `${total} ${total === 1 ? "row" : "rows"}: ${counts.map(([word, count]) => `${count} ${word}`).join(", ")}.`,
      ...(completed + skipped > 0 ? [`Outputs: ${outDir}`] : []),
      `Report: ${report}`,
      ...(timings ? [`Validation took ${timings.validation} s, and rendering ${timings.rendering} s.${each}`] : []),
    ].join("\n");
  },
});

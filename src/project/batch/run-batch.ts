import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { z } from "zod";
import { streamLines } from "../../media/tables/text-stream.ts";
import { BufferedAppender } from "../../platform/files/buffered-appender.ts";
import { cacheFolder, userPath } from "../../platform/files/locations.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import { usableCores } from "../../platform/process/capacity.ts";
import type { Task } from "../../platform/process/task.ts";
import { farmSettings } from "../../render/farm/settings.ts";
import { refuseToOverwriteInput } from "../deliver/output-path.ts";
import type { Project } from "../open-project.ts";
import { percentiles, type RowOutcome, type timingsSchema } from "./outcome.ts";
import { createRowPlanner, type PlannedRow } from "./plan.ts";
import { type BatchRequest, countRows, prepareBatch } from "./prepare.ts";
import { createProgressMessage } from "./progress-message.ts";
import { renderRows } from "./render-rows.ts";
import { BatchReport } from "./report.ts";

interface BatchResult {
  outDir: string;
  report: string;
  counts: BatchReport["counts"];
  rows: RowOutcome[];
  timings: z.infer<typeof timingsSchema>;
  notices: string[];
}

const MAX_DEFAULT_JOBS = 4;
const DEFAULT_FARM_JOBS = 32;
/** The share of the progress bar that validation gets, when rendering follows. */
const VALIDATION_SHARE = 0.05;

/**
 * Validates every row, and then renders the valid ones. The planned rows are kept in a file between the two passes, so
 * that memory does not grow with their number.
 */
export async function runBatch(project: Project, request: BatchRequest, task: Task): Promise<BatchResult> {
  const started = performance.now();
  const silentTask: Task = { ...task, progress: () => undefined };
  const { context, source } = await prepareBatch(project, request, silentTask);
  const { outDir, notices } = context;
  const scratch = await scratchFolder();
  let report: BatchReport | undefined;
  try {
    const defaultReportPath = request.dryRun
      ? cacheFolder("previews", `${randomBytes(6).toString("hex")}.jsonl`)
      : join(outDir, ".scenewright", "report.jsonl");
    const reportPath = request.report === undefined ? defaultReportPath : userPath(request.report);
    await refuseToOverwriteInput(reportPath, { files: new Map() }, context.inputs);
    const total = await countRows(source, request.rows);
    report = await BatchReport.open(reportPath, request.listed);

    const share = request.dryRun ? 1 : VALIDATION_SHARE;
    const planRow = createRowPlanner(context, silentTask);
    const spool = new BufferedAppender(join(scratch, "plan"));
    const validationMessage = createProgressMessage("Checking row", total);
    let index = 0;
    let valid = 0;
    for await (const row of source.rows()) {
      // Rows that need no file or browser never yield to the event loop, which would block requests and cancellation.
      if (index % 16 === 0) await nextTurn();
      task.signal.throwIfAborted();
      task.progress({ fraction: (share * index) / total, message: validationMessage(index) });
      const planned = await planRow(row, ++index);
      request.onRow?.(planned.outcome);
      valid += Number(planned.payload !== undefined);
      await (request.dryRun ? report.add(planned.outcome) : spool.write(`${JSON.stringify(planned)}\n`));
    }
    await spool.flush();
    const validated = performance.now();

    const seconds: number[] = [];
    if (!request.dryRun) {
      const options = {
        jobs: request.jobs ?? (farmSettings() ? DEFAULT_FARM_JOBS : Math.min(MAX_DEFAULT_JOBS, usableCores())),
        resume: request.resume,
      };
      let done = 0;
      let renderMessage = createProgressMessage("Rendering row", valid);
      task.progress({ fraction: share, message: renderMessage(0) });
      for await (const outcome of renderRows(readPlannedRows(join(scratch, "plan")), context, options, task)) {
        request.onRow?.(outcome);
        await report.add(outcome);
        if (outcome.seconds !== undefined) seconds.push(outcome.seconds);
        if (outcome.status !== "failed") done++;
        // A skipped row takes no time, so the estimate starts again.
        if (outcome.status === "skipped") renderMessage = createProgressMessage("Rendering row", valid, done);
        task.progress({ fraction: share + ((1 - share) * done) / Math.max(1, valid), message: renderMessage(done) });
      }
    }
    await report.save();
    const elapsed = (from: number, to: number): number => Math.round(to - from) / 1000;
    const timings = {
      validation: elapsed(started, validated),
      rendering: elapsed(validated, performance.now()),
      rows: percentiles(seconds),
    };
    return { outDir, report: reportPath, counts: report.counts, rows: report.rows, timings, notices: [...notices] };
  } finally {
    source.close?.();
    await Promise.all([removeScratch(scratch), report?.close()]);
  }
}

async function* readPlannedRows(path: string): AsyncGenerator<PlannedRow> {
  for await (const line of streamLines(path, "utf-8")) if (line) yield JSON.parse(line);
}

import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { z } from "zod";
import { farmSettings } from "../farm/settings.ts";
import { usableCores } from "../host/capacity.ts";
import { LineFile } from "../host/line-file.ts";
import { cacheFolder, userPath } from "../host/locations.ts";
import { discard, scratchFolder } from "../host/scratch.ts";
import type { Task } from "../host/task.ts";
import type { Project } from "../project/open-project.ts";
import { refuseToOverwriteInput } from "../project/output-path.ts";
import { linesOf } from "../rows/text-stream.ts";
import { type Outcome, percentiles, type timingsSchema } from "./outcome.ts";
import { pace } from "./pace.ts";
import { type Planned, planner } from "./plan.ts";
import { type BatchOrder, countRows, prepare } from "./prepare.ts";
import { renderRows } from "./render-rows.ts";
import { Report } from "./report.ts";

interface BatchResult {
  outDir: string;
  report: string;
  counts: Report["counts"];
  rows: Outcome[];
  timings: z.infer<typeof timingsSchema>;
  notices: string[];
}

const MOST_JOBS = 4;
const ROWS_ON_A_FARM = 32;
/** The share of the progress bar that validation gets, when rendering follows. */
const VALIDATION_SHARE = 0.05;

/** Validates every row, and then renders the valid ones. The plan goes through a file, so memory does not grow with the rows. */
export async function runBatch(project: Project, order: BatchOrder, task: Task): Promise<BatchResult> {
  const started = performance.now();
  const quiet: Task = { ...task, progress: () => undefined };
  const { planning, source } = await prepare(project, order, quiet);
  const { outDir, notices } = planning;
  const scratch = await scratchFolder();
  let report: Report | undefined;
  try {
    const usual = order.dryRun
      ? cacheFolder("previews", `${randomBytes(6).toString("hex")}.jsonl`)
      : join(outDir, ".scenewright", "report.jsonl");
    const reportPath = order.report === undefined ? usual : userPath(order.report);
    await refuseToOverwriteInput(reportPath, { files: new Map() }, planning.inputs);
    const total = await countRows(source, order.rows);
    report = await Report.open(reportPath, order.listed);

    const share = order.dryRun ? 1 : VALIDATION_SHARE;
    const [plan, spool, validating] = [
      planner(planning, quiet),
      new LineFile(join(scratch, "plan")),
      pace("Checking row", total),
    ];
    let [index, valid] = [0, 0];
    for await (const row of source.rows()) {
      // Rows that need no file or browser would otherwise keep the process from hearing anything else.
      if (index % 16 === 0) await nextTurn();
      task.signal.throwIfAborted();
      task.progress({ fraction: (share * index) / total, message: validating(index) });
      const planned = await plan(row, ++index);
      order.onRow?.(planned.outcome);
      valid += Number(planned.order !== undefined);
      await (order.dryRun ? report.add(planned.outcome) : spool.write(`${JSON.stringify(planned)}\n`));
    }
    await spool.flush();
    const validated = performance.now();

    const seconds: number[] = [];
    if (!order.dryRun) {
      const options = {
        jobs: order.jobs ?? (farmSettings() ? ROWS_ON_A_FARM : Math.min(MOST_JOBS, usableCores())),
        resume: order.resume,
      };
      let [done, rendering] = [0, pace("Rendering row", valid)];
      task.progress({ fraction: share, message: rendering(0) });
      for await (const outcome of renderRows(plansIn(join(scratch, "plan")), planning, options, task)) {
        order.onRow?.(outcome);
        await report.add(outcome);
        if (outcome.seconds !== undefined) seconds.push(outcome.seconds);
        if (outcome.status !== "failed") done++;
        // Rows that were finished before say nothing of how long the rest will take.
        if (outcome.status === "skipped") rendering = pace("Rendering row", valid, done);
        task.progress({ fraction: share + ((1 - share) * done) / Math.max(1, valid), message: rendering(done) });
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
    await Promise.all([discard(scratch), report?.close()]);
  }
}

async function* plansIn(path: string): AsyncGenerator<Planned> {
  for await (const line of linesOf(path, "utf-8")) if (line) yield JSON.parse(line);
}

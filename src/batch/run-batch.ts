import { randomBytes } from "node:crypto";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { z } from "zod";
import { usableCores } from "../host/capacity.ts";
import { LineFile } from "../host/line-file.ts";
import { cacheFolder, userPath } from "../host/locations.ts";
import { discard, scratchFolder } from "../host/scratch.ts";
import type { Task } from "../host/task.ts";
import { checkDelivery, type Delivery } from "../manifest/delivery.ts";
import { LIMITS } from "../manifest/limits.ts";
import { fail } from "../manifest/problem.ts";
import type { Project } from "../project/open-project.ts";
import { refuseToOverwriteInput } from "../project/output-path.ts";
import { type Given, withValues } from "../project/values.ts";
import { Columns } from "../rows/columns.ts";
import { openRows, type RowSource, rowsOfList } from "../rows/open-rows.ts";
import { linesOf } from "../rows/text-stream.ts";
import { checkFields, parsePattern } from "./file-name.ts";
import { type Outcome, percentiles, type timingsSchema } from "./outcome.ts";
import { type Planned, type Planning, planner } from "./plan.ts";
import { renderRows } from "./render-rows.ts";
import { Report } from "./report.ts";
import { versionsOf } from "./versions.ts";

export interface BatchOrder extends Given {
  rows: string | unknown[];
  outDir?: string;
  name?: string;
  dryRun?: boolean;
  check?: boolean;
  resume: boolean;
  jobs?: number;
  report?: string;
  encoding?: string;
  sheet?: string;
  decimal?: "point" | "comma";
  delivery: Delivery;
  /** How many rows the answer lists. */
  listed: number;
}

export interface BatchResult {
  outDir: string;
  report: string;
  counts: Report["counts"];
  rows: Outcome[];
  timings: z.infer<typeof timingsSchema>;
  notices: string[];
}

const MOST_JOBS = 4;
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
      valid += Number(planned.order !== undefined);
      await (order.dryRun ? report.add(planned.outcome) : spool.write(`${JSON.stringify(planned)}\n`));
    }
    await spool.flush();
    const validated = performance.now();

    const seconds: number[] = [];
    if (!order.dryRun) {
      const options = { jobs: order.jobs ?? Math.min(MOST_JOBS, usableCores()), resume: order.resume };
      let [done, rendering] = [0, pace("Rendering row", valid)];
      task.progress({ fraction: share, message: rendering(0) });
      for await (const outcome of renderRows(plansIn(join(scratch, "plan")), planning, options, task)) {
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

/** All that is checked once, and whose failure is the whole batch's. */
async function prepare(
  { path, folder, json, out, stem }: Project,
  order: BatchOrder,
  task: Task,
): Promise<{ planning: Planning; source: RowSource }> {
  const { delivery, strict = false, check = false } = order;
  const { json: bound, notices } = withValues(json, order, folder);
  const versions = await versionsOf(bound, folder, task);
  const pattern = parsePattern(
    order.name ?? `${stem.replace(/[{}]/g, "")}-{index}.${delivery.format ?? ""}`.replace(/\.$/, ""),
  );
  const format = delivery.format ?? pattern.format ?? "mp4";
  if (pattern.format && pattern.format !== format)
    fail(
      "conflict",
      "name",
      `it does not end in .${format}, which format asks for.`,
      "Make the two agree, or leave format out.",
    );
  const still = !/^(mp4|webm|mov|gif)$/.test(format);
  checkDelivery(delivery, format, still);
  if (pattern.fields.includes("scene") && (!still || delivery.at !== undefined))
    fail(
      "conflict",
      "name",
      "{scene} is for one image a scene.",
      "End the name in .png, .jpg or .webp and give no time, or leave {scene} out.",
    );

  const columns = new Columns(versions.variables);
  const names = Object.keys(versions.variables);
  const file = typeof order.rows === "string" ? userPath(order.rows) : undefined;
  const source = file
    ? await openRows(file, { ...order, wanted: columns.wanted, names, notices })
    : rowsOfList([order.rows].flat());
  try {
    const keys = new Set(source.header?.keys);
    if (source.header) columns.checkHeader(source.header.keys, `${file}:${source.header.line}`);
    else if (pattern.fields.length > 0)
      for await (const row of source.rows()) for (const key of keys.size < 1000 ? row.keys : []) keys.add(key);
    checkFields(pattern, [...names, ...keys]);
    await columns.learnMarks(source, order.decimal && (order.decimal === "comma" ? "," : "."));
  } catch (error) {
    source.close?.();
    throw error;
  }
  const outDir = order.outDir === undefined ? join(out, stem) : userPath(order.outDir);
  const places = { folder, from: file ? dirname(file) : process.cwd(), outDir, inputs: file ? [path, file] : [path] };
  return {
    source,
    planning: { versions, columns, pattern, delivery, strict, check, ...places, notices: new Set(notices) },
  };
}

async function countRows(source: RowSource, given: BatchOrder["rows"]): Promise<number> {
  const place = typeof given === "string" ? userPath(given) : "rows";
  let total = 0;
  for await (const _ of source.rows()) {
    if (++total > LIMITS.rows)
      fail("too-large", place, `there are more than ${LIMITS.rows} rows.`, "Split them into several batches.");
  }
  return total > 0
    ? total
    : fail("no-rows", place, "there are no rows.", "Add one for each video, beneath the header.");
}

async function* plansIn(path: string): AsyncGenerator<Planned> {
  for await (const line of linesOf(path, "utf-8")) if (line) yield JSON.parse(line);
}

/** Returns the words for how far the work is, with the time left at its pace since now. */
function pace(what: string, total: number, before = 0): (done: number) => string {
  const started = performance.now();
  return (done) => {
    const left = (((performance.now() - started) / 1000) * (total - done)) / (done - before);
    const time =
      left < 90
        ? `${Math.ceil(left)} s`
        : left < 5400
          ? `${Math.round(left / 60)} min`
          : `${(left / 3600).toFixed(1)} h`;
    return `${what} ${Math.min(total, done + 1)} of ${total}${Number.isFinite(left) ? `, ${time} left` : ""}`;
  };
}

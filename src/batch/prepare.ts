import { dirname, join } from "node:path";
import { userPath, workingFolder } from "../host/locations.ts";
import type { Task } from "../host/task.ts";
import { checkDelivery, type Delivery, isStill } from "../manifest/delivery.ts";
import { LIMITS } from "../manifest/limits.ts";
import { fail } from "../manifest/problem.ts";
import type { Project } from "../project/open-project.ts";
import { type Given, withValues } from "../project/values.ts";
import { Columns } from "../rows/columns.ts";
import { openRows, type RowSource, rowsOfList } from "../rows/open-rows.ts";
import { checkFields, parsePattern } from "./file-name.ts";
import type { Outcome } from "./outcome.ts";
import type { Planning } from "./plan.ts";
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
  /** Is told of each row when it has been validated, and again when it has ended. */
  onRow?: (outcome: Outcome) => void;
}

/** All that is checked once, and whose failure is the whole batch's. */
export async function prepare(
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
  const still = isStill(format);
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
    const settled = [
      ...Object.keys(order.vars ?? {}),
      ...[order.var ?? []].flat().map((pair) => pair.replace(/=.*/s, "").trim()),
    ];
    if (source.header) columns.checkHeader(source.header.keys, `${file}:${source.header.line}`, settled);
    else if (pattern.fields.length > 0)
      for await (const row of source.rows()) for (const key of keys.size < 1000 ? row.keys : []) keys.add(key);
    checkFields(pattern, [...names, ...keys]);
    await columns.learnMarks(source, order.decimal && (order.decimal === "comma" ? "," : "."));
  } catch (error) {
    source.close?.();
    throw error;
  }
  const outDir = order.outDir === undefined ? join(out, stem) : userPath(order.outDir);
  const places = { folder, from: file ? dirname(file) : workingFolder(), outDir, inputs: file ? [path, file] : [path] };
  return {
    source,
    planning: { versions, columns, pattern, delivery, strict, check, ...places, notices: new Set(notices) },
  };
}

export async function countRows(source: RowSource, given: BatchOrder["rows"]): Promise<number> {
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

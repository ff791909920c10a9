import { dirname, join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { defaultVideoFormat, IMAGE_FORMATS, isStill, listExtensions } from "../../core/output/formats/index.ts";
import { checkOutputOptions, type OutputOptions } from "../../core/output/output-options.ts";
import { ColumnMapper } from "../../media/tables/column-mapper.ts";
import { openRows, type RowSource, rowsFromList } from "../../media/tables/open-rows.ts";
import { userPath, workingFolder } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import type { Project } from "../open-project.ts";
import { type VariableInput, withValues } from "../resolve/variable-values.ts";
import { checkFields, parsePattern } from "./file-name.ts";
import type { RowOutcome } from "./outcome.ts";
import type { BatchContext } from "./plan.ts";
import { openBatchTemplate } from "./template.ts";

export interface BatchRequest extends VariableInput {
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
  outputOptions: OutputOptions;
  /** The most rows that the result lists. The report file has them all. */
  listed: number;
  /** Called for each row once it is validated, and again once it is rendered or has failed. */
  onRow?: (outcome: RowOutcome) => void;
}

/** Opens the template and the rows, and checks what applies to all rows. A problem here fails the whole batch. */
export async function prepareBatch(
  { path, folder, json, outDir: projectOutDir, stem }: Project,
  request: BatchRequest,
  task: Task,
): Promise<{ context: BatchContext; source: RowSource }> {
  const { outputOptions, strict = false, check = false } = request;
  const { json: templateJson, notices } = withValues(json, request, folder);
  const template = await openBatchTemplate(templateJson, folder, task);
  const pattern = parsePattern(
    request.name ?? `${stem.replace(/[{}]/g, "")}-{index}.${outputOptions.format ?? ""}`.replace(/\.$/, ""),
  );
  const format = outputOptions.format ?? pattern.format ?? defaultVideoFormat(false);
  if (pattern.format && pattern.format !== format)
    fail(
      "conflict",
      "name",
      `it does not end in .${format}, which format asks for.`,
      "Make the two agree, or leave format out.",
    );
  const still = isStill(format);
  checkOutputOptions(outputOptions, format, still);
  if (pattern.fields.includes("scene") && (!still || outputOptions.at !== undefined))
    fail(
      "conflict",
      "name",
      "{scene} is for one image a scene.",
      `End the name in ${listExtensions(IMAGE_FORMATS)} and give no time, or leave {scene} out.`,
    );

  const columns = new ColumnMapper(template.variables);
  const names = Object.keys(template.variables);
  const file = typeof request.rows === "string" ? userPath(request.rows) : undefined;
  const source = file
    ? await openRows(file, { ...request, wanted: columns.knownHeaders, names, notices })
    : rowsFromList([request.rows].flat());
  try {
    const keys = new Set(source.header?.keys);
    const givenNames = [
      ...Object.keys(request.vars ?? {}),
      ...[request.var ?? []].flat().map((pair) => pair.replace(/=.*/s, "").trim()),
    ];
    if (source.header) columns.checkHeader(source.header.keys, `${file}:${source.header.line}`, givenNames);
    // JSON rows have no header, so the keys that the name may use are gathered from the rows.
    else if (pattern.fields.length > 0)
      for await (const row of source.rows()) for (const key of keys.size < 1000 ? row.keys : []) keys.add(key);
    checkFields(pattern, [...names, ...keys]);
    await columns.detectDecimalMarks(source, request.decimal && (request.decimal === "comma" ? "," : "."));
  } catch (error) {
    source.close?.();
    throw error;
  }
  const outDir = request.outDir === undefined ? join(projectOutDir, stem) : userPath(request.outDir);
  const paths = {
    folder,
    rowsFolder: file ? dirname(file) : workingFolder(),
    outDir,
    inputs: file ? [path, file] : [path],
  };
  return {
    source,
    context: { template, columns, pattern, outputOptions, strict, check, ...paths, notices: new Set(notices) },
  };
}

export async function countRows(source: RowSource, given: BatchRequest["rows"]): Promise<number> {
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

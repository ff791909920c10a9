import { join } from "node:path";
import { errorKind } from "../../core/errors/codes.ts";
import { fail, failOnAny, formatProblem, quote } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { defaultVideoFormat, isStill } from "../../core/output/formats/index.ts";
import type { OutputOptions } from "../../core/output/output-options.ts";
import { cellText } from "../../media/tables/cell-value.ts";
import type { ColumnMapper } from "../../media/tables/column-mapper.ts";
import { normalizeHeader, type TableRow } from "../../media/tables/row.ts";
import { digest } from "../../platform/files/digest.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import type { Task } from "../../platform/process/task.ts";
import { condenseFindings } from "../check/finding.ts";
import { inspectVideo } from "../check/inspect-video.ts";
import { type OutputTarget, planOutputs } from "../deliver/deliver.ts";
import { refuseToOverwriteInput } from "../deliver/output-path.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { checkValues, requireValues, unknownVariableProblem } from "../resolve/variable-values.ts";
import { fillPattern, type NamePattern } from "./file-name.ts";
import type { RowOutcome } from "./outcome.ts";
import type { BatchTemplate } from "./template.ts";

/** A row after validation. Only a valid row has a `payload`, which is what rendering it needs. */
export interface PlannedRow {
  outcome: RowOutcome;
  payload?: { values: JsonObject; target: OutputTarget };
}

/** What all the rows of a batch share. */
export interface BatchContext {
  template: BatchTemplate;
  columns: ColumnMapper;
  pattern: NamePattern;
  outputOptions: OutputOptions;
  /** The project's folder. */
  folder: string;
  /** Where a row's image is looked for if the project does not have it. */
  rowsFolder: string;
  outDir: string;
  /** The files that no output may replace. */
  inputs: string[];
  strict: boolean;
  /** Also run the layout check. */
  check: boolean;
  notices: Set<string>;
}

const MAX_NOTICES = 20;

/** Turns a row's error into its outcome. An error that is not the row's fault is rethrown, and ends the batch. */
export function failedOutcome(
  { line, index }: Pick<RowOutcome, "line" | "index">,
  thrown: unknown,
  { signal }: Task,
): RowOutcome {
  signal.throwIfAborted();
  const { code, problems } = explainError(thrown);
  if (errorKind(code).stopsBatch) throw thrown;
  return { line, index, status: "failed", code, error: problems.map(formatProblem).join("\n") };
}

export function addNotices(notices: Set<string>, more: string[]): void {
  for (const notice of more) if (notices.size < MAX_NOTICES) notices.add(notice);
}

/**
 * Returns a function that validates one row at a time. Between rows it keeps only a hash of each output's name, to
 * detect collisions.
 */
export function createRowPlanner(
  context: BatchContext,
  task: Task,
): (row: TableRow, index: number) => Promise<PlannedRow> {
  const { template, columns, pattern, outputOptions, folder, rowsFolder, outDir, inputs, strict, check, notices } =
    context;
  const { variables } = template;
  const lineByOutputHash = new Map<number, number>();
  const reportedDefaults = new Set<string>();
  // Names that differ only in case are one file on Windows and macOS. A 52-bit hash fits in a number, which takes less
  // memory than a string.
  const hashOf = (path: string): number => Number.parseInt(digest(path.toLowerCase()).slice(0, 13), 16);

  const targetOf = (row: TableRow, index: number, values: JsonObject, video: ResolvedVideo): OutputTarget => {
    const name = fillPattern(pattern, (field) => {
      const variable = Object.keys(variables).find((key) => normalizeHeader(key) === field);
      const value = variable && (values[variable] ?? variables[variable]?.default);
      if (variable && !isObject(value)) return [value ?? ""].flat().join("-");
      const column = row.keys.findIndex((key) => normalizeHeader(key) === field);
      if (field === "index" || field === "line") return String(field === "index" ? index : row.line);
      return cellText(row.cells[column]);
    });
    const format = outputOptions.format ?? pattern.format ?? defaultVideoFormat(video.config.transparent);
    return {
      output: join(outDir, name + (pattern.extension || `.${format}`)),
      format,
      still: isStill(format),
    };
  };

  const plan = async (row: TableRow, index: number): Promise<PlannedRow> => {
    const { line } = row;
    if (row.fault) failOnAny([{ ...row.fault, path: "" }]);
    const given = columns.read(row);
    const unknownColumns = columns
      .unusedKeys(row)
      .filter((key) => !pattern.fields.includes(normalizeHeader(key)))
      .map((key) => unknownVariableProblem(key, variables, ""));
    if (strict) failOnAny(unknownColumns);
    addNotices(
      notices,
      unknownColumns.map(({ message, hint }) => `The column ${message} ${hint}`),
    );
    const values = checkValues(variables, given, [], folder, rowsFolder);
    requireValues(variables, given, "", () => "Fill the cell, or give the variable a default.");
    if (Object.keys(values).length === 0 && unknownColumns.length > 0)
      fail("missing", "", "this row gives no variable a value.", "Fill it, or delete it if it is a note or a total.");

    // A default is often sample text such as "Ada", which nobody means to send out.
    for (const name of columns
      .blankVariables(row)
      .filter((blank) => variables[blank]?.default && !reportedDefaults.has(blank))) {
      reportedDefaults.add(name);
      notices.add(
        `Rows with an empty "${name}" get its default, ${quote(variables[name]?.default)}. The first is line ${line}.`,
      );
    }

    const video = await template.resolve(values);
    const target = targetOf(row, index, values, video);
    const outputs = planOutputs(video, target, outputOptions);
    for (const output of outputs) {
      const earlier = lineByOutputHash.get(hashOf(output));
      if (earlier !== undefined)
        fail(
          "name-collision",
          "name",
          `line ${earlier} is written to ${output} already.`,
          'Put {index} in the name, as in "{index}-{name}".',
        );
      await refuseToOverwriteInput(output, video, inputs);
    }
    const warnings = check ? await checkLayout(video, task) : [];
    for (const output of outputs) lineByOutputHash.set(hashOf(output), line);
    const files = { output: outputs[0], outputs: outputs.length > 1 ? outputs : undefined };
    return {
      outcome: { line, index, status: "valid", ...files, warnings: warnings.length > 0 ? warnings : undefined },
      payload: { values, target },
    };
  };
  return (row, index) =>
    plan(row, index).catch((error) => ({ outcome: failedOutcome({ line: row.line, index }, error, task) }));
}

/** Runs the layout check. Throws its errors, and returns its warnings. */
async function checkLayout(video: ResolvedVideo, task: Task): Promise<string[]> {
  const { findings } = await inspectVideo(video, [{ start: 0, end: video.timeline.frames }], task);
  const found = condenseFindings(findings).map(({ scene = "", ...finding }) => ({ ...finding, path: scene }));
  failOnAny(found.filter(({ severity }) => severity === "error"));
  return found.map(({ path, message }) => `${path ? `${path}: ` : ""}${message}`);
}

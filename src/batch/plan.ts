import { join } from "node:path";
import { condense } from "../check/finding.ts";
import { inspectVideo } from "../check/inspect-video.ts";
import { digest } from "../host/digest.ts";
import { explainError } from "../host/file-errors.ts";
import type { Task } from "../host/task.ts";
import { type Delivery, isStill } from "../manifest/delivery.ts";
import { isObject, type JsonObject } from "../manifest/json.ts";
import { fail, failOnAny, formatProblem, quote } from "../manifest/problem.ts";
import { outputsOf, type Target } from "../project/deliver.ts";
import { refuseToOverwriteInput } from "../project/output-path.ts";
import type { ResolvedVideo } from "../project/resolve.ts";
import { checkValues, requireValues, undeclared } from "../project/values.ts";
import { textOf } from "../rows/cell-value.ts";
import type { Columns } from "../rows/columns.ts";
import { bare, type Row } from "../rows/record.ts";
import { fillPattern, type NamePattern } from "./file-name.ts";
import type { Outcome } from "./outcome.ts";
import type { Versions } from "./versions.ts";

/** A row after validation. One that is valid has what rendering it takes. */
export interface Planned {
  outcome: Outcome;
  order?: { values: JsonObject; target: Target };
}

export interface Planning {
  versions: Versions;
  columns: Columns;
  pattern: NamePattern;
  delivery: Delivery;
  /** The project, the rows' own folder, and the outputs'. */
  folder: string;
  from: string;
  outDir: string;
  /** The files that no output may replace. */
  inputs: string[];
  strict: boolean;
  /** Also run the layout check. */
  check: boolean;
  notices: Set<string>;
}

const MOST_NOTICES = 20;
/** These would fail every row after this one too. */
const OF_THE_MACHINE =
  /^(browser-(missing|failed|too-old)|ffmpeg-missing|cancelled|job-interrupted|disk-full|model-(auth|quota|unreachable)|no-voice|bad-setting)/;

/** A row's failure as its outcome. What is no fault of the row is thrown on. */
export function failureOf(
  { line, index }: Pick<Outcome, "line" | "index">,
  thrown: unknown,
  { signal }: Task,
): Outcome {
  signal.throwIfAborted();
  const { code, problems } = explainError(thrown);
  if (OF_THE_MACHINE.test(code)) throw thrown;
  return { line, index, status: "failed", code, error: problems.map(formatProblem).join("\n") };
}

export function addNotices(notices: Set<string>, more: string[]): void {
  for (const notice of more) if (notices.size < MOST_NOTICES) notices.add(notice);
}

/** Returns the function that validates each row in turn, and holds on to nothing of it but a hash of its names. */
export function planner(planning: Planning, task: Task): (row: Row, index: number) => Promise<Planned> {
  const { versions, columns, pattern, delivery, folder, from, outDir, inputs, strict, check, notices } = planning;
  const { variables } = versions;
  const [lines, defaulted] = [new Map<number, number>(), new Set<string>()];
  // Two names that differ only in case are one file on Windows and macOS. 52 bits of hash are a number and no object.
  const hashOf = (path: string): number => Number.parseInt(digest(path.toLowerCase()).slice(0, 13), 16);

  const targetOf = (row: Row, index: number, values: JsonObject, video: ResolvedVideo): Target => {
    const name = fillPattern(pattern, (field) => {
      const variable = Object.keys(variables).find((key) => bare(key) === field);
      const value = variable && (values[variable] ?? variables[variable]?.default);
      if (variable && !isObject(value)) return [value ?? ""].flat().join("-");
      const column = row.keys.findIndex((key) => bare(key) === field);
      if (field === "index" || field === "line") return String(field === "index" ? index : row.line);
      return textOf(row.cells[column]);
    });
    const format = delivery.format ?? pattern.format ?? (video.look.transparent ? "webm" : "mp4");
    return {
      output: join(outDir, name + (pattern.ending || `.${format}`)),
      format,
      still: isStill(format),
    };
  };

  const plan = async (row: Row, index: number): Promise<Planned> => {
    const { line } = row;
    if (row.fault) failOnAny([{ ...row.fault, path: "" }]);
    const given = columns.read(row);
    const strays = columns
      .strays(row)
      .filter((key) => !pattern.fields.includes(bare(key)))
      .map((key) => undeclared(key, variables, ""));
    if (strict) failOnAny(strays);
    addNotices(
      notices,
      strays.map(({ message, hint }) => `The column ${message} ${hint}`),
    );
    const values = checkValues(variables, given, [], folder, from);
    requireValues(variables, given, "", () => "Fill the cell, or give the variable a default.");
    if (Object.keys(values).length === 0 && strays.length > 0)
      fail("missing", "", "this row gives no variable a value.", "Fill it, or delete it if it is a note or a total.");

    // A default is often a sample name, which nobody means to send.
    for (const name of columns.blanks(row).filter((blank) => variables[blank]?.default && !defaulted.has(blank))) {
      defaulted.add(name);
      notices.add(
        `Rows with an empty "${name}" get its default, ${quote(variables[name]?.default)}. The first is line ${line}.`,
      );
    }

    const video = await versions.resolve(values);
    const target = targetOf(row, index, values, video);
    const outputs = outputsOf(video, target, delivery);
    for (const output of outputs) {
      const earlier = lines.get(hashOf(output));
      if (earlier !== undefined)
        fail(
          "name-collision",
          "name",
          `line ${earlier} is written to ${output} already.`,
          'Put {index} in the name, as in "{index}-{name}".',
        );
      await refuseToOverwriteInput(output, video, inputs);
    }
    const warnings = check ? await layoutOf(video, task) : [];
    for (const output of outputs) lines.set(hashOf(output), line);
    const files = { output: outputs[0], outputs: outputs.length > 1 ? outputs : undefined };
    return {
      outcome: { line, index, status: "valid", ...files, warnings: warnings.length > 0 ? warnings : undefined },
      order: { values, target },
    };
  };
  return (row, index) =>
    plan(row, index).catch((error) => ({ outcome: failureOf({ line: row.line, index }, error, task) }));
}

/** Throws the layout check's errors, and returns its warnings. */
async function layoutOf(video: ResolvedVideo, task: Task): Promise<string[]> {
  const { findings } = await inspectVideo(video, [{ start: 0, end: video.timeline.frames }], task);
  const found = condense(findings).map(({ scene = "", ...finding }) => ({ ...finding, path: scene }));
  failOnAny(found.filter(({ severity }) => severity === "error"));
  return found.map(({ path, message }) => `${path ? `${path}: ` : ""}${message}`);
}

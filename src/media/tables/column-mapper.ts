import { attempt, fail, failOnAny, type Problem, quote } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import type { JsonObject } from "../../core/json.ts";
import { isRequired, type Variable, type Variables } from "../../core/model/variables.ts";
import { type DecimalMark, detectDecimalMark } from "./amounts.ts";
import { cellDigits, cellText, parseCellValue } from "./cell-value.ts";
import type { RowSource } from "./open-rows.ts";
import { normalizeHeader, type TableRow } from "./row.ts";

/** What a column fills: a variable, or one field of it. */
interface ColumnTarget {
  name: string;
  field?: string;
  variable: Variable;
}

const SHEET_ERROR = /^#(N\/A|NV|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|FORMULA|WERT|BEZUG)!|NAME\?|#{3,})$/;

/** Matches the columns of rows to a template's variables. */
export class ColumnMapper {
  /** Keyed by normalised header. */
  private readonly targets = new Map<string, ColumnTarget>();
  /** By target, the decimal mark that its cells prove, or null where they prove both. */
  private readonly marks = new Map<ColumnTarget, DecimalMark | null>();
  private defaultMark: DecimalMark | undefined;
  private matched: { keys: readonly string[]; targets: (ColumnTarget | undefined)[] } | undefined;

  constructor(private readonly variables: Variables) {
    const all = Object.entries(variables).flatMap(([name, variable]): ColumnTarget[] => [
      ...Object.entries(variable.fields ?? {}).map(([field, inner]) => ({ name, field, variable: inner })),
      { name, variable },
    ]);
    // A name wins over a label.
    for (const target of all) this.targets.set(normalizeHeader(target.variable.label ?? ""), target);
    for (const target of all) this.targets.set(normalizeHeader(target.name + (target.field ?? "")), target);
    this.targets.delete("");
  }

  get knownHeaders(): Set<string> {
    return new Set(this.targets.keys());
  }

  /** Throws if no row under this header could be read. `givenByCall` are the variables that the call itself has set. */
  checkHeader(keys: readonly string[], place: string, givenByCall: string[] = []): void {
    const given = this.match(keys, place);
    const unmatched = keys.filter((key, index) => key && !given[index]);
    // A variable with a default counts too if its column is only misspelt, or every video would silently get the
    // default.
    const missing = Object.entries(this.variables).filter(
      ([name, variable]) =>
        given.every((target) => target?.name !== name) &&
        (isRequired(variable) || (!givenByCall.includes(name) && nearest(name, unmatched))),
    );
    failOnAny(
      missing.map(([name]) => {
        const misspelt = nearest(name, unmatched);
        const hint = misspelt
          ? `Rename the column ${quote(misspelt)} to "${name}", or give the variable that label. If it is something else, give "${name}" a value in vars.`
          : "Add the column, give the value in vars, or give the variable a default.";
        return { code: "missing-column", path: place, message: `no column is called "${name}".`, hint };
      }),
    );
  }

  /** The keys of a row's non-empty cells that fill no variable. */
  unusedKeys({ keys, cells }: TableRow): string[] {
    return keys.filter((key, index) => key && !this.match(keys, "")[index] && cellText(cells[index]));
  }

  /** The text and image variables whose cells in this row are empty. */
  blankVariables({ keys, cells }: TableRow): string[] {
    return this.match(keys, "").flatMap((target, index) =>
      target && !target.field && /^(string|image)$/.test(target.variable.type) && !cellText(cells[index])
        ? target.name
        : [],
    );
  }

  /**
   * Reads all the rows to find each column's decimal mark. "1,5" can be read only one way, and so decides how "1,500"
   * is read.
   */
  async detectDecimalMarks({ rows, delimiter }: RowSource, given: DecimalMark | undefined): Promise<void> {
    this.defaultMark = given;
    const isNumeric = ({ variable }: ColumnTarget): boolean => variable.type === "number";
    if (given || ![...this.targets.values()].some(isNumeric)) return;
    for await (const { keys, cells } of rows()) {
      for (const [index, target] of (attempt([], () => this.match(keys, "")) ?? []).entries()) {
        const mark =
          target &&
          isNumeric(target) &&
          typeof cells[index] === "string" &&
          detectDecimalMark([cellDigits(cells[index])]);
        if (target && mark)
          this.marks.set(
            target,
            (this.marks.get(target) ?? mark) === mark && this.marks.get(target) !== null ? mark : null,
          );
      }
    }
    const proven = new Set(this.marks.values());
    // A spreadsheet separates cells with commas only in locales whose decimal mark is a point.
    if (proven.size === 0 && delimiter === ",") this.defaultMark = ".";
    if (proven.size === 1) this.defaultMark = [...proven][0] ?? undefined;
  }

  /** The values that a row gives, by variable. An empty cell gives none. */
  read({ keys, cells }: TableRow): JsonObject {
    const values: JsonObject = {};
    const problems: Problem[] = [];
    for (const [index, target] of this.match(keys, "").entries()) {
      const text = cellText(cells[index]);
      if (!target || text === "") continue;
      const { name, field, variable } = target;
      const place = field ? `${name}.${field}` : name;
      const value = attempt(problems, () => {
        if (SHEET_ERROR.test(text))
          fail(
            "bad-cell",
            place,
            `the cell holds the error ${text}.`,
            "Mend its formula in the spreadsheet, and save it again.",
          );
        if (text.includes("\ufffd"))
          fail(
            "bad-encoding",
            place,
            `${quote(text)} has a broken character.`,
            "Type it again, and save the file as UTF-8.",
          );
        const mark = this.marks.has(target) ? (this.marks.get(target) ?? undefined) : this.defaultMark;
        return parseCellValue(variable, cells[index], place, mark);
      });
      values[name] = field ? { ...Object(values[name] ?? this.variables[name]?.default), [field]: value } : value;
    }
    failOnAny(problems);
    return values;
  }

  private match(keys: readonly string[], place: string): (ColumnTarget | undefined)[] {
    if (this.matched?.keys === keys) return this.matched.targets;
    const targets = keys.map((key) => this.targets.get(normalizeHeader(key)));
    const duplicate = targets.findIndex((target, index) => target && targets.indexOf(target) < index);
    if (duplicate >= 0) {
      const message = `${quote(keys[targets.indexOf(targets[duplicate])])} and ${quote(keys[duplicate])} both give "${targets[duplicate]?.name}".`;
      fail("conflict", place, message, "Remove or rename one of the two columns.");
    }
    this.matched = { keys, targets };
    return targets;
  }
}

import { attempt, fail, type Problem, quote } from "../../core/errors/problem.ts";
import { isDeeperThan, isObject } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { TableRow } from "./row.ts";
import { failRowTooLong } from "./text-stream.ts";

export function rowFromObject(value: unknown, line: number): TableRow {
  if (isObject(value) && !isDeeperThan(LIMITS.nesting, value))
    return { line, keys: Object.keys(value), cells: Object.values(value) };
  const message = isObject(value) ? "its values nest too deep." : `expected an object, got ${quote(value)}.`;
  return {
    line,
    keys: [],
    cells: [],
    fault: { code: "wrong-type", message, hint: 'Write each row as {"name": "Ada"}.' },
  };
}

function rowFromJson(text: string, line: number): TableRow {
  const problems: Problem[] = [];
  const value = attempt(problems, () => parseJson(text, ""));
  return problems[0] ? { line, keys: [], cells: [], fault: problems[0] } : rowFromObject(value, line);
}

export async function* readJsonLines(lines: AsyncIterable<string>): AsyncGenerator<TableRow> {
  let line = 0;
  for await (const text of lines) {
    line++;
    if (!/^\s*(\/\/.*|```\w*)?$/.test(text)) yield rowFromJson(text.replace(/,\s*$/, ""), line);
  }
}

const ENDS: Record<string, string> = { '"': '"', "//": "\n", "/*": "*/" };

/**
 * Streams the items of the first list in a JSON document. This only finds where each starts and ends, and parseJson
 * reads it.
 */
export async function* readJsonItems(pieces: AsyncIterable<string>, path: string): AsyncGenerator<TableRow> {
  // `depth` counts from that list. `within` is the opening token of the string or comment that the scan is inside, if
  // any.
  let depth = 0;
  let line = 1;
  let start = 0;
  let item = "";
  let within = "";
  let last = "";
  for await (const piece of pieces) {
    for (const character of piece) {
      const pair = last + character;
      last = character;
      if (character === "\n") line++;
      if (within) {
        const escaped = within === '"' && pair.length > 1 && pair.startsWith("\\");
        // A string that is not closed ends with its line, and then spoils one row only.
        if (!escaped && (pair.endsWith(ENDS[within] ?? "") || (within === '"' && character === "\n"))) within = "";
        if (escaped || !within) last = "";
      } else if (pair === "//" || pair === "/*") {
        within = pair;
        last = "";
      } else if (depth === 1 && (character === "," || character === "]")) {
        if (start) yield rowFromJson(item, start);
        if (character === "]") return;
        item = "";
        start = 0;
        continue;
      } else {
        if (depth > 0 && !/[\s/]/.test(character)) start ||= line;
        if (character === '"') within = character;
        else if (character === "[" || (character === "{" && depth > 0)) depth++;
        else if (depth > 1 && (character === "]" || character === "}")) depth--;
      }
      if (start) item += character;
    }
    if (item.length > LIMITS.rowCharacters) failRowTooLong(`${path}:${start}`);
  }
  const message = depth === 0 ? "this JSON holds no list." : "the list of rows never ends.";
  fail("bad-json", `${path}:${start || line}`, message, 'Write [{"name": "Ada"}, …], and close every bracket.');
}

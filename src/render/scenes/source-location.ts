import { originalPositionFor, sourceContentFor, TraceMap } from "@jridgewell/trace-mapping";
import type { SourceLocation } from "../../core/errors/problem.ts";
import { SCRIPT_ORIGIN, type SceneScript } from "../../core/protocol/scene-script.ts";

const LINES_AROUND = 2;
const MAX_LINE_LENGTH = 160;
const STACK_FRAME = new RegExp(`${SCRIPT_ORIGIN}/(\\w+):(\\d+):(\\d+)`, "g");

/** Numbered lines of `code` around one, with a caret under `column` if there is one. Both count from 1. */
export function excerptOf(code: string, line: number, column?: number): string {
  const first = Math.max(1, line - LINES_AROUND);
  // A very long line is shown from near the fault.
  const shift = Math.max(0, (column ?? 0) - MAX_LINE_LENGTH + 40);
  return code
    .split(/\r?\n/)
    .slice(first - 1, line + LINES_AROUND)
    .flatMap((text, index) => {
      const number = first + index;
      const width = String(line + LINES_AROUND).length;
      const row = `${number === line ? ">" : " "} ${String(number).padStart(width)} | ${text.replaceAll("\t", " ").slice(shift, shift + MAX_LINE_LENGTH)}`;
      return number === line && column ? [row, `  ${" ".repeat(width)} | ${" ".repeat(column - 1 - shift)}^`] : [row];
    })
    .join("\n");
}

/** Maps a position in compiled code to the user's source. `line` counts from 1 and `column` from 0. */
export function originalLocation(map: string, line: number, column: number): SourceLocation | undefined {
  const traced = new TraceMap(map);
  const found = originalPositionFor(traced, { line, column });
  const code =
    found.source &&
    !/node_modules|\.min\.js$|page[\\/]extras/.test(found.source) &&
    sourceContentFor(traced, found.source);
  if (!code || found.source === null) return undefined;
  return {
    file: found.source,
    line: found.line,
    column: found.column + 1,
    excerpt: excerptOf(code, found.line, found.column + 1),
  };
}

/** The innermost frame of a stack that is in a user's scene. */
export function locateInStack(stack: string, scripts: ReadonlyMap<string, SceneScript>): SourceLocation | undefined {
  for (const [, code = "", line, column] of stack.matchAll(STACK_FRAME)) {
    const own = scripts.get(code)?.map;
    const map = own ?? [...scripts.values()].find(({ maps }) => maps && Object.hasOwn(maps, code))?.maps?.[code];
    // A React scene's script starts with one line that registers it, which its source map does not count.
    const row = Number(line) - (own ? 1 : 0);
    const found = map && row > 0 && Number(column) > 0 ? originalLocation(map, row, Number(column) - 1) : undefined;
    if (found) return found;
  }
  return undefined;
}

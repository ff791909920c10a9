import { isDeepStrictEqual } from "node:util";
import { applyEdits, type JSONPath, modify, parse } from "jsonc-parser";
import { isObject } from "../manifest/json.ts";

/** Each change parses the text again, so past this much work the file is written afresh. */
const MOST_WORK = 20_000_000;

export function formatJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

interface Difference {
  path: JSONPath;
  /** Undefined removes. */
  value: unknown;
  insert?: boolean;
}

/** `text` changed to hold `after`. Comments and layout are kept wherever the value is. */
export function rewriteJson(text: string, before: unknown, after: unknown): string {
  const changes = [...differences(before, after, [])];
  if (changes.length * text.length > MOST_WORK) return formatJson(after);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: !indent.includes("\t"),
    tabSize: indent.length,
    eol: text.includes("\r\n") ? "\r\n" : "\n",
  };
  const getInsertionIndex =
    (path: JSONPath) =>
    (keys: string[]): number =>
      path.at(-1) === "id" ? 0 : keys.length;
  const rewritten = changes.reduce(
    (current, { path, value, insert }) =>
      applyEdits(
        current,
        modify(current, path, value, {
          formattingOptions,
          isArrayInsertion: insert,
          getInsertionIndex: getInsertionIndex(path),
        }),
      ),
    text,
  );
  // Repeated keys and some trailing commas defeat editing in place. The value matters more than the layout.
  const errors: Parameters<typeof parse>[1] = [];
  const result: unknown = parse(rewritten, errors, { allowTrailingComma: true });
  return errors.length === 0 && isDeepStrictEqual(result, JSON.parse(JSON.stringify(after)))
    ? rewritten
    : formatJson(after);
}

function* differences(before: unknown, after: unknown, path: JSONPath): Generator<Difference> {
  if (isDeepStrictEqual(before, after)) return;
  if (isObject(before) && isObject(after)) {
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)]))
      yield* differences(before[key], after[key], [...path, key]);
  } else if (Array.isArray(before) && Array.isArray(after)) {
    yield* listDifferences(before, after, path);
  } else {
    yield { path, value: after };
  }
}

/** Entries that were added or removed are told from entries that changed, so that the others keep their comments. */
function* listDifferences(before: unknown[], after: unknown[], path: JSONPath): Generator<Difference> {
  const same = (one: unknown, other: unknown): boolean =>
    isObject(one) && isObject(other) && one.id !== undefined
      ? one.id === other.id
      : isDeepStrictEqual(
          one,
          isObject(other) ? Object.fromEntries(Object.entries(other).filter(([key]) => key !== "id")) : other,
        );
  const current = [...before];
  for (const [index, wanted] of after.entries()) {
    while (current.length > after.length && !same(current[index], wanted)) {
      current.splice(index, 1);
      yield { path: [...path, index], value: undefined };
    }
    if (current.length < after.length && !same(current[index], wanted)) {
      current.splice(index, 0, wanted);
      yield { path: [...path, index], value: wanted, insert: true };
    }
    yield* differences(current[index], wanted, [...path, index]);
  }
  for (let index = current.length - 1; index >= after.length; index--)
    yield { path: [...path, index], value: undefined };
}

import { isDeepStrictEqual } from "node:util";
import { applyEdits, findNodeAtLocation, parseTree } from "jsonc-parser";
import { fail, formatPath, quote } from "../../core/errors/problem.ts";
import { isObject, valueAt } from "../../core/json.ts";
import { parseJson } from "../files/read-text.ts";
import type { Client } from "./clients.ts";
import { SERVER_NAME, type ServerEntry } from "./server-entry.ts";

/**
 * Sets one value, and changes no other character. A new key goes first in its object, where it cannot part another
 * from its comment. `jsonc-parser`'s own edits lay out the neighbouring lines afresh.
 */
function withValue(text: string, path: string[], value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true });
  const [node, parent] = [path, path.slice(0, -1)].map((place) => root && findNodeAtLocation(root, place));
  const key = path.at(-1) ?? "";
  if (!parent) return withValue(text, path.slice(0, -1), { [key]: value });
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const outer = eol + indent.repeat(path.length - 1);
  const inner = eol + indent.repeat(path.length);
  const json = JSON.stringify(value, null, indent).replaceAll("\n", inner);
  if (node) return applyEdits(text, [{ offset: node.offset, length: node.length, content: json }]);
  const after = parent.children?.length ? "," : parent.length === 2 ? outer : "";
  return applyEdits(text, [
    { offset: parent.offset + 1, length: 0, content: `${inner}${JSON.stringify(key)}: ${json}${after}` },
  ]);
}

/** A JSON config with the server in it. Comments, other servers and the entry's other settings stay. */
export function mergeJson(
  given: string,
  file: string,
  { key, extra }: Pick<Client, "key" | "extra">,
  { env, ...start }: ServerEntry,
): string {
  const text = /^(\s|\/\/.*|\/\*[\s\S]*?\*\/)*$/.test(given) ? `${given.trim() && `${given.trimEnd()}\n`}{}\n` : given;
  const config = parseJson(text, file);
  const entry = [key, SERVER_NAME];
  for (const path of [[], [key], entry, [...entry, "env"]]) {
    const found = valueAt(config, path);
    if (found !== undefined && !isObject(found))
      fail(
        "wrong-type",
        file,
        `${formatPath(path) || "the file"} should be an object, and is ${quote(found)}.`,
        "Mend it, and run this again.",
      );
  }
  const fields = { ...extra, ...start };
  const wanted: [string[], unknown][] = [
    ...Object.entries(fields).map(([name, value]): [string[], unknown] => [[...entry, name], value]),
    ...Object.entries(env).map(([name, value]): [string[], unknown] => [[...entry, "env", name], value]),
  ];
  const findMissing = (json: unknown): typeof wanted =>
    wanted.filter(([path, value]) => !isDeepStrictEqual(valueAt(json, path), value));
  const merged = valueAt(config, entry)
    ? findMissing(config).reduce((result, [path, value]) => withValue(result, path, value), text)
    : withValue(text, entry, { ...fields, ...(Object.keys(env).length > 0 && { env }) });
  if (findMissing(parseJson(merged, file)).length > 0)
    fail("conflict", file, `"${key}" or "${SERVER_NAME}" is in it twice.`, "Merge the two, and run this again.");
  return merged;
}

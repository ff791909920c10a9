import { isDeepStrictEqual } from "node:util";
import { type AST, getStaticTOMLValue, ParseError, parseTOML } from "toml-eslint-parser";
import { fail } from "../../core/errors/problem.ts";
import { valueAt } from "../../core/json.ts";
import { SERVER_NAME, type ServerEntry } from "./server-entry.ts";

/** A key and its value, with the whole path that they set. */
interface Setting {
  path: (string | number)[];
  node: AST.TOMLKeyValue;
}

const parse = (text: string): AST.TOMLProgram => parseTOML(text, { tomlVersion: "1.1" });

function settingsIn(body: (AST.TOMLKeyValue | AST.TOMLTable)[], above: Setting["path"] = []): Setting[] {
  return body.flatMap((node) => {
    if (node.type === "TOMLTable") return settingsIn(node.body, node.resolvedKey);
    const path = [...above, ...getStaticTOMLValue(node.key)];
    return [{ path, node }, ...(node.value.type === "TOMLInlineTable" ? settingsIn(node.value.body, path) : [])];
  });
}

/** Sets one value, in whichever of TOML's ways its table is written. A JSON string is a TOML string too. */
function withValue(text: string, path: string[], value: string | string[]): string {
  const [{ body }] = parse(text).body;
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const literal = Array.isArray(value)
    ? `[${value.map((item) => JSON.stringify(item)).join(", ")}]`
    : JSON.stringify(value);
  const splice = (from: number, to: number, content: string): string => text.slice(0, from) + content + text.slice(to);
  const leadsTo = (start: Setting["path"], whole: Setting["path"]): boolean =>
    isDeepStrictEqual(start, whole.slice(0, start.length));
  const line = (depth: number): string => `${path.slice(depth).join(".")} = ${literal}`;
  const endOfLine = (offset: number): number => offset + text.slice(offset).search(/\r?\n|$/);

  const settings = settingsIn(body);
  const nearest = settings.findLast((setting) => leadsTo(setting.path, path));
  if (nearest) {
    const { value: held } = nearest.node;
    if (nearest.path.length === path.length) return splice(...held.range, literal);
    const comma = held.type === "TOMLInlineTable" && held.body.length > 0 ? "," : " ";
    return splice(held.range[0] + 1, held.range[0] + 1, ` ${line(nearest.path.length)}${comma}`);
  }
  const owner = path.slice(0, -1);
  const sibling = settings.findLast((setting) => isDeepStrictEqual(setting.path.slice(0, -1), owner));
  const table = body.find((node) => node.type === "TOMLTable" && isDeepStrictEqual(node.resolvedKey, owner));
  const before = sibling?.node ?? table;
  if (!before)
    return `${text}${/(^|\n)$/.test(text) ? "" : eol}${text && eol}[${owner.join(".")}]${eol}${line(owner.length)}${eol}`;
  const end = endOfLine(before.range[1]);
  return splice(end, end, eol + line(path.length - (sibling?.node.key.keys.length ?? 1)));
}

/** A TOML config with the server in it. Comments, other servers and the entry's other settings stay. */
export function mergeToml(text: string, file: string, key: string, { env, ...start }: ServerEntry): string {
  const wanted = [
    ...Object.entries(start).map(([name, value]) => ({ path: [key, SERVER_NAME, name], value })),
    ...Object.entries(env).map(([name, value]) => ({ path: [key, SERVER_NAME, "env", name], value })),
  ];
  const findMissing = (toml: string): typeof wanted => {
    const config = getStaticTOMLValue(parse(toml));
    return wanted.filter(({ path, value }) => !isDeepStrictEqual(valueAt(config, path), value));
  };
  let missing: typeof wanted;
  try {
    missing = findMissing(text);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const hint = "Mend it, and run this again. In a path in double quotes, write \\\\ for each backslash.";
    return fail(
      "bad-toml",
      `${file}:${error.lineNumber}:${error.column + 1}`,
      `this is not TOML: ${error.message}.`,
      hint,
    );
  }
  try {
    const merged = missing.reduce((result, { path, value }) => withValue(result, path, value), text);
    if (findMissing(merged).length === 0) return merged;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
  return fail(
    "wrong-type",
    file,
    `${key} is not a table of servers.`,
    `Write each server under [${key}.NAME], and run this again.`,
  );
}

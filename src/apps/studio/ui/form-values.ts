import { isObject, type JsonObject } from "../../../core/json.ts";
import { branchesOf, propertiesOf } from "../../../core/model/json-schema.ts";

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** The JSON merge patch that turns `before` into `after`. */
export function patchBetween(before: JsonObject, after: JsonObject): JsonObject {
  const changed = Object.keys({ ...before, ...after }).filter((key) => !isSame(before[key], after[key]));
  return Object.fromEntries(
    changed.map((key) => {
      const [old, now = null] = [before[key], after[key]];
      return [key, isObject(old) && isObject(now) ? patchBetween(old, now) : now];
    }),
  );
}

export function typesIn(schema: JsonObject): unknown[] {
  return branchesOf(schema).flatMap(({ type }) => type);
}

/**
 * Parses typed text as the type that the schema wants. Text that does not fit is kept, so that the tool can explain
 * what is wrong.
 */
export function parseTypedText(text: string, schema: JsonObject, required: boolean): unknown {
  const types = typesIn(schema);
  if (text === "") return !required ? undefined : types.includes("null") ? null : "";
  const numeric = /^-?(0|[1-9]\d*)?(\.\d+)?$/.test(text.trim()) && /\d/.test(text);
  if (numeric && (types.includes("number") || types.includes("integer"))) return Number(text);
  if (types.includes("string") || !/^\s*([[{]|true|false)/.test(text)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The smallest value that has a schema's shape, for a new item of a list. */
export function emptyValue(schema: unknown): unknown {
  const [branch = {}] = branchesOf(schema);
  const [type] = typesIn(branch);
  if (branch.default !== undefined) return branch.default;
  if (Array.isArray(branch.enum)) return branch.enum[0];
  if (type === "array") return Array.from({ length: Number(branch.minItems ?? 0) }, () => emptyValue(branch.items));
  if (type === "boolean") return false;
  if (type === "number" || type === "integer") return branch.minimum ?? 0;
  if (type !== "object") return "";
  const required = Array.isArray(branch.required) ? branch.required : [];
  return Object.fromEntries(required.map((name) => [name, emptyValue(propertiesOf(branch)[name])]));
}

/** Removes the file names from a scene's example, since the user's project does not have those files. */
export function withoutFiles(value: unknown, schema: unknown): unknown {
  const branches = branchesOf(schema);
  if (Array.isArray(value))
    return value.map((item) => withoutFiles(item, branches.find(({ items }) => items)?.items) ?? "");
  if (!isObject(value)) return branches.some(({ file }) => file) ? undefined : value;
  const properties = Object.assign({}, ...branches.map(propertiesOf));
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withoutFiles(item, properties[name])]));
}

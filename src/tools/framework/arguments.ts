import { fail } from "../../core/errors/problem.ts";
import { isDeeperThan, isObject, type JsonObject } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import { branchesOf, inputSchema, propertiesOf } from "../../core/model/json-schema.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { BaseTool } from "./tool.ts";

/** The JSON types that a schema accepts, such as `["string", "array"]`. */
export function typesOf(schema: unknown): unknown[] {
  return branchesOf(schema).flatMap(({ type }) => type);
}

/**
 * Repairs arguments as clients and shells send them: an object, a list or a number as text, a single item in place
 * of a list, or null for one that is left out. Text stays text wherever the schema accepts it.
 */
export function normaliseArguments(tool: BaseTool, given: unknown): unknown {
  if (typeof given === "string" && given.trim().startsWith("{"))
    return normaliseArguments(tool, parseJson(given, "arguments"));
  if (!isObject(given)) return given ?? {};
  const properties = propertiesOf(inputSchema(tool.input));
  const present = Object.entries(given).filter(([, value]) => value !== null && value !== undefined);
  const normal: JsonObject = Object.fromEntries(
    present.map(([key, value]) => [key, normalise(value, properties[key], key)]),
  );
  if (isDeeperThan(LIMITS.nesting + 4, normal))
    fail("too-deep", "", `values nest more than ${LIMITS.nesting} deep.`, "Flatten them.");
  return normal;
}

function normalise(value: unknown, schema: unknown, place: string): unknown {
  const types = typesOf(schema);
  const list = branchesOf(schema).find(({ type }) => type === "array");
  if (Array.isArray(value))
    return list ? value.map((item, index) => normalise(item, list.items, `${place}[${index}]`)) : value;
  if (typeof value === "string") {
    const text = value.trim();
    if ((text.startsWith("{") && (types.includes("object") || list)) || (text.startsWith("[") && list)) {
      return normalise(parseJson(text, place), schema, place);
    }
    if (types.includes("string")) return value;
    if (/^-?\d+(\.\d+)?$/.test(text) && (types.includes("number") || types.includes("integer"))) return Number(text);
    if (/^(true|false)$/i.test(text) && types.includes("boolean")) return text.toLowerCase() === "true";
  }
  if (typeof value === "number" && types.length === 1 && types[0] === "string") return String(value);
  return list && types.length === 1 ? [normalise(value, list.items, `${place}[0]`)] : value;
}

import { isObject, type JsonObject } from "../../core/json.ts";
import { inputSchema, propertiesOf } from "../../core/model/json-schema.ts";
import type { BaseTool } from "./tool.ts";

/** Limits that the server enforces anyway, and that would cost every conversation tokens. */
const DROPPED_KEYWORDS = new Set(["minLength", "maxLength", "additionalProperties"]);

/** The subset of JSON Schema that every client's model accepts: no `oneOf`, `const` or lists of types. */
function toPortable(schema: unknown): unknown {
  if (!isObject(schema)) return schema;
  const entries = Object.entries(schema).flatMap(([key, value]): [string, unknown][] => {
    if (DROPPED_KEYWORDS.has(key)) return [];
    if (key === "const") return [["enum", [value]]];
    if (key === "items") return [[key, toPortable(value)]];
    if (key === "type" && Array.isArray(value)) return [["anyOf", value.map((type) => ({ type }))]];
    if (key === "properties" && isObject(value)) {
      return [[key, Object.fromEntries(Object.entries(value).map(([name, property]) => [name, toPortable(property)]))]];
    }
    if ((key === "oneOf" || key === "anyOf") && Array.isArray(value))
      return [["anyOf", value.map(toPortable).flatMap(flattenAnyOf)]];
    return [[key, value]];
  });
  return Object.fromEntries(entries);
}

function flattenAnyOf(schema: unknown): unknown[] {
  return isObject(schema) && Array.isArray(schema.anyOf) && Object.keys(schema).length === 1 ? schema.anyOf : [schema];
}

export function portableSchema({ input, hiddenInputs = [] }: BaseTool): JsonObject & { type: "object" } {
  const whole = inputSchema(input);
  const properties = Object.fromEntries(
    Object.entries(propertiesOf(whole)).filter(([name]) => !hiddenInputs.includes(name)),
  );
  return { ...Object(toPortable({ ...whole, properties })), type: "object" };
}

import { isObject, type JsonObject } from "../../core/json.ts";
import { inputSchema, propertiesOf } from "../../core/model/json-schema.ts";
import type { BaseTool } from "./tool.ts";

/** The server enforces these anyway, and listing them would cost tokens in every conversation. */
const DROPPED_KEYWORDS = new Set(["minLength", "maxLength", "additionalProperties"]);

/** Rewrites a JSON Schema into the subset that every client's model accepts: no `oneOf`, `const` or lists of types. */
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

/** A tool's input schema as models see it, without its hidden inputs. */
export function portableSchema({ input, hiddenInputs = [] }: BaseTool): JsonObject & { type: "object" } {
  const full = inputSchema(input);
  const properties = Object.fromEntries(
    Object.entries(propertiesOf(full)).filter(([name]) => !hiddenInputs.includes(name)),
  );
  return { ...Object(toPortable({ ...full, properties })), type: "object" };
}

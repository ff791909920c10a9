import { z } from "zod";
import type { Path } from "../errors/problem.ts";
import { isObject, type JsonObject } from "../json.ts";

const converted = new WeakMap<z.ZodType, JsonObject>();

/** The JSON Schema of a schema's input. Keywords that tell a model nothing are left out, to save tokens. */
export function inputSchema(schema: z.ZodType): JsonObject {
  const known = converted.get(schema);
  if (known) return known;
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override: ({ jsonSchema }) => {
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      delete jsonSchema.propertyNames;
    },
  });
  converted.set(schema, json);
  return json;
}

/** The alternatives of a union, or the schema itself. */
export function branchesOf(schema: unknown): JsonObject[] {
  if (!isObject(schema)) return [];
  const { anyOf, oneOf, ...rest } = schema;
  const union = anyOf ?? oneOf;
  return Array.isArray(union) ? union.flatMap(branchesOf).map((branch) => ({ ...rest, ...branch })) : [schema];
}

export function propertiesOf(schema: JsonObject): JsonObject {
  return isObject(schema.properties) ? schema.properties : {};
}

/** Every schema that may describe the value at `path`. */
export function schemasAt(schema: JsonObject, path: Path): JsonObject[] {
  return path.reduce<JsonObject[]>(
    (found, key) =>
      found.flatMap((parent) =>
        branchesOf(
          typeof key === "number" ? parent.items : (propertiesOf(parent)[String(key)] ?? parent.additionalProperties),
        ),
      ),
    branchesOf(schema),
  );
}

interface UnknownKey {
  path: Path;
  key: string;
  known: string[];
}

/** Whether `value` has the constants, such as an edit's `op`, that tell this branch of a union from the others. */
function tagsMatch(branch: JsonObject, value: JsonObject): boolean {
  return Object.entries(propertiesOf(branch)).every(
    ([key, field]) => !isObject(field) || !("const" in field) || value[key] === undefined || field.const === value[key],
  );
}

/** Finds keys that the schema does not name. A plain `z.object` would silently drop them, and so hide a typo. */
export function unknownKeys(schema: JsonObject, value: unknown, path: Path = []): UnknownKey[] {
  if (Array.isArray(value)) return value.flatMap((item, index) => unknownKeys(schema, item, [...path, index]));
  if (!isObject(value)) return [];
  const all = schemasAt(schema, path).filter((branch) => branch.type === "object");
  if (all.length === 0) return [];
  const tagged = all.filter((branch) => tagsMatch(branch, value));
  const objects = tagged.length > 0 ? tagged : all;
  const open = objects.some((branch) => branch.additionalProperties);
  const known = [...new Set(objects.flatMap((branch) => Object.keys(propertiesOf(branch))))];
  return Object.entries(value).flatMap(([key, item]) => {
    if (item === undefined) return [];
    return open || known.includes(key) ? unknownKeys(schema, item, [...path, key]) : [{ path, key, known }];
  });
}

/** An object schema's keys, with `?` after the optional ones. */
export function propNames(schema: JsonObject): string[] {
  const required = Array.isArray(schema.required) ? schema.required : [];
  return Object.keys(propertiesOf(schema)).map((name) => (required.includes(name) ? name : `${name}?`));
}

import type { Path } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { branchesOf, propertiesOf, schemasAt } from "../../core/model/json-schema.ts";

const SUPPORTED_KEYWORDS = [
  "type",
  "enum",
  "minimum",
  "maximum",
  "exclusiveMinimum",
  "exclusiveMaximum",
  "multipleOf",
  "minItems",
  "maxItems",
];

function allowsNull(branches: JsonObject[]): boolean {
  return branches.some(({ type }) => [type].flat().includes("null"));
}

/**
 * Converts a JSON Schema to OpenAI's strict dialect: every property is required, optional ones become nullable, and no
 * other keys are allowed. Constraints that the dialect lacks, such as `maxLength`, move into the description, and are
 * checked on the reply.
 */
export function strictSchema(schema: JsonObject, optional = false): JsonObject {
  const branches = branchesOf(schema);
  const description = [...new Set([schema.description, ...branches.flatMap(describeConstraints)])]
    .filter(Boolean)
    .join(" ");
  const all = [...branches.map(strictBranch), ...(optional && !allowsNull(branches) ? [{ type: "null" }] : [])];
  return { ...(all.length === 1 ? all[0] : { anyOf: all }), ...(description && { description }) };
}

function describeConstraints({
  description,
  maxLength,
  pattern,
  format,
  file,
  default: defaultValue,
}: JsonObject): unknown[] {
  return [
    description,
    file
      ? "One of the listed files."
      : format === "color"
        ? "A CSS colour."
        : maxLength && `At most ${maxLength} characters.`,
    pattern && (format ? `Format: ${format}.` : `Matches ${pattern}.`),
    defaultValue !== undefined && `Default: ${JSON.stringify(defaultValue)}.`,
  ];
}

function strictBranch(branch: JsonObject): JsonObject {
  const kept = Object.fromEntries(SUPPORTED_KEYWORDS.filter((key) => key in branch).map((key) => [key, branch[key]]));
  if ("const" in branch) kept.enum = [branch.const];
  if (branch.type === "array") {
    const items = Array.isArray(branch.prefixItems) ? { anyOf: branch.prefixItems } : branch.items;
    return { ...kept, items: strictSchema(isObject(items) ? items : {}) };
  }
  if (branch.type !== "object") return { type: "string", ...kept };
  const required = Array.isArray(branch.required) ? branch.required : [];
  const properties = Object.entries(propertiesOf(branch)).map(([name, property]) => [
    name,
    strictSchema(Object(property), !required.includes(name)),
  ]);
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    required: properties.map(([name]) => name),
    additionalProperties: false,
  };
}

/** Undoes `strictSchema` on a reply: removes each null that stands for an omitted property. */
export function dropNullPlaceholders(schema: JsonObject, value: unknown, path: Path = []): unknown {
  if (Array.isArray(value)) return value.map((item, index) => dropNullPlaceholders(schema, item, [...path, index]));
  if (!isObject(value)) return value;
  const entries = Object.entries(value).filter(
    ([key, item]) => item !== null || allowsNull(schemasAt(schema, [...path, key])),
  );
  return Object.fromEntries(entries.map(([key, item]) => [key, dropNullPlaceholders(schema, item, [...path, key])]));
}

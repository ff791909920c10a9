import { z } from "zod";
import { colorSchema } from "../color.ts";
import { LIMITS } from "../limits.ts";

// The declarations of a template's variables. The slots of an HTML scene are declared in the same way.

const TYPES = ["string", "number", "boolean", "color", "colour", "enum", "image", "url", "list", "object"] as const;

export interface Variable {
  type: (typeof TYPES)[number];
  label?: string;
  default?: unknown;
  optional?: boolean;
  min?: number;
  max?: number;
  integer?: boolean;
  minLength?: number;
  maxLength?: number;
  options?: string[];
  items?: Variable;
  fields?: Variables;
}

export type Variables = Record<string, Variable>;

export const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_-]*`;

const ownFields = {
  type: z.enum(TYPES),
  label: z.string().max(200).optional().describe("What a person calls it. A column may have this as its header."),
  default: z.unknown().optional(),
  optional: z.boolean().optional().describe("It may have no value. Its placeholder is then left out."),
  min: z.number().optional().describe("For a number."),
  max: z.number().optional().describe("For a number."),
  integer: z.boolean().optional().describe("For a number."),
  minLength: z.int().min(0).optional().describe("Characters of text, or items of a list."),
  maxLength: z.int().min(1).optional().describe("Characters of text, or items of a list."),
  options: z.array(z.string()).min(1).optional().describe("For an enum."),
};

/** The types to which each of the other keys applies. */
const TYPES_BY_KEY: [keyof Variable, Variable["type"][]][] = [
  ["min", ["number"]],
  ["max", ["number"]],
  ["integer", ["number"]],
  ["minLength", ["string", "url", "list"]],
  ["maxLength", ["string", "url", "list"]],
  ["options", ["enum"]],
  ["items", ["list"]],
  ["fields", ["object"]],
];

function checkKeys(variable: Variable, context: z.RefinementCtx): void {
  const refuse = (key: string, message: string): void =>
    context.addIssue({ code: "custom", path: [key], input: {}, message });
  const { type, min = -Infinity, max = Infinity, minLength = 0, maxLength = Infinity } = variable;
  for (const [key, types] of TYPES_BY_KEY) {
    const instead = /^m(in|ax)$/.test(key) && /string|url|list/.test(type) ? `Write "${key}Length".` : "Remove it.";
    if (variable[key] !== undefined && !types.includes(type)) refuse(key, `It is for ${types.join(", ")}. ${instead}`);
  }
  if (type === "enum" && !variable.options) refuse("options", 'List the choices: "options": ["a", "b"].');
  if (min > max) refuse("min", "It is above max.");
  if (minLength > maxLength) refuse("minLength", "It is above maxLength.");
}

function variablesByName(variable: z.ZodType<Variable>): z.ZodType<Variables> {
  return z.record(z.string(), variable).superRefine((variables, context) => {
    const names = Object.keys(variables);
    const message = "Start a name with a letter, and use only letters, digits, - and _.";
    for (const name of names.filter((given) => !new RegExp(`^${NAME}$`, "u").test(given) || given in Object.prototype))
      context.addIssue({ code: "custom", path: [name], input: name, message });
    if (names.length > LIMITS.variables)
      context.addIssue({ code: "custom", input: {}, message: `Declare at most ${LIMITS.variables}.` });
  });
}

/** Written out to a fixed depth, because a schema that refers to itself cannot be inlined. */
function declarationSchema(depth: number): z.ZodType<Variable> {
  if (depth === 0) return z.strictObject(ownFields).superRefine(checkKeys);
  const inner = declarationSchema(depth - 1);
  return z
    .strictObject({ ...ownFields, items: inner.optional(), fields: variablesByName(inner).optional() })
    .superRefine(checkKeys);
}

export const variablesSchema = variablesByName(declarationSchema(2)).describe("Typed values that fill each {{name}}.");

const choice = z.union([z.string(), z.number(), z.boolean()]);

export const conditionSchema = z
  .union([z.string(), z.record(z.string(), z.union([choice, z.array(choice)]))])
  .describe('Keeps it only if a variable is set ("vip"), is not ("!vip"), or has a value ({"plan": "pro"}).');

/** What a value of this variable must be. */
export function valueSchema(variable: Variable): z.ZodType {
  const { type, min, max, minLength = 0, maxLength = LIMITS.valueLength, items, fields } = variable;
  switch (type) {
    case "string":
      return z.string().min(minLength).max(maxLength);
    case "number": {
      const number = variable.integer ? z.int() : z.number();
      const above = min === undefined ? number : number.min(min);
      return max === undefined ? above : above.max(max);
    }
    case "boolean":
      return z.boolean();
    case "color":
    case "colour":
      return colorSchema;
    case "enum":
      return z.enum(variable.options ?? []);
    case "image":
      return z.string().min(1).max(4096).meta({ file: "image" });
    case "url":
      return z
        .string()
        .min(minLength)
        .max(maxLength)
        .refine(
          (text) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text),
          "Write a URL that starts with https://.",
        );
    case "list":
      return z
        .array(items ? valueSchema(items) : z.unknown())
        .min(minLength)
        .max(maxLength);
    case "object":
      return fields ? valuesSchema(fields) : z.record(z.string(), z.unknown());
  }
}

/** An object of these variables. Those with a default, and the optional ones, may be left out. */
export function valuesSchema(variables: Variables): z.ZodObject {
  const fields = Object.entries(variables).map(([name, variable]) => {
    const plain = valueSchema(variable);
    const schema = variable.label ? plain.describe(variable.label) : plain;
    if (variable.default !== undefined) return [name, schema.default(variable.default)];
    return [name, variable.optional ? schema.optional() : schema];
  });
  return z.strictObject(Object.fromEntries(fields));
}

export function isRequired(variable: Variable): boolean {
  return variable.default === undefined && !variable.optional;
}

/** A value with each of its images replaced. */
export function mapImages(variable: Variable | undefined, value: unknown, change: (src: string) => string): unknown {
  if (variable?.type === "image" && typeof value === "string") return change(value);
  if (Array.isArray(value)) return value.map((item) => mapImages(variable?.items, item, change));
  if (!variable?.fields || typeof value !== "object" || value === null) return value;
  const { fields } = variable;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapImages(fields[key], item, change)]));
}

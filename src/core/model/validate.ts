import type { z } from "zod";
import { formatPath, type Path, type Problem, quote, ScenewrightError } from "../errors/problem.ts";
import { nearest, suggest } from "../errors/suggest.ts";
import { type JsonObject, valueAt } from "../json.ts";
import { inputSchema, schemasAt, unknownKeys } from "./json-schema.ts";
import { explainUnknownKey } from "./unknown-keys.ts";

type Issue = z.core.$ZodIssue;
type Explanation = Omit<Problem, "path">;

const NOUNS: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

/**
 * Parses `value`, or throws with every problem in it.
 * @param at where the value sits, for the problems' paths
 * @param more a sentence added to each hint, such as where to find an example
 */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  at: Path = [],
  more = "",
): z.output<Schema> {
  const result = schema.safeParse(value, { reportInput: true });
  const json = inputSchema(schema);
  const unknown = unknownKeys(json, value);
  if (result.success && unknown.length === 0) return result.data;

  const parentOf = (path: Path): string => formatPath([...at, ...path]);
  // A misspelt required key is reported once, as unknown, and not again as missing.
  const meant = new Set(unknown.map(({ path, key, known }) => formatPath([...path, nearest(key, known) ?? key])));
  const issues = (result.error?.issues ?? [])
    .flatMap((issue) => narrowUnion(issue))
    .map((issue) => unknownTag(issue, schemasAt(json, issue.path), value))
    .filter((issue) => issue.code !== "unrecognized_keys" || unknown.length === 0)
    .filter((issue) => issue.input !== undefined || !meant.has(formatPath(issue.path)));
  const found = [
    ...unknown.map(({ path, key, known }) => ({
      path: [...path, key],
      ...explainUnknownKey(parentOf(path), key, known),
    })),
    ...issues.map((issue) => ({
      path: issue.path,
      ...explain(issue, schemasAt(json, issue.path), [...at, ...issue.path].includes("props")),
    })),
  ];
  throw new ScenewrightError(
    found.map(({ path, code, message, hint }) => ({
      code,
      path: formatPath([...at, ...path]),
      message,
      hint: `${hint} ${more}`.trim(),
    })),
  );
}

/** When a union fails, keeps only the issues of the branch whose type the value has. */
function narrowUnion(issue: Issue): Issue[] {
  if (issue.code !== "invalid_union") return [issue];
  const rejectsKind = (inner: Issue): boolean =>
    inner.path.length === 0 &&
    (inner.code === "invalid_type" ||
      (inner.code === "invalid_value" && typeof inner.input !== typeof inner.values[0]));
  const [best] = issue.errors.filter((branch) => !branch.some(rejectsKind)).sort((a, b) => a.length - b.length);
  if (!best) return [issue];
  return best.flatMap((inner) => narrowUnion({ ...inner, path: [...issue.path, ...inner.path] }));
}

/** Reports an unknown tag, such as an edit's `op`, as one wrong value with the valid tags as its choices. */
function unknownTag(issue: Issue, schemas: JsonObject[], whole: unknown): Issue {
  if (issue.code !== "invalid_union" || issue.discriminator === undefined) return issue;
  const values = schemas.flatMap((schema) => schema.enum ?? schema.const).filter((tag) => typeof tag === "string");
  return { code: "invalid_value", values, path: issue.path, message: issue.message, input: valueAt(whole, issue.path) };
}

function explain(issue: Issue, schemas: JsonObject[], inProps: boolean): Explanation {
  const described = schemas.map(({ description }) => description).find((text) => typeof text === "string") ?? "";
  const kinds = schemas.flatMap(({ type }) => type).map((type) => NOUNS[type === "integer" ? "int" : String(type)]);
  const expected = [...new Set(kinds.filter(Boolean))].join(" or ") || "another kind of value";
  const got = quote(issue.input);
  if (issue.input === undefined && issue.code !== "custom") {
    const wanted = issue.code === "invalid_value" ? issue.values.map(quote).join(" or ") : expected;
    return { code: "missing", message: `this is required, and is missing.`, hint: `Add it: ${wanted}. ${described}` };
  }
  switch (issue.code) {
    case "invalid_type":
      return {
        code: "wrong-type",
        message: `expected ${NOUNS[issue.expected] ?? expected}, got ${got}.`,
        hint: typeHint(issue.expected, issue.input, inProps) ?? (described || `Write ${expected}.`),
      };
    case "invalid_union":
      return {
        code: "wrong-type",
        message: `expected ${expected}, got ${got}.`,
        hint: typeHint("", issue.input, inProps) ?? (described || `Write ${expected}.`),
      };
    case "invalid_value":
      return {
        code: "unknown-value",
        message: `expected ${issue.values.map(quote).join(" or ")}, got ${got}.`,
        hint: choiceHint(String(issue.input), issue.values, described),
      };
    case "too_big":
      return outOfRange(issue.input, issue.inclusive === false ? "less than" : "at most", issue.maximum, described);
    case "too_small":
      return outOfRange(issue.input, issue.inclusive === false ? "more than" : "at least", issue.minimum, described);
    default: {
      const got = typeof issue.input === "object" ? "this" : quote(issue.input);
      return { code: "invalid-value", message: `${got} is not valid.`, hint: issue.message };
    }
  }
}

function choiceHint(written: string, values: unknown[], described: string): string {
  const names = values.map(String);
  if (names.includes(written)) return `Write ${quote(values[names.indexOf(written)])}, exactly so.`;
  const suggestion = names.length > 1 && nearest(written, names);
  return suggestion || !described ? suggest(written, names) : described;
}

function typeHint(expected: string, input: unknown, inProps: boolean): string | undefined {
  if (input === null) return "Give a value, or leave the key out.";
  if (expected === "string" && typeof input === "number") return `Put it in quotes: "${input}".`;
  if (expected === "boolean" && typeof input === "string") return "Write true or false, with no quotes.";
  if (expected === "array") return "Put the items in square brackets.";
  if (expected !== "number" || typeof input !== "string") return undefined;
  const [, before, digits, after] = /^(.*?)(-?\d[\d,]*(?:\.\d+)?)(.*)$/.exec(input.slice(0, 60)) ?? [];
  if (!digits) return undefined;
  const unit = inProps ? `${before}${after}`.trim() : "";
  const number = digits.replace(/,(?=\d{3}\b)/g, "").replace(",", ".");
  return `Write ${number} with no quotes${unit ? `, and give "${unit}" in a prop of its own, such as "unit"` : ""}.`;
}

function outOfRange(input: unknown, bound: string, limit: number | bigint, described: string): Explanation {
  const sized = typeof input === "string" || Array.isArray(input);
  const unit = sized ? `${typeof input === "string" ? " character" : " item"}${limit === 1 ? "" : "s"}` : "";
  const fix = sized && bound === "at most" ? "Shorten it, or split it in two." : `Give ${bound} ${limit}${unit}.`;
  return {
    code: "out-of-range",
    message: `expected ${bound} ${limit}${unit}, got ${sized ? input.length : quote(input)}.`,
    hint: `${fix} ${described}`.trim(),
  };
}

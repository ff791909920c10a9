import { existsSync } from "node:fs";
import type { z } from "zod";
import { attempt, fail, failOnAny, type Problem, quote } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { variablesOf } from "../../core/model/template.ts";
import { validate } from "../../core/model/validate.ts";
import { isRequired, mapImages, type Variable, type Variables, valueSchema } from "../../core/model/variables.ts";
import { isRemote } from "../../media/assets/download.ts";
import { parseCellValue } from "../../media/tables/cell-value.ts";
import { userPath, workingFolder } from "../../platform/files/locations.ts";

/** The values that a caller gives for a template's variables. */
export interface VariableInput {
  vars?: JsonObject;
  /** From `--var`. Each is `name=text`, and the text is parsed as the variable's type. */
  var?: string | string[];
  /** Makes a value that matches no variable an error. By default it is a notice. */
  strict?: boolean;
}

/** Cached, because a batch checks every row against the same variables. */
const schemas = new WeakMap<Variable, z.ZodType>();

function schemaOf(variable: Variable): z.ZodType {
  const schema = schemas.get(variable) ?? valueSchema(variable);
  schemas.set(variable, schema);
  return schema;
}

/** Validates values against their variables. An image that is not in `folder` is looked for in `fallbackFolder`. */
export function checkValues(
  variables: Variables,
  given: JsonObject,
  at: string[],
  folder: string,
  fallbackFolder: string,
): JsonObject {
  const problems: Problem[] = [];
  const locate = (src: string): string =>
    isRemote(src) || existsSync(userPath(src, folder)) || !existsSync(userPath(src, fallbackFolder))
      ? src
      : userPath(src, fallbackFolder);
  const values = Object.entries(variables).flatMap(([name, variable]) => {
    const value = given[name] ?? undefined;
    const read = (): unknown => mapImages(variable, validate(schemaOf(variable), value, [...at, name]), locate);
    return value === undefined ? [] : [[name, attempt(problems, read)]];
  });
  failOnAny(problems);
  return Object.fromEntries(values);
}

/** Throws if a required variable has no value. */
export function requireValues(
  variables: Variables,
  values: JsonObject,
  at: string,
  hint: (name: string) => string,
): void {
  const missing = Object.entries(variables).filter(
    ([name, variable]) => isRequired(variable) && values[name] === undefined,
  );
  failOnAny(
    missing.map(([name]) => ({
      code: "missing",
      path: at + name,
      message: "this variable has no value and no default.",
      hint: hint(name),
    })),
  );
}

export function unknownVariableProblem(key: string, variables: Variables, path: string): Problem {
  const names = Object.keys(variables);
  const suggestion = nearest(key, names);
  const hint = suggestion
    ? `Did you mean "${suggestion}"?`
    : names.length > 0
      ? `The variables are ${names.join(", ")}.`
      : 'Declare it in the manifest\'s "variables".';
  return { code: "unknown-variable", path, message: `${quote(key)} is no variable of this video.`, hint };
}

/**
 * Returns the manifest with the given values written in as its variables' defaults, so that no later code has to pass
 * them around. With `requireAll`, every variable must end up with a value.
 */
export function withValues(
  manifest: unknown,
  given: VariableInput,
  folder: string,
  requireAll = false,
): { json: unknown; notices: string[] } {
  const variables = variablesOf(manifest) ?? {};
  const declared = (name: string): Variable | undefined =>
    Object.hasOwn(variables, name) ? variables[name] : undefined;
  const pairs = [given.var ?? []].flat().map((pair) => {
    const [, name = "", text = ""] =
      /^\s*([^=]+?)\s*=(.*)$/s.exec(pair) ??
      fail("invalid-value", "var", `${quote(pair)} has no "=".`, 'Write --var "name=Ada Lovelace".');
    const variable = declared(name);
    return [
      name,
      variable && variable.type !== "string"
        ? parseCellValue(variable, text, `vars.${name}`, /^-?\d+\.\d+$/.test(text) ? "." : undefined)
        : text,
    ];
  });
  const all: JsonObject = { ...given.vars, ...Object.fromEntries(pairs) };
  const unknownVariables = Object.keys(all).flatMap((key) =>
    declared(key) ? [] : unknownVariableProblem(key, variables, `vars.${key}`),
  );
  const problems = given.strict ? unknownVariables : [];
  const values = attempt(problems, () => checkValues(variables, all, ["vars"], folder, workingFolder())) ?? {};
  if (requireAll)
    attempt(problems, () =>
      requireValues(variables, all, "vars.", (name) => `Give it in vars, or as --var ${name}=….`),
    );
  failOnAny(problems);

  const notices = unknownVariables.map(({ message, hint }) => `${message} ${hint}`);
  if (!isObject(manifest) || Object.keys(values).length === 0) return { json: manifest, notices };
  const entries = Object.entries(Object(manifest.variables));
  const withNewDefaults = entries.map(([name, variable]) => [
    name,
    name in values ? { ...Object(variable), default: values[name] } : variable,
  ]);
  return { json: { ...manifest, variables: Object.fromEntries(withNewDefaults) }, notices };
}

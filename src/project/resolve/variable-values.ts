import { existsSync } from "node:fs";
import type { z } from "zod";
import { attempt, fail, failOnAny, nearest, type Problem, quote } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { variablesOf } from "../../core/model/template.ts";
import { validate } from "../../core/model/validate.ts";
import { isRequired, mapImages, type Variable, type Variables, valueSchema } from "../../core/model/variables.ts";
import { isRemote } from "../../media/assets/download.ts";
import { parseCellValue } from "../../media/tables/cell-value.ts";
import { userPath, workingFolder } from "../../platform/files/locations.ts";

/** The values of a call. */
export interface VariableInput {
  vars?: JsonObject;
  /** Each is `name=text`, and is read as its variable's type. */
  var?: string | string[];
  strict?: boolean;
}

/** A batch checks each of its rows against the same few. */
const schemas = new WeakMap<Variable, z.ZodType>();

function schemaOf(variable: Variable): z.ZodType {
  const schema = schemas.get(variable) ?? valueSchema(variable);
  schemas.set(variable, schema);
  return schema;
}

/** Checks values against their variables. An image that is not in the project is looked for in `from`. */
export function checkValues(
  variables: Variables,
  given: JsonObject,
  at: string[],
  folder: string,
  from: string,
): JsonObject {
  const problems: Problem[] = [];
  const locate = (src: string): string =>
    isRemote(src) || existsSync(userPath(src, folder)) || !existsSync(userPath(src, from)) ? src : userPath(src, from);
  const values = Object.entries(variables).flatMap(([name, variable]) => {
    const value = given[name] ?? undefined;
    const read = (): unknown => mapImages(variable, validate(schemaOf(variable), value, [...at, name]), locate);
    return value === undefined ? [] : [[name, attempt(problems, read)]];
  });
  failOnAny(problems);
  return Object.fromEntries(values);
}

export function requireValues(
  variables: Variables,
  values: JsonObject,
  at: string,
  hint: (name: string) => string,
): void {
  const lacking = Object.entries(variables).filter(
    ([name, variable]) => isRequired(variable) && values[name] === undefined,
  );
  failOnAny(
    lacking.map(([name]) => ({
      code: "missing",
      path: at + name,
      message: "this variable has no value and no default.",
      hint: hint(name),
    })),
  );
}

export function unknownVariableProblem(key: string, variables: Variables, path: string): Problem {
  const names = Object.keys(variables);
  const slip = nearest(key, names);
  const hint = slip
    ? `Did you mean "${slip}"?`
    : names.length > 0
      ? `The variables are ${names.join(", ")}.`
      : 'Declare it in the manifest\'s "variables".';
  return { code: "unknown-variable", path, message: `${quote(key)} is no variable of this video.`, hint };
}

/**
 * The manifest with the given values as its defaults, which is how all that reads a manifest comes to see them.
 * With `complete`, every variable must end up with a value.
 */
export function withValues(
  manifest: unknown,
  given: VariableInput,
  folder: string,
  complete = false,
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
  const strays = Object.keys(all).flatMap((key) =>
    declared(key) ? [] : unknownVariableProblem(key, variables, `vars.${key}`),
  );
  const problems = given.strict ? strays : [];
  const values = attempt(problems, () => checkValues(variables, all, ["vars"], folder, workingFolder())) ?? {};
  if (complete)
    attempt(problems, () =>
      requireValues(variables, all, "vars.", (name) => `Give it in vars, or as --var ${name}=….`),
    );
  failOnAny(problems);

  const notices = strays.map(({ message, hint }) => `${message} ${hint}`);
  if (!isObject(manifest) || Object.keys(values).length === 0) return { json: manifest, notices };
  const entries = Object.entries(Object(manifest.variables));
  const bound = entries.map(([name, variable]) => [
    name,
    name in values ? { ...Object(variable), default: values[name] } : variable,
  ]);
  return { json: { ...manifest, variables: Object.fromEntries(bound) }, notices };
}

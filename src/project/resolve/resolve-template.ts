import { join } from "node:path";
import { collect, failOnAny, type Problem } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import { type FilledTemplate, fillTemplate, isSet, originsAt, variablesOf } from "../../core/model/template.ts";
import { isRequired, type Variable, type Variables } from "../../core/model/variables.ts";
import { type ResolvedVideoOf, resolveFilled, resolveManifest } from "../../core/resolve/resolve-manifest.ts";
import type { AssetFile } from "../../media/assets/asset-file.ts";
import { SAMPLES } from "../../platform/files/locations.ts";
import type { ProjectHost } from "./project-host.ts";

const SAMPLE_IMAGE = join(SAMPLES, "cover.svg");

/** A value of the variable's type, so that a template can be checked and previewed before it has real values. */
function placeholderValue(name: string, variable: Variable): unknown {
  const {
    type,
    label = name,
    min = Number.NEGATIVE_INFINITY,
    max = Number.POSITIVE_INFINITY,
    minLength = 0,
    maxLength,
  } = variable;
  if (type === "string") return label.padEnd(minLength, "x").slice(0, maxLength);
  if (type === "number") return Math.max(min, Math.min(max, 3));
  if (type === "boolean") return true;
  if (type === "enum") return variable.options?.[0];
  if (type === "image") return SAMPLE_IMAGE;
  if (type === "url") return "https://example.com";
  if (type === "object") return valuesFor(variable.fields ?? {}, isRequired);
  if (type !== "list") return "#808080";
  const length = Math.max(minLength, Math.min(maxLength ?? 3, 3));
  return Array.from({ length }, (_, index) =>
    placeholderValue(`${label} ${index + 1}`, variable.items ?? { type: "string" }),
  );
}

function valuesFor(variables: Variables, needsPlaceholder: (variable: Variable) => boolean): JsonObject {
  const entries = Object.entries(variables);
  return Object.fromEntries(
    entries.map(([name, variable]) => [
      name,
      needsPlaceholder(variable) ? placeholderValue(name, variable) : variable.default,
    ]),
  );
}

/** Fills a template with its defaults. A plain manifest is returned as it is. */
export function withDefaults(input: unknown): unknown {
  const variables = variablesOf(input);
  return variables && isObject(input)
    ? fillTemplate(input, variables, valuesFor(variables, isRequired)).manifest
    : input;
}

/**
 * Fills a template and keeps every entry, whatever its `when` says. Each unset variable gets a placeholder, because an
 * entry that is hidden until the variable is set may need a value for it.
 */
export function fillAllEntries(template: JsonObject, variables: Variables): FilledTemplate {
  return fillTemplate(
    template,
    variables,
    valuesFor(variables, (variable) => !isSet(variable.default)),
    true,
  );
}

/** Finds the problems, in any entry of a template, that do not come from a variable's value. */
export async function findTemplateProblems(
  template: JsonObject,
  variables: Variables,
  host: ProjectHost,
): Promise<Problem[]> {
  const allEntries = fillAllEntries(template, variables);
  const found: Problem[] = [];
  await resolveManifest(allEntries.manifest, host).catch((error) => collect(found, error));
  return found.filter(({ path }) => originsAt(path, allEntries).length === 0);
}

/** Resolves a plain manifest, or a template with its defaults. Entries that the defaults leave out are checked too. */
export async function resolveTemplate(input: unknown, host: ProjectHost): Promise<ResolvedVideoOf<AssetFile>> {
  const variables = variablesOf(input);
  if (!variables || !isObject(input)) return resolveManifest(input, host);
  const filled = fillTemplate(input, variables, valuesFor(variables, isRequired));
  const problems: Problem[] = [];
  const video = await resolveFilled(filled, host).catch((error) => collect(problems, error));
  const droppedEntryProblems = filled.dropped.length > 0 ? await findTemplateProblems(input, variables, host) : [];
  problems.push(...droppedEntryProblems.filter(({ path }) => problems.every((known) => known.path !== path)));
  const unsetNames = Object.entries(variables).flatMap(([name, variable]) => (isRequired(variable) ? name : []));
  failOnAny(
    problems.map((problem) => {
      const name = originsAt(problem.path, filled).find((origin) => unsetNames.includes(origin));
      return name
        ? { ...problem, hint: `${problem.hint} "${name}" has only a stand-in so far: give it a default.` }
        : problem;
    }),
  );
  if (!video) throw new Error("The template was not resolved, and no problem was reported.");
  if (unsetNames.length > 0)
    video.notices.push(
      `These variables have no value, so stand-ins show: ${unsetNames.join(", ")}. A render needs them in vars.`,
    );
  return video;
}

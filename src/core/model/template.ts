import { attempt, fail, failOnAny, formatPath, type Path, type Problem, quote } from "../errors/problem.ts";
import { suggest } from "../errors/suggest.ts";
import { isDeeperThan, isObject, type JsonObject, valueAt } from "../json.ts";
import { LIMITS } from "../limits.ts";
import { createIdAssigner } from "./ids.ts";
import { validate } from "./validate.ts";
import { conditionSchema, NAME, type Variable, type Variables, valueSchema, variablesSchema } from "./variables.ts";

/** A manifest with its placeholders filled and its conditions settled. It declares no variables, so filling it again does nothing. */
export interface FilledTemplate {
  manifest: JsonObject;
  /** By path, the variables that went into a value. */
  origins: Map<string, string[]>;
  /** For each list, the index in the template of each entry that was kept. */
  kept: Map<string, number[]>;
  /** The ids of the entries that were left out. */
  dropped: string[];
}

const PLACEHOLDER = new RegExp(String.raw`\\\{\{|\{\{\s*(${NAME})((?:\.[\p{L}\p{M}\p{N}_-]+|\[\d+\])*)\s*\}\}`, "gu");
/** Matches other template languages' logic, such as `{{#if vip}}`. It is refused, since it would be drawn as text. */
const LOGIC = /(?<!\\)\{\{\s*([#/^]\w|[\w.]+\s*[|?])[^{}]*\}\}/;
const CONDITIONAL = ["scenes", "overlays", "audio"];
/** The places where placeholders are not filled. A variable must not choose a scene's code, or change an id. */
const LITERAL = /^(\$schema|version|\w+\[\d+\]\.(id|type))$/;

/** A manifest's variables, with their defaults checked. Returns undefined if it declares none. */
export function variablesOf(manifest: unknown): Variables | undefined {
  if (!isObject(manifest) || manifest.variables === undefined) return undefined;
  if (isDeeperThan(LIMITS.nesting, manifest))
    fail("too-deep", "manifest", `values nest more than ${LIMITS.nesting} deep.`, "Flatten the props.");
  return readVariables(manifest.variables, ["variables"]);
}

export function readVariables(declared: unknown, at: Path): Variables {
  const problems: Problem[] = [];
  const check = (variable: Variable, path: Path): Variable => {
    const fields = variable.fields && checkAll(variable.fields, [...path, "fields"]);
    const items = variable.items && check(variable.items, [...path, "items"]);
    const whole = { ...variable, fields, items };
    if (variable.default === undefined) return whole;
    return {
      ...whole,
      default: attempt(problems, () => validate(valueSchema(whole), variable.default, [...path, "default"])),
    };
  };
  const checkAll = (variables: Variables, path: Path): Variables =>
    Object.fromEntries(Object.entries(variables).map(([name, variable]) => [name, check(variable, [...path, name])]));
  const variables = checkAll(validate(variablesSchema, declared, at), at);
  failOnAny(problems);
  return variables;
}

/** False, 0, empty text, an empty list and no value at all are not set. */
export function isSet(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** Fills in one pass, so that a value is never read as a placeholder. With `everything`, no entry is left out. */
export function fillTemplate(
  template: JsonObject,
  variables: Variables,
  values: JsonObject,
  everything = false,
): FilledTemplate {
  const problems: Problem[] = [];
  const filled: FilledTemplate = { manifest: {}, origins: new Map(), kept: new Map(), dropped: [] };

  const lookUp = (name: string, suffix: string, place: string): unknown => {
    const path = suffix.match(/[^.[\]]+/g) ?? [];
    checkReference(variables, [name, ...path], place);
    return path.reduce(
      (value: unknown, key) => (Object.hasOwn(Object(value), key) ? valueAt(value, [key]) : undefined),
      values[name],
    );
  };

  const fillText = (text: string, place: string): unknown => {
    const [logic] = LOGIC.exec(text) ?? [];
    if (logic) {
      const hint = 'Give the entry a "when", or put the whole phrase in a variable. Write \\\\{{ for two plain braces.';
      fail(
        "invalid-value",
        place,
        `${quote(logic)} is not a placeholder: texts have no conditions, loops or filters.`,
        hint,
      );
    }
    const found = [...text.matchAll(PLACEHOLDER)].filter(([, name]) => name);
    if (found.length > 0) filled.origins.set(place, [...new Set(found.map(([, name = ""]) => name))]);
    const [[whole, name = "", suffix = ""] = []] = found;
    if (whole === text) return lookUp(name, suffix, place);
    return text.replace(PLACEHOLDER, (match, own?: string, rest = "") =>
      own ? asText(lookUp(own, rest, place), match, place) : "{{",
    );
  };

  const fill = (value: unknown, path: Path): unknown => {
    if (typeof value === "string") {
      if (!value.includes("{{")) return value;
      const place = formatPath(path);
      return LITERAL.test(place) ? value : attempt(problems, () => fillText(value, place));
    }
    if (Array.isArray(value))
      return value.map((item, index) => fill(item, [...path, index])).filter((item) => item !== undefined);
    if (!isObject(value)) return value;
    const entries = Object.entries(value).map(([key, item]) => [key, fill(item, [...path, key])]);
    return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
  };

  const listOf = (key: string): unknown[] => (Array.isArray(template[key]) ? template[key] : []);
  // Ids are given before any entry is left out, so that they mean the same in every version of the video.
  const idOf = createIdAssigner([...CONDITIONAL, "markers"].flatMap(listOf).filter(isObject));
  const fillList = (key: string): unknown[] => {
    const kept: number[] = [];
    filled.kept.set(key, kept);
    return listOf(key).flatMap((entry, index) => {
      const { when, ...rest } = isObject(entry) ? { ...entry, id: idOf(entry), when: entry.when } : { when: undefined };
      const shown =
        when === undefined || attempt(problems, () => evaluateCondition(when, variables, values, [key, index, "when"]));
      // An entry that is left out is still filled, so that a mistake in it is reported for every set of values.
      const result = isObject(entry) ? fill(rest, [key, index]) : entry;
      if (shown || everything) kept.push(index);
      else filled.dropped.push(String(valueAt(rest, ["id"])));
      return shown || everything ? [result] : [];
    });
  };

  const lists = new Map(CONDITIONAL.filter((key) => Array.isArray(template[key])).map((key) => [key, fillList(key)]));
  const entries = Object.entries(template).filter(([key]) => key !== "variables");
  filled.manifest = Object.fromEntries(entries.map(([key, value]) => [key, lists.get(key) ?? fill(value, [key])]));
  failOnAny(problems);
  return filled;
}

/** Checks a reference such as `guest.name`, and returns its declaration if it has one. */
function checkReference(variables: Variables, path: string[], place: string): Variable | undefined {
  let within: Variable | undefined = { type: "object", fields: variables };
  for (const [depth, key] of path.entries()) {
    if (!within) break;
    const { type, fields, items }: Variable = within;
    const known = type === "list" ? /^\d+$/.test(key) : type === "object" && (!fields || Object.hasOwn(fields, key));
    if (!known) {
      const names = Object.keys(fields ?? {});
      const hint = `${names.length > 0 ? `${suggest(key, names)} ` : ""}Declare it in "variables", or write \\\\{{ for two plain braces.`;
      fail("unknown-variable", place, `there is no variable "${path.slice(0, depth + 1).join(".")}".`, hint);
    }
    within = type === "list" ? items : fields?.[key];
  }
  return within;
}

function asText(value: unknown, placeholder: string, place: string): string {
  if (Array.isArray(value)) return value.map((item) => asText(item, placeholder, place)).join(", ");
  if (!isObject(value)) return String(value ?? "");
  const message = `${placeholder} is an object, which cannot be part of a text.`;
  return fail("wrong-type", place, message, "Name one of its fields, such as {{guest.name}}.");
}

function evaluateCondition(when: unknown, variables: Variables, values: JsonObject, at: Path): boolean {
  const condition = validate(conditionSchema, when, at);
  const place = formatPath(at);
  if (typeof condition === "string") {
    const path = condition.replace(/[{}!\s]/g, "").split(".");
    if (!new RegExp(`^${NAME}$`, "u").test(path.join("_")))
      fail(
        "invalid-value",
        place,
        `${quote(condition)} is not a condition.`,
        'Write "vip", "!vip" or {"plan": "pro"}.',
      );
    checkReference(variables, path, place);
    return isSet(valueAt(values, path)) !== /^[{\s]*!/.test(condition);
  }
  const answers = Object.entries(condition).map(([name, wanted]) => {
    const variable = checkReference(variables, name.split("."), place);
    // A value that the variable can never have would hide the entry for good.
    const choices = [wanted]
      .flat()
      .map((value) => (variable ? validate(valueSchema(variable), value, [...at, name]) : value));
    return choices.includes(valueAt(values, name.split(".")));
  });
  return answers.every(Boolean);
}

/** Changes the index at the start of a path or notice from the filled manifest's to the template's. */
export function withTemplateIndexes(text: string, { kept }: FilledTemplate): string {
  return text.replace(/^(\w+)\[(\d+)\]/, (whole, list: string, index: string) => {
    const original = kept.get(list)?.[Number(index)];
    return original === undefined ? whole : `${list}[${original}]`;
  });
}

/** The variables that went into the value at a path of the template, or into what holds it. */
export function originsAt(path: string, { origins }: FilledTemplate): string[] {
  const within = (inner: string, outer: string): boolean =>
    `${inner}.`.startsWith(`${outer}.`) || inner.startsWith(`${outer}[`);
  const places = [...origins].filter(([place]) => within(path, place) || (path.includes(".") && within(place, path)));
  return [...new Set(places.flatMap(([, names]) => names))];
}

/** Whether a variable goes into the value at a path of a manifest, or into what holds it. */
export function isFromVariable(manifest: unknown, path: string): boolean {
  const variables = variablesOf(manifest);
  // Where placeholders stand does not depend on their values.
  return (
    variables !== undefined &&
    isObject(manifest) &&
    originsAt(path, fillTemplate(manifest, variables, {}, true)).length > 0
  );
}

/** Rewrites a problem of the filled manifest so that it names the template's place and variables. */
export function traceProblem(problem: Problem, filled: FilledTemplate): Problem {
  const path = withTemplateIndexes(problem.path, filled);
  const names = originsAt(path, filled).map((name) => `{{${name}}}`);
  const gone = filled.dropped.find((id) => problem.message.includes(`"${id}"`));
  if (gone)
    return { ...problem, path, hint: `"${gone}" is left out by its "when". Give this entry the same condition.` };
  if (names.length === 0) return { ...problem, path };
  const typed =
    problem.code === "wrong-type" &&
    "A placeholder that stands alone keeps its type. Declare the variable with the type that is expected here.";
  return {
    ...problem,
    path,
    message: `${problem.message} The value is from ${names.join(" and ")}.`,
    hint: typed || problem.hint,
  };
}

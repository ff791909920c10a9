import { z } from "zod";
import { attempt, fail, failOnAny, type Problem } from "../errors/problem.ts";
import { suggest } from "../errors/suggest.ts";
import { isObject, type JsonObject, mergePatch } from "../json.ts";
import { captionSettings } from "./captions.ts";
import { FORMAT_PRESETS } from "./format.ts";
import { createIdAssigner } from "./ids.ts";

// Values are checked afterwards, as part of the whole manifest, so the fields here are typed only by their kind.
const object = z.record(z.string(), z.unknown());
const time = z.union([z.number(), z.string()]);
const nameOrObject = z.union([z.string(), object]);
const position = { before: z.string().optional(), after: z.string().optional() };

export const editSchema = z.discriminatedUnion("op", [
  z
    .strictObject({
      op: z.literal("update"),
      id: z.string(),
      props: object.optional(),
      type: z.string().optional(),
      duration: time.nullish(),
      transition: nameOrObject.nullish(),
      start: time.nullish(),
      end: time.nullish(),
      at: time.optional(),
      label: z.string().nullish(),
      narration: nameOrObject.nullish(),
      when: nameOrObject.nullish(),
    })
    .describe(
      "Change an entry. props merge, null removes a key, and a list is replaced whole. An audio cue's fields go in props.",
    ),
  z
    .strictObject({
      op: z.literal("add"),
      scene: object.optional(),
      overlay: object.optional(),
      marker: object.optional(),
      audio: object.optional(),
      ...position,
    })
    .describe("Add one entry, written as in the manifest: last, or before or after an id."),
  z.strictObject({ op: z.literal("remove"), id: z.string() }),
  z.strictObject({ op: z.literal("move"), id: z.string(), ...position }),
  z
    .strictObject({
      op: z.literal("set"),
      title: z.string().nullish(),
      format: nameOrObject.nullish(),
      style: nameOrObject.nullish(),
      locale: z.string().nullish(),
      transparent: z.boolean().nullish(),
      variables: object.nullish(),
      voice: nameOrObject.nullish(),
      loudness: z.number().nullish(),
      captions: z.union([z.boolean(), z.string(), object]).nullish(),
    })
    .describe("Change the whole video. An object merges into the current one; a name replaces it."),
]);

export type Edit = z.infer<typeof editSchema>;

const LISTS = { scene: "scenes", overlay: "overlays", audio: "audio", marker: "markers" } as const;
type ListName = (typeof LISTS)[keyof typeof LISTS];

/** Returns the edited copy, with every id written out so that ids stay put when entries move. Throws if any edit fails. */
export function applyEdits(original: JsonObject, edits: Edit[]): JsonObject {
  let manifest = structuredClone(original);
  const problems: Problem[] = [];
  writeIds(manifest);
  for (const [index, edit] of edits.entries()) {
    manifest = attempt(problems, () => applyEdit(manifest, edit, `edits[${index}]`)) ?? manifest;
    writeIds(manifest);
  }
  failOnAny(problems);
  return manifest;
}

export function describeEdit(edit: Edit): string {
  const fields = Object.keys(edit).filter((key) => !["op", "id", "before", "after"].includes(key));
  return [edit.op, "id" in edit && edit.id, fields.join(", ")].filter(Boolean).join(" ");
}

function listOf(manifest: JsonObject, name: ListName): unknown[] {
  const list = manifest[name];
  return Array.isArray(list) ? list : [];
}

function writeIds(manifest: JsonObject): void {
  const idOf = createIdAssigner(Object.values(LISTS).flatMap((name) => listOf(manifest, name).filter(isObject)));
  for (const list of [listOf(manifest, "scenes"), listOf(manifest, "overlays"), listOf(manifest, "audio")]) {
    for (const [index, entry] of list.entries()) {
      if (isObject(entry) && entry.id === undefined) list[index] = { id: idOf(entry), ...entry };
    }
  }
}

function find(
  manifest: JsonObject,
  id: string,
  place: string,
  names: ListName[] = Object.values(LISTS),
): { name: ListName; list: unknown[]; index: number } {
  for (const name of names) {
    const list = listOf(manifest, name);
    const index = list.findIndex((entry) => isObject(entry) && entry.id === id);
    if (index >= 0) return { name, list, index };
  }
  const ids = names.flatMap((name) => listOf(manifest, name).filter(isObject)).map((entry) => String(entry.id));
  return fail("unknown-id", place, `nothing among the ${names.join(" or ")} has the id "${id}".`, suggest(id, ids));
}

function insert(
  manifest: JsonObject,
  name: ListName,
  entry: unknown,
  { before, after }: { before?: string; after?: string },
  place: string,
): JsonObject {
  if (before !== undefined && after !== undefined)
    fail("conflict", place, 'it has both "before" and "after".', "Give one.");
  const list = listOf(manifest, name);
  let index = list.length;
  if (before !== undefined) index = find(manifest, before, `${place}.before`, [name]).index;
  if (after !== undefined) index = find(manifest, after, `${place}.after`, [name]).index + 1;
  return { ...manifest, [name]: list.toSpliced(index, 0, entry) };
}

/** The object that a shorthand stands for, by its path. For example, `"style": "bold"` is `{"base": "bold"}`. */
const LONG_FORMS: [RegExp, (name: string) => unknown][] = [
  [/^\.style$/, (base) => ({ base })],
  [/^\.style\.fonts\.\w+$/, (family) => ({ family })],
  [/^\.format$/, (name) => Object.entries(FORMAT_PRESETS).find(([preset]) => preset === name)?.[1]],
  [/^\.transition$/, (type) => ({ type })],
  [/^\.narration$/, (text) => ({ text })],
  [/\.voice$/, (provider) => ({ provider })],
  [/\.trim$/, (start) => ({ start })],
  [/^\.captions$/, captionSettings],
];

/** Expands the shorthands in `target` that `patch` merges an object into. Otherwise the merge would drop them. */
function expandShorthand(target: unknown, patch: unknown, path = ""): unknown {
  if (!isObject(patch)) return target;
  if (typeof target === "string") return LONG_FORMS.find(([where]) => where.test(path))?.[1](target) ?? target;
  if (!isObject(target)) return target;
  const fields = Object.entries(target).map(([key, value]) => [
    key,
    expandShorthand(value, patch[key], `${path}.${key}`),
  ]);
  return Object.fromEntries(fields);
}

function applyEdit(manifest: JsonObject, edit: Edit, place: string): JsonObject {
  if (edit.op === "set") {
    const { op: _op, ...changes } = edit;
    return mergePatch(expandShorthand(manifest, changes), changes);
  }
  if (edit.op === "add") {
    const [kind, ...others] = (["scene", "overlay", "audio", "marker"] as const).filter(
      (key) => edit[key] !== undefined,
    );
    if (!kind || others.length > 0) {
      fail(
        "conflict",
        place,
        'an add needs exactly one of "scene", "overlay", "audio" and "marker".',
        'Write {"op": "add", "scene": {"type": …, "props": …}}.',
      );
    }
    return insert(manifest, LISTS[kind], edit[kind], edit, place);
  }

  const { name, list, index } = find(manifest, edit.id, `${place}.id`);
  const without = { ...manifest, [name]: list.toSpliced(index, 1) };
  if (edit.op === "remove") return without;
  if (edit.op === "move") {
    if ((edit.before ?? edit.after) === undefined)
      fail("missing", place, "a move needs a place.", 'Add "before" or "after" with another id.');
    if ((edit.before ?? edit.after) === edit.id)
      fail("conflict", place, `"${edit.id}" cannot move next to itself.`, "Name another id.");
    return insert(without, name, list[index], edit, place);
  }
  const { op: _op, props, ...fields } = edit;
  const changes: JsonObject = name === "audio" ? { ...props, ...fields } : { ...fields, props };
  const entry = list[index];
  const outdated = {
    // A new condition replaces the old one. Merging the two would give a condition that nobody wrote.
    ...(changes.when != null && { when: null }),
    // An overlay or cue has an end or a duration, so giving one drops the other.
    ...(changes.end != null && { duration: null }),
    ...(changes.duration != null && { end: null }),
    // The old type's props would not suit the new type.
    ...(edit.props && edit.type !== undefined && isObject(entry) && edit.type !== entry.type && { props: null }),
  };
  const current = expandShorthand(mergePatch(entry, outdated), changes);
  return { ...manifest, [name]: list.with(index, mergePatch(current, changes)) };
}

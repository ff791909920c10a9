import { attempt } from "../../core/errors/problem.ts";
import { isObject } from "../../core/json.ts";
import { createIdAssigner } from "../../core/model/ids.ts";
import { branchesOf, propertiesOf } from "../../core/model/json-schema.ts";
import type { Manifest, OverlayEntry, SceneEntry } from "../../core/model/schema.ts";
import { DEFAULT_STYLE, resolveStyle } from "../../core/style/resolve-style.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { type ChoiceValue, choiceValueSchema, type Evidence, type VideoChoices } from "./profile.ts";
import { extractSpeechChoices } from "./speech.ts";

const FONT = ["family", "weight", "case"];

/** The parts of a style that taste is learned for. */
export const STYLE_KEYS = [
  ...["background", "text", "accent"].map((name) => `colors.${name}`),
  ...FONT.map((name) => `fonts.display.${name}`),
  "fonts.body.family",
  ...["radius", "panel", "shadow", "emphasis"].map((name) => `shape.${name}`),
  ...["pace", "enter", "bounce"].map((name) => `motion.${name}`),
  ...["scale", "align", "spacing"].map((name) => `layout.${name}`),
  "backdrop",
].map((path) => `style.${path}`);

/** As the value of `scene.TYPE`: the user takes that scene out. */
export const REMOVED = "(removed)";

export function valueAt(root: unknown, key: string): ChoiceValue {
  const found = key.split(".").reduce((node, name) => (isObject(node) ? node[name] : undefined), root);
  return choiceValueSchema.safeParse(found).data ?? null;
}

/** The props by which a bank scene offers a choice of design, with their defaults. */
export function designPropsOf(type: string): [prop: string, options: unknown[], defaults: unknown][] {
  const schema = catalog().scenes.find((scene) => scene.type === type)?.props ?? {};
  const required = Array.isArray(schema.required) ? schema.required : [];
  return Object.entries(propertiesOf(schema)).flatMap(([prop, property]) => {
    const [branch] = branchesOf(property);
    // These follow from the content, and say nothing of taste.
    const followsContent = required.includes(prop) || /^(language|fit|winner|device|frame)$/.test(prop);
    return Array.isArray(branch?.enum) && !followsContent ? [[prop, branch.enum, branch.default]] : [];
  });
}

function mostCommon(values: ChoiceValue[]): ChoiceValue {
  const count = (value: ChoiceValue): number => values.filter((other) => other === value).length;
  return values.reduce((most, value) => (count(value) > count(most) ? value : most), values[0] ?? null);
}

function entriesOf({ scenes = [], overlays = [], markers = [] }: Manifest): Map<string, SceneEntry | OverlayEntry> {
  const idOf = createIdAssigner([...scenes, ...overlays, ...markers]);
  return new Map([...scenes, ...overlays].map((entry) => [idOf(entry), entry]));
}

/** A style's token counts only where it differs from its base, so that changing the base is one choice and not twenty. */
function extractChoices(manifest: Manifest): VideoChoices {
  const choices = extractSpeechChoices(manifest);
  const style = attempt([], () => resolveStyle(manifest.style, catalog()));
  if (style) {
    const { background, accent } = style.colors;
    const defaults = resolveStyle(style.base, catalog());
    const derived = resolveStyle({ base: style.base, colors: { background, accent } }, catalog());
    choices["style.base"] = style.base === DEFAULT_STYLE ? null : style.base;
    for (const key of STYLE_KEYS) {
      const value = valueAt({ style }, key);
      choices[key] = value === valueAt({ style: key.endsWith(".text") ? derived : defaults }, key) ? null : value;
    }
  }
  if (typeof manifest.format !== "object") choices.format = manifest.format ?? "youtube";

  const transitions = (manifest.scenes ?? [])
    .slice(1)
    .map(({ transition = "cut" }) => (typeof transition === "string" ? transition : transition.type));
  if (transitions.length > 0) choices.transition = mostCommon(transitions);
  const entries = [...entriesOf(manifest).values()];
  for (const type of new Set(entries.map((entry) => entry.type))) {
    choices[`scene.${type}`] = null;
    for (const [prop, , defaults] of designPropsOf(type)) {
      const value = mostCommon(entries.filter((entry) => entry.type === type).map(({ props }) => valueAt(props, prop)));
      choices[`props.${type}.${prop}`] = value === defaults ? null : value;
    }
  }
  return choices;
}

/** What a user changed and kept on the way from a first draft to the video that they judged. */
export function compareDrafts(first: Manifest, last: Manifest): Pick<Evidence, "changed" | "kept"> {
  const before = extractChoices(first);
  const after = extractChoices(last);
  const drafted = entriesOf(first);
  const final = entriesOf(last);
  const added = [...final].filter(([id]) => !drafted.has(id)).map(([, { type }]) => type);
  for (const [id, { type }] of drafted) {
    // A scene that is gone altogether was swapped for another, under its id or beside it, or else removed.
    if (!(`scene.${type}` in after))
      after[`scene.${type}`] = final.get(id)?.type ?? (added.length === 1 ? added[0] : undefined) ?? REMOVED;
  }

  // Another project will not have this one's own scenes.
  const known = [null, REMOVED, ...catalog().scenes.map(({ type }) => type)];
  for (const [key, to] of Object.entries(after))
    if (key.startsWith("scene.") && !known.some((type) => type === to)) delete after[key];

  const { changed, kept }: Pick<Evidence, "changed" | "kept"> = { changed: {}, kept: {} };
  for (const [key, to] of Object.entries(after)) {
    const from = before[key] ?? null;
    if (from !== to && (key in before || /^(props\.|captions\.|voice$)/.test(key))) changed[key] = { from, to };
    else if (to !== null || !key.startsWith("style.")) kept[key] = to;
  }
  return { changed, kept };
}

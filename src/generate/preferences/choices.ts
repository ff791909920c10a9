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

/** The keys of a style for which preferences are learned. */
export const STYLE_KEYS = [
  ...["background", "text", "accent"].map((name) => `colors.${name}`),
  ...FONT.map((name) => `fonts.display.${name}`),
  "fonts.body.family",
  ...["radius", "panel", "shadow", "emphasis"].map((name) => `shape.${name}`),
  ...["pace", "enter", "bounce"].map((name) => `motion.${name}`),
  ...["scale", "align", "spacing"].map((name) => `layout.${name}`),
  "backdrop",
].map((path) => `style.${path}`);

/** The value of the preference `scene.TYPE` when the user tends to remove scenes of that type. */
export const REMOVED = "(removed)";

export function valueAt(root: unknown, key: string): ChoiceValue {
  const found = key.split(".").reduce((node, name) => (isObject(node) ? node[name] : undefined), root);
  return choiceValueSchema.safeParse(found).data ?? null;
}

/** The enum props of a bank scene that are a choice of design, such as `reveal`, with their options and defaults. */
export function designPropsOf(type: string): [prop: string, options: unknown[], defaults: unknown][] {
  const schema = catalog().scenes.find((scene) => scene.type === type)?.props ?? {};
  const required = Array.isArray(schema.required) ? schema.required : [];
  return Object.entries(propertiesOf(schema)).flatMap(([prop, property]) => {
    const [branch] = branchesOf(property);
    // These props follow from the content, and say nothing about what the user likes.
    const followsContent = required.includes(prop) || /^(language|fit|winner|device|frame)$/.test(prop);
    return Array.isArray(branch?.enum) && !followsContent ? [[prop, branch.enum, branch.default]] : [];
  });
}

function mostCommon(values: ChoiceValue[]): ChoiceValue {
  const count = (value: ChoiceValue): number => values.filter((other) => other === value).length;
  return values.reduce((best, value) => (count(value) > count(best) ? value : best), values[0] ?? null);
}

function entriesOf({ scenes = [], overlays = [], markers = [] }: Manifest): Map<string, SceneEntry | OverlayEntry> {
  const idOf = createIdAssigner([...scenes, ...overlays, ...markers]);
  return new Map([...scenes, ...overlays].map((entry) => [idOf(entry), entry]));
}

/**
 * The choices that a manifest makes. A style's field counts only if it differs from the base style, so changing the
 * base is one choice and not twenty.
 */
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

/** What the user changed and what they kept, between the first draft and the video that they approved or rejected. */
export function compareDrafts(first: Manifest, last: Manifest): Pick<Evidence, "changed" | "kept"> {
  const before = extractChoices(first);
  const after = extractChoices(last);
  const drafted = entriesOf(first);
  const final = entriesOf(last);
  const added = [...final].filter(([id]) => !drafted.has(id)).map(([, { type }]) => type);
  for (const [id, { type }] of drafted) {
    // If a type is gone, it was swapped for the type that now has its id, or for the only added one. Otherwise it was
    // removed.
    if (!(`scene.${type}` in after))
      after[`scene.${type}`] = final.get(id)?.type ?? (added.length === 1 ? added[0] : undefined) ?? REMOVED;
  }

  // A custom scene cannot be a preference, because other projects do not have it.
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

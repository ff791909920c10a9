import { contrast } from "../../core/color.ts";
import { attempt } from "../../core/errors/problem.ts";
import { isObject, type JsonObject, mergePatch } from "../../core/json.ts";
import { styleObjectSchema } from "../../core/model/style.ts";
import { FILL_CONTRAST } from "../../core/style/palette.ts";
import { DEFAULT_STYLE, resolveStyle } from "../../core/style/resolve-style.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { asksForStyle, inferStyle, type StyleBrief, type StyleInference } from "../style/infer.ts";
import { designPropsOf, STYLE_KEYS, valueAt } from "./choices.ts";
import { describePreference, findPreference, type Preference, type Preferences } from "./preferences.ts";
import { fillSpeech } from "./speech.ts";

/** Pace and scale suit any style. Colours, fonts and shapes apply only to the base style that they were chosen with. */
const FOR_ANY_STYLE = /\.(pace|scale)$/;

export function patchAt(key: string, value: unknown): JsonObject {
  return Object(key.split(".").reduceRight((inner, name) => ({ [name]: inner }), value));
}

function preferredBase(preferences: Preferences): Preference | undefined {
  const base = findPreference(preferences, "style.base");
  return base && String(base.value) in catalog().styles ? base : undefined;
}

/**
 * Fills the gaps in a style from the preferences. It skips a preference that would make the style invalid or
 * unreadable.
 */
function fillStyle(given: JsonObject, preferences: Preferences): { style: JsonObject; applied: Preference[] } {
  const usual = preferredBase(preferences);
  const applied = usual && given.base === undefined ? [usual] : [];
  let style: JsonObject = { base: usual?.value ?? DEFAULT_STYLE, ...given };
  const isPreferredBase = style.base === (usual?.value ?? DEFAULT_STYLE);
  for (const key of STYLE_KEYS.filter((candidate) => isPreferredBase || FOR_ANY_STYLE.test(candidate))) {
    const preference = findPreference(preferences, key);
    // A font may be given as a plain string, which counts as giving all its fields.
    const isGiven = [key, key.replace(/\.\w+$/, "")].some((path) => valueAt({ style: given }, path) !== null);
    if (!preference || isGiven) continue;
    const tried = Object(mergePatch({ style }, patchAt(key, preference.value)).style);
    const parsed = styleObjectSchema.safeParse(tried).data;
    const { colors } = (parsed && attempt([], () => resolveStyle(parsed, catalog()))) ?? {};
    const readable =
      colors &&
      contrast(colors.text, colors.background) >= 4.5 &&
      contrast(colors.accent, colors.background) >= FILL_CONTRAST;
    if (!colors || (key.includes(".colors.") && !readable)) continue;
    style = tried;
    applied.push(preference);
  }
  return { style, applied };
}

/**
 * Infers a style, starting from the user's usual one unless the words ask for another. The words always win. `profile`
 * lists the preferences that took effect.
 */
export function inferWithPreferences(
  brief: StyleBrief,
  preferences: Preferences,
): StyleInference & { profile: string[] } {
  const bank = catalog();
  const plain = inferStyle(brief, bank);
  const asked = brief.base !== undefined || asksForStyle(brief.description ?? "", bank);
  const hasStylePreference = preferences.entries.some(
    ({ key }) => key.startsWith("style.") && !FOR_ANY_STYLE.test(key),
  );
  const { style, applied } = fillStyle(asked || !hasStylePreference ? { base: plain.style.base } : {}, preferences);
  const { base, colors, ...tokens } = resolveStyle(styleObjectSchema.parse(style), bank);
  const named = bank.styles[base];
  if (!named || applied.length === 0) return { ...plain, profile: [] };

  const { background, text, accent } = colors;
  const personal = {
    ...bank,
    styles: { ...bank.styles, [base]: { ...named, ...tokens, colors: { background, text, accent } } },
  };
  const result = inferStyle({ ...brief, base }, personal);
  const effective = applied.filter(({ key, value }) => valueAt(result, key) === value && valueAt(plain, key) !== value);
  return { ...result, profile: effective.map(describePreference) };
}

/**
 * Fills what a manifest leaves out from the preferences, and changes nothing else. `profile` lists those that were
 * used.
 */
export function applyPreferences(
  manifest: JsonObject,
  preferences: Preferences,
): { manifest: JsonObject; profile: string[] } {
  const applied = new Set<Preference>();
  const usePreference = (key: string, accepts: (value: unknown) => boolean): unknown => {
    const preference = findPreference(preferences, key);
    if (!preference || !accepts(preference.value)) return undefined;
    applied.add(preference);
    return preference.value;
  };
  const result = { ...manifest, ...fillSpeech(manifest, usePreference) };
  if (manifest.format === undefined)
    Object.assign(result, mergePatch({}, { format: usePreference("format", (value) => value !== "youtube") }));

  const given = typeof manifest.style === "string" ? { base: manifest.style } : (manifest.style ?? {});
  const filled = isObject(given) ? fillStyle(given, preferences) : undefined;
  if (filled?.applied.length) result.style = filled.style;
  for (const preference of filled?.applied ?? []) applied.add(preference);

  for (const list of ["scenes", "overlays"]) {
    const entries = manifest[list];
    if (!Array.isArray(entries)) continue;
    // If any scene names a transition, the others were meant to cut.
    const hasNoTransitions = list === "scenes" && entries.every((entry) => Object(entry).transition === undefined);
    result[list] = entries.map((entry: unknown, index) => {
      if (!isObject(entry) || !isObject(entry.props)) return entry;
      const unset = designPropsOf(String(entry.type)).filter(([prop]) => Object(entry.props)[prop] === undefined);
      const props = Object.fromEntries(
        unset.map(([prop, options]) => [
          prop,
          usePreference(`props.${entry.type}.${prop}`, (value) => options.includes(value)),
        ]),
      );
      const transition =
        hasNoTransitions && index > 0
          ? usePreference("transition", (value) => String(value) in catalog().transitions)
          : undefined;
      return mergePatch(entry, { props, transition });
    });
  }
  return { manifest: result, profile: [...applied].map(describePreference) };
}

import type { Problem } from "../errors/problem.ts";
import { nearest, suggest } from "../errors/suggest.ts";
import { cueFields } from "./sound.ts";

/** Keys that people often write in a variable's declaration, each with the right key. */
const VARIABLE_KEYS = new Map(
  Object.entries({
    values: "options",
    choices: "options",
    enum: "options",
    properties: "fields",
    minItems: "minLength",
    maxItems: "maxLength",
    description: "label",
  }),
);

/** `parent` is the path of the object that holds the key. */
export function explainUnknownKey(parent: string, key: string, known: string[]): Omit<Problem, "path"> {
  return { code: "unknown-key", message: "this key is not known here.", hint: unknownKeyHint(parent, key, known) };
}

function unknownKeyHint(parent: string, key: string, known: string[]): string {
  const instead = known.includes("maxLength") && VARIABLE_KEYS.get(key);
  if (instead) return `Did you mean "${instead}"?`;
  if (known.includes("maxLength") && key === "required")
    return 'Remove it: one with no default is required, unless it is "optional".';
  if (/^scenes\[\d+\]$/.test(parent) && ["start", "end", "at"].includes(key)) {
    return 'Scenes play one after another. Give a "duration", or put this entry in "overlays".';
  }
  if (/^overlays\[\d+\]$/.test(parent) && key === "transition") return "Remove it: only scenes have transitions.";
  if (/^overlays\[\d+\]$/.test(parent) && key === "narration")
    return 'Give it to a scene, or add a recording to "audio".';
  if (/^edits\[\d+\]$/.test(parent) && key === "duration")
    return 'A video lasts as long as its scenes. Give each its "duration" in an update, or remove one.';
  if (/^edits\[\d+\]$/.test(parent) && key in cueFields && known.includes("props")) return 'Move it into "props".';
  const mayBeContent = known.includes("props") && !nearest(key, known);
  return `${mayBeContent ? 'If it is content, move it into "props". ' : ""}${suggest(key, known)}`;
}

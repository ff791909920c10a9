import { nearest, type Problem, suggest } from "./problem.ts";
import { cueFields } from "./sound.ts";

/** Keys that callers have reason to expect, with what to do without them. */
const UNSUPPORTED = new Map([["variables", "Remove it, and write each value where its {{name}} stands."]]);

/** The top of a manifest or call, an entry or an edit. In props, the same words are ordinary keys. */
const OUTSIDE_PROPS = /^((scenes|overlays|edits)\[\d+\])?$/;

/** The known key that a stray one is a slip for. `parent` is the path of the object that holds it. */
export function meantKey(parent: string, key: string, known: string[]): string | undefined {
  return OUTSIDE_PROPS.test(parent) && UNSUPPORTED.has(key) ? undefined : nearest(key, known);
}

export function explainStray(parent: string, key: string, known: string[]): Omit<Problem, "path"> {
  const instead = OUTSIDE_PROPS.test(parent) && UNSUPPORTED.get(key);
  if (instead) {
    return { code: "unsupported", message: `this version of Scenewright does not support "${key}".`, hint: instead };
  }
  return { code: "unknown-key", message: "this key is not known here.", hint: strayHint(parent, key, known) };
}

function strayHint(parent: string, key: string, known: string[]): string {
  if (/^scenes\[\d+\]$/.test(parent) && ["start", "end", "at"].includes(key)) {
    return 'Scenes play one after another. Give a "duration", or put this entry in "overlays".';
  }
  if (/^overlays\[\d+\]$/.test(parent) && key === "transition") return "Remove it: only scenes have transitions.";
  if (/^overlays\[\d+\]$/.test(parent) && key === "narration")
    return 'Give it to a scene, or add a recording to "audio".';
  if (/^edits\[\d+\]$/.test(parent) && key in cueFields) return 'Move it into "props".';
  const mayBeContent = known.includes("props") && !nearest(key, known);
  return `${mayBeContent ? 'If it is content, move it into "props". ' : ""}${suggest(key, known)}`;
}

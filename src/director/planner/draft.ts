import type { JsonObject } from "../../manifest/json.ts";
import { bankScene } from "../../scenes/bank.ts";
import { catalog } from "../../scenes/catalog.ts";
import type { Beat, Plan } from "../plan.ts";
import { unshielded } from "./code-spans.ts";

export interface Scene {
  type: string;
  props: JsonObject;
}

export type Candidate = Scene | undefined | false;

/** One thing to say, and the scenes that could say it, best first. */
export interface Draft {
  options: Candidate[];
  weight: number;
  /** Drafts that follow each other with the same part belong together. */
  part?: string;
  /** It only announces its part. */
  card?: boolean;
}

export const MOST_BEATS = 40;

export function scene(type: string, props: JsonObject): Scene {
  const json = JSON.stringify(props, (key, value) => {
    if (value === "" && !/^\d+$/.test(key)) return undefined;
    return typeof value === "string" ? unshielded(value) : value;
  });
  return { type, props: JSON.parse(json) };
}

export function fits(candidate: Candidate): candidate is Scene {
  if (!candidate || !catalog().scenes.some(({ type }) => type === candidate.type)) return false;
  return bankScene(candidate.type).definition.props.safeParse(candidate.props).success;
}

export function listOf(names: string[]): string {
  const unique = [...new Set(names)];
  const shown = unique.slice(0, 6).map((name) => `"${name.length > 40 ? `${name.slice(0, 39)}…` : name}"`);
  return shown.join(", ") + (unique.length > 6 ? ` and ${unique.length - 6} more` : "");
}

/** Keeps the heaviest drafts, and gives each a valid scene that does not make three of a type in a row. */
export function arrange(title: string, drafts: Draft[], notices: string[]): Plan {
  const heaviest = new Set<Draft>();
  for (const draft of drafts.toSorted((one, other) => other.weight - one.weight)) {
    if (heaviest.size < MOST_BEATS && draft.options.some(fits)) heaviest.add(draft);
  }
  const kept = drafts.filter((draft) => heaviest.has(draft));
  const placed: (Scene & Draft)[] = [];
  for (const [index, draft] of kept.entries()) {
    if (draft.card && kept[index + 1]?.part !== draft.part) continue;
    const options = draft.options.filter(fits);
    const [before, last] = [placed.at(-2), placed.at(-1)];
    const chosen = options.find(({ type }) => type !== last?.type || type !== before?.type);
    if (chosen) placed.push({ ...draft, ...chosen });
    else if (last && options[0] && draft.weight > last.weight) placed.splice(-1, 1, { ...draft, ...options[0] });
  }
  const beats = placed.map(({ type, props, weight, card }): Beat => {
    return { type, props, weight: Math.round(weight * 1000) / 1000, ...(card && { opensPart: true }) };
  });
  const shown = new Set(placed.map(({ part }) => part));
  const lost = drafts.flatMap(({ part }) => (part && !shown.has(part) ? [part] : []));
  const count = drafts.length - beats.length;
  const among = lost.length > 0 ? `, with all of ${listOf(lost)}` : "";
  const cut = `Left out ${count} of ${drafts.length} possible scenes, for length, variety or fit${among}.`;
  return { title, beats, notices: [...new Set([...notices, ...(count > 0 ? [cut] : [])])] };
}

import type { JsonObject } from "../../core/json.ts";
import { bankScene } from "../../render/scenes/bank.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { unmaskCode } from "../text/code-spans.ts";
import type { PlannedScene, VideoPlan } from "./plan.ts";

export interface SceneSpec {
  type: string;
  props: JsonObject;
}

/** It may be falsy, so that a list of candidates can have entries such as `isPhoto && scene(…)`. */
export type SceneCandidate = SceneSpec | undefined | false;

/** One thing that the video could say, and the candidate scenes that could show it, best first. */
export interface SceneProposal {
  candidates: SceneCandidate[];
  weight: number;
  /** The heading of the part of the document that it comes from. The proposals of one part are consecutive. */
  part?: string;
  /** A chapter card only announces its part, so it is dropped if nothing of that part follows. */
  isChapterCard?: boolean;
}

const MAX_PLANNED_SCENES = 40;

/** A candidate scene. Empty strings are dropped from its props, except in arrays, and masked code is restored. */
export function scene(type: string, props: JsonObject): SceneSpec {
  const json = JSON.stringify(props, (key, value) => {
    if (value === "" && !/^\d+$/.test(key)) return undefined;
    return typeof value === "string" ? unmaskCode(value) : value;
  });
  return { type, props: JSON.parse(json) };
}

export function isValidScene(candidate: SceneCandidate): candidate is SceneSpec {
  if (!candidate || !catalog().scenes.some(({ type }) => type === candidate.type)) return false;
  return bankScene(candidate.type).definition.props.safeParse(candidate.props).success;
}

/** Names for a notice: the first six in quotes, and then a count of the rest. */
export function quoteList(names: string[]): string {
  const unique = [...new Set(names)];
  const shown = unique.slice(0, 6).map((name) => `"${name.length > 40 ? `${name.slice(0, 39)}…` : name}"`);
  return shown.join(", ") + (unique.length > 6 ? ` and ${unique.length - 6} more` : "");
}

/**
 * Turns proposals into a plan. It keeps those of the highest weight, and takes for each the first valid candidate that
 * does not make three scenes of one type in a row.
 */
export function buildPlan(title: string, proposals: SceneProposal[], notices: string[]): VideoPlan {
  const heaviest = new Set<SceneProposal>();
  for (const proposal of proposals.toSorted((one, other) => other.weight - one.weight)) {
    if (heaviest.size < MAX_PLANNED_SCENES && proposal.candidates.some(isValidScene)) heaviest.add(proposal);
  }
  const kept = proposals.filter((proposal) => heaviest.has(proposal));
  const placed: (SceneSpec & SceneProposal)[] = [];
  for (const [index, proposal] of kept.entries()) {
    if (proposal.isChapterCard && kept[index + 1]?.part !== proposal.part) continue;
    const candidates = proposal.candidates.filter(isValidScene);
    const before = placed.at(-2);
    const last = placed.at(-1);
    const chosen = candidates.find(({ type }) => type !== last?.type || type !== before?.type);
    if (chosen) placed.push({ ...proposal, ...chosen });
    else if (last && candidates[0] && proposal.weight > last.weight)
      placed.splice(-1, 1, { ...proposal, ...candidates[0] });
  }
  const scenes = placed.map(({ type, props, weight, isChapterCard }): PlannedScene => {
    return { type, props, weight: Math.round(weight * 1000) / 1000, ...(isChapterCard && { opensPart: true }) };
  });
  const shown = new Set(placed.map(({ part }) => part));
  const lostParts = proposals.flatMap(({ part }) => (part && !shown.has(part) ? [part] : []));
  const leftOut = proposals.length - scenes.length;
  const partsClause = lostParts.length > 0 ? `, with all of ${quoteList(lostParts)}` : "";
  const notice = `Left out ${leftOut} of ${proposals.length} possible scenes, for length, variety or fit${partsClause}.`;
  return { title, scenes, notices: [...new Set([...notices, ...(leftOut > 0 ? [notice] : [])])] };
}

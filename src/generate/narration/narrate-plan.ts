import type { ModelSession } from "../../providers/ai/session.ts";
import { MIN_READING_SHARE, trimToLength } from "../plan/assemble.ts";
import type { PlannedScene, SourceDocument } from "../plan/plan.ts";
import { sourceFromText } from "../request/read-source.ts";
import { narrateByModel } from "./by-model.ts";
import { fillTime, narrateByRules, narrationText } from "./by-rules.ts";
import { secondsToSay } from "./pace.ts";

export interface PlanToNarrate {
  title: string;
  brief: string;
  source?: SourceDocument;
  beats: PlannedScene[];
  /** The seconds in which each beat can be read. */
  natural: number[];
  /** The length that was asked for, and the most when none was. */
  seconds?: number;
  most: number;
}

/** Speech cannot be hurried as reading can, so it may run over by only this much. */
const MAX_OVERRUN = 1.05;
const UNKNOWN_SECONDS = 5;

/** Gives the beats their narration, and returns the indexes of those that stay. The words, and not a duration, set the length. */
export async function narratePlan(plan: PlanToNarrate, session: ModelSession | undefined): Promise<Set<number>> {
  const { beats, natural, seconds, most, brief, source } = plan;
  const scenesOf = (keep: Set<number>): (readonly [number, PlannedScene])[] =>
    [...beats.entries()].filter(([index, { over }]) => keep.has(index) && over === undefined);
  if (session) {
    const keep = trimToLength(beats, natural, seconds ?? most);
    const needs = scenesOf(keep).map(([index, beat]) => ({ beat, seconds: natural[index] || UNKNOWN_SECONDS }));
    const stretch = seconds === undefined ? 1 : seconds / needs.reduce((sum, scene) => sum + scene.seconds, 0);
    const scenes = needs.map((scene) => ({ ...scene, seconds: scene.seconds * stretch }));
    const lines = await narrateByModel(session, {
      ...plan,
      source: source?.text,
      scenes,
      timed: seconds !== undefined,
    });
    for (const [index, { beat }] of scenes.entries()) beat.narration = lines[index];
    return keep;
  }

  const lines = narrateByRules(beats, source ?? sourceFromText(brief, "brief", ""));
  const lengths = lines.map((own, index) =>
    own.said.length > 0 ? secondsToSay(narrationText(own)) : (natural[index] ?? 0),
  );
  const keep = trimToLength(
    beats,
    lengths,
    (seconds ?? most) * MAX_OVERRUN * MIN_READING_SHARE,
    (seconds ?? most) * MAX_OVERRUN,
  );
  const kept = scenesOf(keep).flatMap(([index, beat]) => (lines[index] ? [{ index, beat, own: lines[index] }] : []));
  const heard = kept.filter(({ own }) => own.said.length > 0);
  const silent = kept.filter(({ own }) => own.said.length === 0);
  const timeOf = (some: typeof kept): number => some.reduce((sum, { index }) => sum + (natural[index] ?? 0), 0);
  fillTime(
    heard.map(({ own }) => own),
    (seconds ?? Math.min(most, timeOf(kept))) - timeOf(silent),
  );
  for (const { beat, own } of heard) beat.narration = narrationText(own);
  return keep;
}

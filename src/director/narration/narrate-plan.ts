import type { Session } from "../../ai/session.ts";
import { SQUEEZE, trimToLength } from "../assemble.ts";
import type { Beat, Source } from "../plan.ts";
import { sourceFromText } from "../read-source.ts";
import { narrateByModel } from "./by-model.ts";
import { fillTime, linesByRules, spoken } from "./by-rules.ts";
import { secondsToSay } from "./pace.ts";

export interface NarratedPlan {
  title: string;
  brief: string;
  source?: Source;
  beats: Beat[];
  /** The seconds in which each beat can be read. */
  natural: number[];
  /** The length that was asked for, and the most when none was. */
  seconds?: number;
  most: number;
}

/** Speech cannot be hurried as reading can, so it may run over by only this much. */
const OVERRUN = 1.05;
const UNKNOWN_SECONDS = 5;

/** Gives the beats their narration, and returns the indexes of those that stay. The words, and not a duration, set the length. */
export async function narratePlan(plan: NarratedPlan, session: Session | undefined): Promise<Set<number>> {
  const { beats, natural, seconds, most, brief, source } = plan;
  const scenesOf = (keep: Set<number>): (readonly [number, Beat])[] =>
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

  const lines = linesByRules(beats, source ?? sourceFromText(brief, "brief", ""));
  const lengths = lines.map((own, index) => (own.said.length > 0 ? secondsToSay(spoken(own)) : (natural[index] ?? 0)));
  const keep = trimToLength(beats, lengths, (seconds ?? most) * OVERRUN * SQUEEZE, (seconds ?? most) * OVERRUN);
  const kept = scenesOf(keep).flatMap(([index, beat]) => (lines[index] ? [{ index, beat, own: lines[index] }] : []));
  const [heard, silent] = [
    kept.filter(({ own }) => own.said.length > 0),
    kept.filter(({ own }) => own.said.length === 0),
  ];
  const timeOf = (some: typeof kept): number => some.reduce((sum, { index }) => sum + (natural[index] ?? 0), 0);
  fillTime(
    heard.map(({ own }) => own),
    (seconds ?? Math.min(most, timeOf(kept))) - timeOf(silent),
  );
  for (const { beat, own } of heard) beat.narration = spoken(own);
  return keep;
}

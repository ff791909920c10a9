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
  plannedScenes: PlannedScene[];
  /** The seconds that a viewer needs to read each planned scene. */
  naturalSeconds: number[];
  /** The length that was asked for. If there is none, `maxSeconds` is the limit. */
  seconds?: number;
  maxSeconds: number;
}

/**
 * A scene can be shown for less than its reading time, but speech cannot be hurried. It may exceed the length by this
 * factor.
 */
const MAX_OVERRUN = 1.05;
const UNKNOWN_SECONDS = 5;

/**
 * Sets `narration` on the planned scenes, and returns the indexes of those that fit. The speech then sets each scene's
 * length.
 */
export async function narratePlan(plan: PlanToNarrate, session: ModelSession | undefined): Promise<Set<number>> {
  const { plannedScenes, naturalSeconds, seconds, maxSeconds, brief, source } = plan;
  const scenesOf = (keep: Set<number>): (readonly [number, PlannedScene])[] =>
    [...plannedScenes.entries()].filter(([index, { over }]) => keep.has(index) && over === undefined);
  if (session) {
    const keep = trimToLength(plannedScenes, naturalSeconds, seconds ?? maxSeconds);
    const unscaled = scenesOf(keep).map(([index, plannedScene]) => ({
      plannedScene,
      seconds: naturalSeconds[index] || UNKNOWN_SECONDS,
    }));
    const scale = seconds === undefined ? 1 : seconds / unscaled.reduce((sum, scene) => sum + scene.seconds, 0);
    const scenes = unscaled.map((scene) => ({ ...scene, seconds: scene.seconds * scale }));
    const lines = await narrateByModel(session, {
      ...plan,
      source: source?.text,
      scenes,
      hasTargetLength: seconds !== undefined,
    });
    for (const [index, { plannedScene }] of scenes.entries()) plannedScene.narration = lines[index];
    return keep;
  }

  const lines = narrateByRules(plannedScenes, source ?? sourceFromText(brief, "brief", ""));
  const lengths = lines.map((script, index) =>
    script.spoken.length > 0 ? secondsToSay(narrationText(script)) : (naturalSeconds[index] ?? 0),
  );
  const keep = trimToLength(
    plannedScenes,
    lengths,
    (seconds ?? maxSeconds) * MAX_OVERRUN * MIN_READING_SHARE,
    (seconds ?? maxSeconds) * MAX_OVERRUN,
  );
  const kept = scenesOf(keep).flatMap(([index, plannedScene]) =>
    lines[index] ? [{ index, plannedScene, script: lines[index] }] : [],
  );
  const voiced = kept.filter(({ script }) => script.spoken.length > 0);
  const silent = kept.filter(({ script }) => script.spoken.length === 0);
  const timeOf = (some: typeof kept): number => some.reduce((sum, { index }) => sum + (naturalSeconds[index] ?? 0), 0);
  fillTime(
    voiced.map(({ script }) => script),
    (seconds ?? Math.min(maxSeconds, timeOf(kept))) - timeOf(silent),
  );
  for (const { plannedScene, script } of voiced) plannedScene.narration = narrationText(script);
  return keep;
}

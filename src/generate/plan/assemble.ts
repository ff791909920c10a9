import { isObject, type JsonObject } from "../../core/json.ts";
import { createIdAssigner } from "../../core/model/ids.ts";
import type { Style } from "../../core/model/style.ts";
import { truncate } from "../text/shorten.ts";
import type { PlannedScene } from "./plan.ts";

/** A scene can lose this share of its reading time, and hold this many seconds more, before the check objects. */
export const MIN_READING_SHARE = 0.85;
const MAX_HOLD_SECONDS = 5;
const OVERLAY_DELAY_SECONDS = 0.5;
const MAX_NAMED_SCENES = 10;

export interface TransitionPair {
  regular: string;
  /** Into a new part, and into the last scene. */
  betweenParts: string;
}

/** Two kinds a video, which move as the style does. */
export function transitionsFor({ motion }: Pick<Style, "motion">): TransitionPair {
  const byEntrance: Record<Style["motion"]["enter"], TransitionPair> = {
    rise: { regular: "push", betweenParts: "wipe" },
    slide: { regular: "push", betweenParts: "wipe" },
    pop: { regular: "push", betweenParts: "zoom" },
    wipe: { regular: "wipe", betweenParts: "push" },
    fade: { regular: "fade", betweenParts: "wipe" },
    blur: { regular: "blur", betweenParts: "zoom" },
  };
  return byEntrance[motion.enter];
}

/** The manifest's lists for the beats that are kept. `keep` holds indexes of `beats`. */
export function buildManifestEntries(
  plannedScenes: PlannedScene[],
  transitions: TransitionPair,
  keep = new Set(plannedScenes.keys()),
): { scenes: JsonObject[]; overlays: JsonObject[]; ids: string[] } {
  const idOf = createIdAssigner([]);
  const ids = plannedScenes.map(({ type }) => idOf({ type }));
  const kept = plannedScenes.flatMap((plannedScene, index) =>
    keep.has(index) ? [{ ...plannedScene, id: ids[index] }] : [],
  );
  const scenes = kept.filter(({ over }) => over === undefined);
  const overlays = kept.filter(({ over }) => over !== undefined);
  return {
    ids,
    scenes: scenes.map(({ id, type, props, opensPart, narration }, index) => {
      const transition = opensPart || index === scenes.length - 1 ? transitions.betweenParts : transitions.regular;
      return {
        id,
        type,
        ...(index > 0 && transition !== "cut" && { transition }),
        ...(narration && { narration }),
        props,
      };
    }),
    overlays: overlays.map(({ id, type, props, over = -1 }, index) => {
      const before = overlays[index - 1];
      const start =
        over >= 0 ? `${ids[over]} + ${OVERLAY_DELAY_SECONDS}s` : scenes.length === 0 && before ? `${before.id}.end` : 0;
      return { id, type, start, props };
    }),
  };
}

/** Drops the lightest beats, the later first, until the rest can be read in `seconds`. Returns the indexes that stay, or come back within `room`. */
export function trimToLength(
  plannedScenes: PlannedScene[],
  naturalSeconds: number[],
  seconds: number,
  maxSeconds = seconds,
): Set<number> {
  const keep = new Set(plannedScenes.keys());
  const onlyOverlays = plannedScenes.every(({ over }) => over !== undefined);
  const takesTime = (index: number): boolean => onlyOverlays || plannedScenes[index]?.over === undefined;
  const total = (): number => [...keep].filter(takesTime).reduce((sum, index) => sum + (naturalSeconds[index] ?? 0), 0);
  const lightestFirst = [...plannedScenes.entries()]
    .filter(([index, { weight }]) => weight < 1 && takesTime(index))
    .sort(([a, one], [b, other]) => one.weight - other.weight || b - a);
  const dropped: number[] = [];
  for (const [index] of lightestFirst) {
    if (total() * MIN_READING_SHARE <= seconds || [...keep].filter(takesTime).length === 1) break;
    keep.delete(index);
    dropped.unshift(index);
  }
  // Dropping a long beat may have left room for a short one that went before it.
  for (const index of dropped) if (total() + (naturalSeconds[index] ?? 0) <= maxSeconds) keep.add(index);

  for (const [index, { type, over }] of plannedScenes.entries()) {
    const next = [...keep].filter((other) => other > index && takesTime(other)).sort((a, b) => a - b)[0] ?? -1;
    const skipped = plannedScenes.slice(index + 1, next + 1);
    const emptyPart =
      type === "chapter-card" &&
      (next < 0 || skipped.some(({ opensPart }) => opensPart) || plannedScenes[next]?.type === "outro");
    if ((emptyPart && keep.size > 1) || (over !== undefined && over >= 0 && !keep.has(over))) keep.delete(index);
  }
  return keep;
}

/** Names the beats that are not kept, by their type and their first words. */
export function describeDropped(plannedScenes: PlannedScene[], keep: Set<number>): string {
  const names = plannedScenes
    .filter((_, index) => !keep.has(index))
    .map(({ type, props }) => {
      const listed = [props.items, props.stats, props.features].flatMap((list) => (Array.isArray(list) ? list : []));
      const firstItem = listed.slice(0, 1).map((item) => (isObject(item) ? (item.label ?? item.title) : item));
      const words = [props.title, props.text, props.label, props.name, ...firstItem]
        .filter((text) => typeof text === "string")
        .slice(0, 2);
      return words.length > 0 ? `${type} "${truncate(words.join(": ").replace(/\s+/g, " "), 60)}"` : type;
    });
  const more = names.length - MAX_NAMED_SCENES;
  return names.slice(0, MAX_NAMED_SCENES).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Frames for each scene that add up to `seconds`, or to as much as the content can fill without looking stuck. */
export function distributeFrames(naturalSeconds: number[], seconds: number, fps: number): number[] {
  const sum = naturalSeconds.reduce((total, length) => total + length, 0);
  const spareSeconds = Math.min(seconds - sum, MAX_HOLD_SECONDS * naturalSeconds.length);
  const lengths = naturalSeconds.map((length) =>
    spareSeconds < 0 ? (length * seconds) / sum : length + spareSeconds / naturalSeconds.length,
  );
  // Rounding the running total keeps the sum exact.
  let elapsed = 0;
  let frames = 0;
  return lengths.map((length) => {
    elapsed += length;
    const sceneFrames = Math.max(1, Math.round(elapsed * fps) - frames);
    frames += sceneFrames;
    return sceneFrames;
  });
}

import { isObject, type JsonObject } from "../../core/json.ts";
import { createIdAssigner } from "../../core/model/ids.ts";
import type { Style } from "../../core/model/style.ts";
import { truncate } from "../text/shorten.ts";
import type { PlannedScene } from "./plan.ts";

/**
 * The check accepts a scene that gets at least this share of its reading time, and at most MAX_HOLD_SECONDS more than
 * it.
 */
export const MIN_READING_SHARE = 0.85;
const MAX_HOLD_SECONDS = 5;
const OVERLAY_DELAY_SECONDS = 0.5;
const MAX_NAMED_SCENES = 10;

export interface TransitionPair {
  regular: string;
  /** The transition into a new part of the video, and into the last scene. */
  betweenParts: string;
}

/** A video uses two transitions, chosen to match the style's entrance motion. */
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

/**
 * The manifest's `scenes` and `overlays` for the planned scenes whose indexes are in `keep`. `ids` has an id for every
 * planned scene.
 */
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

/**
 * Returns the indexes of the scenes to keep. It drops those of the lowest weight, later ones first, until the rest can
 * be read in `seconds`. A dropped scene comes back if the total then stays within `maxSeconds`.
 */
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
  // Dropping a long scene may have left room for a short one that was dropped earlier.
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

/** Names the scenes that are not kept, by their type and their first words. */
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

/**
 * The frames for each scene. They add up to `seconds`, or to less if the scenes would otherwise stand still for too
 * long.
 */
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

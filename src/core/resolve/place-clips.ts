// The work on a scene or overlay that needs the timeline: its length in frames, its anchors, its words and its sounds.

import { formatPath } from "../errors/problem.ts";
import type { SceneScript } from "../protocol/scene-script.ts";
import { anchorsIn } from "../timeline/anchors.ts";
import type { Clip } from "../timeline/shot.ts";
import type { PlacedClip, Timeline } from "../timeline/timeline.ts";
import { wordInFrames } from "./caption-track.ts";
import type { PlacedLine } from "./narration.ts";
import type { ManifestEntry, PreparedClip, PreparedClips } from "./prepare-clips.ts";
import { type OwnedSound, placeClipSounds } from "./soundtrack.ts";

/** What is known about each clip of a video. All but `scripts` are keyed by the clip's id. */
export interface ClipTables {
  clips: ReadonlyMap<string, Clip>;
  /** By `Clip.code`. */
  scripts: ReadonlyMap<string, SceneScript>;
  /** Where the clip is in the manifest, for errors: `scenes[2] (quote)`, say. */
  places: ReadonlyMap<string, string>;
  /** The frame of the video that shows the clip best. */
  posterFrames: ReadonlyMap<string, number>;
  /** The seconds that the clip's content needs, whatever duration the manifest gives it. */
  naturalSeconds: ReadonlyMap<string, number>;
}

/** Every entry must have been prepared. */
export function placeClips(
  entries: ManifestEntry[],
  preparedClips: PreparedClips,
  narration: PlacedLine[],
  timeline: Timeline,
): ClipTables & { clipSounds: OwnedSound[] } {
  const spans = [...timeline.scenes, ...timeline.overlays];
  const lines = new Map(narration.map((line) => [line.id, line]));
  const clips = new Map<string, Clip>();
  const scripts = new Map<string, SceneScript>();
  const places = new Map<string, string>();
  const posterFrames = new Map<string, number>();
  const naturalSeconds = new Map<string, number>();
  const clipSounds: OwnedSound[] = [];
  for (const [index, item] of entries.entries()) {
    const span = spans[index];
    const prepared = preparedClips.get(item.entry);
    if (!span || !prepared) throw new Error(`${formatPath(item.at)} was not resolved, and no problem was reported.`);
    clips.set(span.id, buildClip(item, prepared, span, lines.get(span.id), timeline));
    scripts.set(prepared.script.code, prepared.script);
    places.set(span.id, `${formatPath(item.at)} (${item.entry.type})`);
    posterFrames.set(span.id, frameAtFraction(span, prepared.posterFraction));
    naturalSeconds.set(span.id, prepared.seconds);
    clipSounds.push(...placeClipSounds(prepared, span, timeline.fps));
  }
  return { clips, scripts, places, posterFrames, naturalSeconds, clipSounds };
}

/**
 * A clip is hashed into the cache key of its segments, so it holds only what can change its picture. Props that affect
 * only the sound are left out, and so are the narration's words unless the scene's code reads them.
 */
function buildClip(
  { entry, role }: ManifestEntry,
  { script, assets, computed, soundOnlyProps }: PreparedClip,
  span: PlacedClip,
  line: PlacedLine | undefined,
  timeline: Timeline,
): Clip {
  const props = Object.fromEntries(
    Object.entries(entry.props ?? {}).filter(([name]) => !soundOnlyProps.includes(name)),
  );
  const readsWords = /\b(says|useNarration)\b/.test(script.source);
  return {
    type: entry.type,
    code: script.code,
    role,
    props,
    computed,
    frames: span.end - span.start,
    assets,
    anchors: anchorsIn(script, props, span, timeline),
    words: readsWords ? line?.words.map((word) => wordInFrames(word, timeline.fps, span.start)) : undefined,
  };
}

function frameAtFraction({ start, end }: PlacedClip, fraction: number): number {
  const frames = end - start;
  return start + Math.min(frames - 1, Math.max(0, Math.floor(fraction * frames)));
}

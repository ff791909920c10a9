import type { Sound } from "../core/model/sound.ts";
import type { SceneScript } from "../core/protocol/scene-script.ts";
import type { Composition, Segment } from "../core/timeline/segments.ts";
import type { Shot } from "../core/timeline/shot.ts";
import type { AssetFile } from "../media/assets/asset-file.ts";

/** A resolved video, with everything that is needed to render it. */
export interface RenderInput extends Composition {
  /** The compiled scenes, by `Clip.code`. */
  scripts: ReadonlyMap<string, SceneScript>;
  /** The opened files, by `Asset.id`. */
  files: ReadonlyMap<string, AssetFile>;
  /** Where each clip is in the manifest, such as `scenes[2] (bar-chart)`, by its id. Errors name it. */
  places: ReadonlyMap<string, string>;
  /** The sounds that resolving found. `collectSounds` adds those that custom scenes play, by running the scenes. */
  sounds: Sound[];
  /** The loudness of the finished mix, in LUFS. */
  loudness?: number;
}

/**
 * How pixels get out of the browser. `layers` captures each layer once and composites them in Node, which is fast.
 * `frames` takes a screenshot of every frame, and is the reference that `layers` is tested against.
 */
export type CaptureMode = "layers" | "frames";

/** A segment that shows one clip from start to end, with nothing above or beneath it. */
export function segmentOfClip({ config, clips }: RenderInput, id: string): Segment {
  const clip = clips.get(id);
  if (!clip) throw new Error(`There is no clip "${id}".`);
  return { start: 0, frames: clip.frames, ids: [id], shot: { config, clips: [{ clip, from: 0 }] } };
}

export function scriptsOf({ scripts }: RenderInput, { clips }: Shot): SceneScript[] {
  return clips.flatMap(({ clip }) => scripts.get(clip.code) ?? []);
}

/** The files that a shot may load, by `Asset.id`. */
export function filesOf({ files }: RenderInput, { clips, config }: Shot): Map<string, AssetFile> {
  const used = [config, ...clips.map(({ clip }) => clip)]
    .flatMap(({ assets }) => Object.values(assets))
    .flatMap(({ id }) => files.get(id) ?? []);
  return new Map(used.map((file) => [file.asset.id, file]));
}

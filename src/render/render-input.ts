import type { Sound } from "../core/model/sound.ts";
import type { SceneScript } from "../core/protocol/scene-script.ts";
import type { Composition, Segment } from "../core/timeline/segments.ts";
import type { Shot } from "../core/timeline/shot.ts";
import type { AssetFile } from "../media/assets/asset-file.ts";

/** A checked video with everything that rendering it takes. */
export interface RenderInput extends Composition {
  /** By `Clip.code`. */
  scripts: ReadonlyMap<string, SceneScript>;
  /** By `Asset.id`. */
  files: ReadonlyMap<string, AssetFile>;
  /** Each clip's place in the manifest, by id, for errors. */
  places: ReadonlyMap<string, string>;
  /** All but those that custom scenes play, which only running them tells. */
  sounds: Sound[];
  /** The LUFS to which the mix is brought. */
  loudness?: number;
}

/** `layers` is the fast path. `frames` takes one plain screenshot for each frame, and is the reference. */
export type CaptureMode = "layers" | "frames";

/** All of one clip, with nothing above or beneath it. */
export function segmentOfClip({ config, clips }: RenderInput, id: string): Segment {
  const clip = clips.get(id);
  if (!clip) throw new Error(`There is no clip "${id}".`);
  return { start: 0, frames: clip.frames, ids: [id], shot: { config, clips: [{ clip, from: 0 }] } };
}

export function scriptsOf({ scripts }: RenderInput, { clips }: Shot): SceneScript[] {
  return clips.flatMap(({ clip }) => scripts.get(clip.code) ?? []);
}

export function filesOf({ files }: RenderInput, { clips, config }: Shot): Map<string, AssetFile> {
  const used = [config, ...clips.map(({ clip }) => clip)]
    .flatMap(({ assets }) => Object.values(assets))
    .flatMap(({ id }) => files.get(id) ?? []);
  return new Map(used.map((file) => [file.asset.id, file]));
}

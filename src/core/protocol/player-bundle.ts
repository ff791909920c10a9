import type { Path } from "../errors/problem.ts";
import type { Box } from "../geometry.ts";
import type { JsonObject } from "../json.ts";
import type { Composition } from "../timeline/segments.ts";
import type { Clip, RenderConfig } from "../timeline/shot.ts";
import type { AssetReference, SceneTiming, TimingContext } from "./page-api.ts";

export const BUNDLE_VERSION = 1;

export interface FontFaceSource extends FontFaceDescriptors {
  family: string;
  url: string;
}

/** A resolved video as plain data, which any browser can play live. */
export interface PlayerBundle extends Omit<Composition, "clips"> {
  /** The format's version. It is written first, so that a reel can be recognised from the start of its file. */
  reel: number;
  title?: string;
  /** By id. */
  clips: Record<string, Clip>;
  /** By id, each clip's place in the manifest. */
  places: Record<string, string>;
  /** By `Clip.code`, the script that registers the scene. */
  scripts: Record<string, string>;
  faces: FontFaceSource[];
  /** Data URLs, by the path at which the page would ask for each. */
  files: Record<string, string>;
  /** Where all other paths are served. */
  base?: string;
  /** The URL of the finished mix. */
  sound?: string;
  /** The frame to show before it plays. */
  poster: number;
}

/** A bundle as it is stored, which users know as a reel. Version 1 keeps the render config under the key `look`. */
export interface BundleFile extends Omit<PlayerBundle, "config"> {
  look: RenderConfig;
}

export function toBundleFile({ reel, config, ...rest }: PlayerBundle): BundleFile {
  return { reel, look: config, ...rest };
}

export function fromBundleFile({ look, ...rest }: BundleFile): PlayerBundle {
  return { ...rest, config: look };
}

/** What lies under a point of the picture. */
export interface PickResult {
  scene?: string;
  /** Its text, or the name of its file. */
  element?: string;
  box?: Box;
}

/**
 * What a player may ask of the iframe in which scenes run. Each request is `{id, method, request}` on a message port.
 */
export interface StageApi {
  /** Registers scripts, by `Clip.code`. */
  install(request: PlayerBundle["scripts"]): null;
  check(request: { code: string; type: string; props: JsonObject; at: Path }): AssetReference[];
  time(request: { code: string; props: JsonObject; context: TimingContext }): SceneTiming;
  /** The picture stays as it is until the next `show`. */
  open(request: PlayerBundle): null;
  /** `rate` is the speed at which later frames will be asked for. If it fails, the last good picture stays. */
  show(request: { frame: number; rate: number }): null;
  pick(request: { x: number; y: number }): PickResult;
}

export type StageRequest<Method extends keyof StageApi> = Parameters<StageApi[Method]>[0];
export type StageResult<Method extends keyof StageApi> = ReturnType<StageApi[Method]>;

/** The stage's document. Its first message brings the runtime's source and the port. */
export const STAGE_DOCUMENT = `<!doctype html><meta charset="utf-8"><body><script>
onmessage = ({ source, data, ports }) => {
  if (source !== parent || !ports[0]) return;
  onmessage = null;
  self.stagePort = ports[0];
  document.head.appendChild(document.createElement("script")).text = data;
};
</script>`;

/** The stage's content security policy. `sources` are the origins that it may load from, besides data and blob URLs. */
export function stagePolicy(sources = ""): string {
  return [
    `default-src data: blob: ${sources}`,
    "script-src 'unsafe-inline' 'unsafe-eval'",
    `style-src 'unsafe-inline' ${sources}`,
    "frame-src 'none'",
    "worker-src 'none'",
    "object-src 'none'",
    "form-action 'none'",
  ].join("; ");
}

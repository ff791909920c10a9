import { nearest } from "../../core/errors/suggest.ts";
import type { Asset } from "../../core/timeline/shot.ts";
import { resourceUrl } from "../util/resource-url.ts";
import { useScene } from "./context.ts";

let currentAssets: Record<string, Asset> = {};

/** Sets the files that `staticFile` can name, for the scene code that runs next. */
export function setCurrentAssets(assets: Record<string, Asset>): void {
  currentAssets = assets;
}

export function assetUrl({ id }: Pick<Asset, "id">, page = 0): string {
  return resourceUrl(`/asset/${id}${page ? `?page=${page}` : ""}`);
}

/** `src` is a file name from the props or the code, or a URL that `staticFile` returned. */
function findAsset(assets: Record<string, Asset>, src: string): Asset {
  const name = src.replace(/^\.?\//, "");
  const found =
    [src, name, `assets/${name}`, `public/${name}`]
      .filter((candidate) => Object.hasOwn(assets, candidate))
      .map((candidate) => assets[candidate])[0] ?? Object.values(assets).find((asset) => assetUrl(asset) === src);
  if (found) return found;
  const suggestion = nearest(name, Object.keys(assets));
  const rule =
    "A scene can read the files that its props or its staticFile calls name, and those in assets/ and public/.";
  throw new Error(
    `The file "${src}" is missing or out of reach. ${suggestion ? `Did you mean "${suggestion}"?` : rule}`,
  );
}

/**
 * The URL of a project file, for an image, a style sheet or `fetch`.
 *
 * @example
 * return <AbsoluteFill style={{ backgroundImage: `url(${staticFile("assets/paper.png")})` }} />;
 */
export function staticFile(path: string): string {
  return assetUrl(findAsset(currentAssets, path));
}

/**
 * Describes a project file: its size after any EXIF rotation, and its length in seconds.
 *
 * @example
 * const { width, height } = useAsset("team.jpg");
 * return <Img src="team.jpg" width={600} height={(600 * height) / width} />;
 */
export function useAsset(src: string): Asset;
export function useAsset(src: string | undefined): Asset | undefined;
export function useAsset(src: string | undefined): Asset | undefined {
  const { clip, config } = useScene();
  return src === undefined ? undefined : findAsset({ ...config.assets, ...clip?.assets }, src);
}

/** The index of the frame (sharp calls it a page) that an animated image shows after `seconds`. The animation loops. */
export function imagePageAt(delays: number[] | undefined, seconds: number): number {
  if (!delays) return 0;
  let remaining = (seconds * 1000 + 1e-6) % delays.reduce((sum, delay) => sum + delay, 0);
  for (const [page, delay] of delays.entries()) {
    remaining -= delay;
    if (remaining < 0) return page;
  }
  return 0;
}

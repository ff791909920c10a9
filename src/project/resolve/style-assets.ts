import { collect, type Problem } from "../../core/errors/problem.ts";
import type { Style } from "../../core/model/style.ts";
import type { Asset, AssetKind } from "../../core/timeline/shot.ts";
import { type AssetFile, openAsset } from "../../media/assets/asset-file.ts";
import type { Task } from "../../platform/process/task.ts";

interface StyleAssets {
  style: Style;
  assets: Record<string, Asset>;
  files: AssetFile[];
}

/** Opens a style's own logo and fonts. Such a font's family is named after its bytes, so a new file is a new font. */
export async function openStyleAssets(
  style: Style,
  folder: string,
  problems: Problem[],
  { signal }: Task,
): Promise<StyleAssets> {
  const opened = new Map<string, AssetFile>();
  const open = async (src: string | undefined, kind: AssetKind, place: string): Promise<Asset | undefined> => {
    if (src === undefined) return undefined;
    const file = await openAsset({ src, kind, folder, place, signal }).catch((error) => collect(problems, error));
    if (file) opened.set(src, file);
    return file?.asset;
  };
  await open(style.logo, "image", "style.logo");
  const fonts = { ...style.fonts };
  for (const role of ["display", "body", "label", "mono"] as const) {
    const asset = await open(fonts[role].src, "font", `style.fonts.${role}.src`);
    if (asset) fonts[role] = { ...fonts[role], family: `Own ${asset.id}` };
  }
  const assets = Object.fromEntries([...opened].map(([src, { asset }]) => [src, asset]));
  return { style: { ...style, fonts }, assets, files: [...opened.values()] };
}

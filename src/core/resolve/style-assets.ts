import { attempt, collect } from "../errors/problem.ts";
import type { Style, StyleInput } from "../model/style.ts";
import { contrastNotices, resolveStyle } from "../style/resolve-style.ts";
import type { Asset, AssetKind } from "../timeline/shot.ts";
import type { HostFile, ResolveContext } from "./host.ts";

/**
 * Resolves a manifest's style, and opens its logo and font files. The family of a font file is named after a hash of
 * its bytes, so that a page never mistakes a changed file for the font that it has already loaded.
 */
export async function openStyle<File extends HostFile>(
  input: StyleInput | undefined,
  { host, files, problems, notices }: ResolveContext<File>,
): Promise<{ style: Style; assets: Record<string, Asset> }> {
  // After a problem, the default style lets the rest of the manifest be checked.
  const style = attempt(problems, () => resolveStyle(input, host.bank)) ?? resolveStyle(undefined, host.bank);
  notices.push(...contrastNotices(style));

  const assets = new Map<string, Asset>();
  const open = async (src: string | undefined, kind: AssetKind, place: string): Promise<Asset | undefined> => {
    if (src === undefined) return undefined;
    const file = await host.openAsset({ src, kind, place }).catch((error) => collect(problems, error));
    if (!file) return undefined;
    assets.set(src, file.asset);
    files.set(file.asset.id, file);
    return file.asset;
  };
  await open(style.logo, "image", "style.logo");
  const fonts = { ...style.fonts };
  for (const role of ["display", "body", "label", "mono"] as const) {
    const asset = await open(fonts[role].src, "font", `style.fonts.${role}.src`);
    if (asset) fonts[role] = { ...fonts[role], family: `Own ${asset.id}` };
  }
  return { style: { ...style, fonts }, assets: Object.fromEntries(assets) };
}

import { fail } from "../../core/errors/problem.ts";
import type { FontFaceSource } from "../../core/protocol/player-bundle.ts";
import type { RenderConfig } from "../../core/timeline/shot.ts";
import { assetUrl } from "../api/assets.ts";

/**
 * Adds fonts as `FontFace` objects. Chromium would process `@font-face` rules again at each change to any style sheet.
 */
export function declareFonts(faces: FontFaceSource[]): void {
  for (const { family, url, ...descriptors } of faces)
    document.fonts.add(new FontFace(family, `url(${url})`, { ...descriptors, display: "block" }));
}

const loadedFamilies = new Set<string>();

/**
 * Loads the font files that a style names. Each is declared for every weight and width, so a variable font varies and a
 * static one is used as it is.
 */
export async function loadCustomFonts({ style, assets }: RenderConfig): Promise<void> {
  for (const [role, { family, src }] of Object.entries(style.fonts)) {
    const asset = src === undefined ? undefined : assets[src];
    if (!asset || loadedFamilies.has(family)) continue;
    const face = new FontFace(family, `url(${assetUrl(asset)})`, { weight: "1 1000", stretch: "50% 200%" });
    await face
      .load()
      .catch(() =>
        fail(
          "asset-unreadable",
          `style.fonts.${role}.src`,
          `the browser cannot read the font ${src}.`,
          "The file is damaged. Export it again.",
        ),
      );
    document.fonts.add(face);
    loadedFamilies.add(family);
  }
}

import type { PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { declareFonts, loadCustomFonts } from "../stage/fonts.ts";
import { setResourceUrlResolver } from "../util/resource-url.ts";

/** Blob URLs by path. A path holds a hash of its file's content, so an entry never goes out of date. */
const blobs = new Map<string, string>();
const declared = new Set<string>();

/** Makes resource URLs point at a bundle's files, and loads its fonts. */
export async function loadResources({ files, base = "", faces, config }: PlayerBundle): Promise<void> {
  for (const [path, url] of Object.entries(files))
    if (!blobs.has(path)) blobs.set(path, URL.createObjectURL(await (await fetch(url)).blob()));
  setResourceUrlResolver((path) => blobs.get(path) ?? base + path);

  const nameOf = ({ url: _url, ...descriptors }: PlayerBundle["faces"][number]): string => JSON.stringify(descriptors);
  declareFonts(faces.filter((face) => !declared.has(nameOf(face))));
  for (const face of faces) declared.add(nameOf(face));
  await loadCustomFonts(config);
  // A font that comes late makes the stage remount its scenes, which would show as a stutter.
  const families = Object.values(config.style.fonts).map(({ family }) => JSON.stringify(family));
  await Promise.allSettled(
    families.flatMap((family) => ["normal", "italic"].map((style) => document.fonts.load(`${style} 1em ${family}`))),
  );
}

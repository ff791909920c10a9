import type { Reel } from "../../manifest/reel.ts";
import { relocate } from "../addresses.ts";
import { declareFonts, loadOwnFonts } from "../page/fonts.ts";

/** Blob URLs by path. A path names its content, so none is ever out of date. */
const blobs = new Map<string, string>();
const declared = new Set<string>();

/** Points the runtime at a reel's files, and readies its fonts. */
export async function loadResources({ files, base = "", faces, look }: Reel): Promise<void> {
  for (const [path, url] of Object.entries(files))
    if (!blobs.has(path)) blobs.set(path, URL.createObjectURL(await (await fetch(url)).blob()));
  relocate((path) => blobs.get(path) ?? base + path);

  const nameOf = ({ url: _url, ...traits }: Reel["faces"][number]): string => JSON.stringify(traits);
  declareFonts(faces.filter((face) => !declared.has(nameOf(face))));
  for (const face of faces) declared.add(nameOf(face));
  await loadOwnFonts(look);
  // A font that comes late makes the stage start its scenes again, which would show as a stutter.
  const families = Object.values(look.style.fonts).map(({ family }) => JSON.stringify(family));
  await Promise.allSettled(
    families.flatMap((family) => ["normal", "italic"].map((style) => document.fonts.load(`${style} 1em ${family}`))),
  );
}

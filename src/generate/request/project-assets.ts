import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { collect, failOnAny, type Problem } from "../../core/errors/problem.ts";
import { assetKindOf, openAsset } from "../../media/assets/asset-file.ts";
import type { Task } from "../../platform/process/task.ts";
import type { ProjectAsset } from "../plan/plan.ts";

const MAX_FOUND_FILES = 60;

/** The files of the given kinds in the project's assets/ folder, in natural order (2 before 10). */
async function listAssetFiles(folder: string, kinds: RegExp): Promise<string[]> {
  const listed = await readdir(join(folder, "assets"), { recursive: true }).catch(() => []);
  return listed
    .map((name) => `assets/${name.replaceAll("\\", "/")}`)
    .filter((src) => kinds.test(assetKindOf(src)) && !src.includes("/."))
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .slice(0, MAX_FOUND_FILES);
}

export function listSoundFiles(folder: string): Promise<string[]> {
  return listAssetFiles(folder, /^audio$/);
}

/**
 * The named images and clips, followed by those in assets/. A named file that does not open is an error. Any other is
 * skipped.
 */
export async function openProjectAssets(folder: string, named: string[], { signal }: Task): Promise<ProjectAsset[]> {
  const found = await listAssetFiles(folder, /^(image|video)$/);
  const problems: Problem[] = [];
  const assets: ProjectAsset[] = [];
  for (const [index, src] of [...named, ...found].entries()) {
    const request = {
      src,
      kind: assetKindOf(src) === "video" ? "video" : "image",
      folder,
      place: `assets[${index}]`,
      signal,
    } as const;
    const file = await openAsset(request).catch((error) => collect(index < named.length ? problems : [], error));
    if (file)
      assets.push({
        src,
        kind: file.asset.kind,
        width: file.asset.width,
        height: file.asset.height,
        seconds: file.asset.seconds,
      });
  }
  failOnAny(problems);
  return assets;
}

import { readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Task } from "../host/task.ts";
import { collect, failOnAny, type Problem } from "../manifest/problem.ts";
import { kindOf, openAsset } from "../media/asset-file.ts";
import type { ProjectAsset } from "./plan.ts";

const MOST_FOUND = 60;

/** In the project's assets/ folder, with 2 before 10. */
async function filesOf(folder: string, kinds: RegExp): Promise<string[]> {
  const listed = await readdir(join(folder, "assets"), { recursive: true }).catch(() => []);
  return listed
    .map((name) => `assets/${name.replaceAll("\\", "/")}`)
    .filter((src) => kinds.test(kindOf(src)) && !src.includes("/."))
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .slice(0, MOST_FOUND);
}

export function soundFiles(folder: string): Promise<string[]> {
  return filesOf(folder, /^audio$/);
}

/** The images and clips that were named, which must open, and those in the project's assets/ folder that do. */
export async function projectAssets(folder: string, named: string[], { signal }: Task): Promise<ProjectAsset[]> {
  const found = await filesOf(folder, /^(image|video)$/);
  const [problems, assets]: [Problem[], ProjectAsset[]] = [[], []];
  for (const [index, src] of [...named, ...found].entries()) {
    const request = {
      src,
      kind: kindOf(src) === "video" ? "video" : "image",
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

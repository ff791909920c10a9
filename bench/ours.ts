import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findFfmpeg } from "../src/media/ffmpeg/find-ffmpeg.ts";
import { PRUNED_FOLDERS } from "../src/platform/cache/prune.ts";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { scratchFolder } from "../src/platform/files/scratch.ts";
import { type Measured, measure } from "./measure.ts";

export const CLI = join(PACKAGE_ROOT, "dist", "cli", "main.js");
export const FOLDER = await scratchFolder();
export const ENV = { SCENEWRIGHT_HOME: join(FOLDER, "home"), SCENEWRIGHT_CACHE: join(FOLDER, "cache") };

export interface Rendered extends Measured {
  output: string;
  duration: number;
  bytes: number;
  segments: { total: number; cached: number };
}

export function workload(name: string): string {
  return join(PACKAGE_ROOT, "bench", "workloads", `${name}.json`);
}

export function scenewright(...args: string[]): Promise<Measured> {
  return measure({ file: process.execPath, args: [CLI, ...args], env: ENV });
}

export async function ffmpeg(...args: string[]): Promise<Measured> {
  return measure({ file: (await findFfmpeg()).path, args: ["-v", "error", "-y", ...args] });
}

export async function render(video: string, ...args: string[]): Promise<Rendered> {
  const measured = await scenewright("render", video, "-o", `${join(FOLDER, "out")}/`, "--json", ...args);
  return { ...JSON.parse(measured.stdout), ...measured };
}

/** Leaves nothing in it but the unpacked browser. */
export function emptyCache(): void {
  for (const name of PRUNED_FOLDERS) rmSync(join(ENV.SCENEWRIGHT_CACHE, name), { recursive: true, force: true });
}

export function renderCold(video: string, ...args: string[]): Promise<Rendered> {
  emptyCache();
  return render(video, ...args);
}

export function saved(name: string, manifest: unknown): string {
  writeFileSync(join(FOLDER, name), JSON.stringify(manifest));
  return join(FOLDER, name);
}

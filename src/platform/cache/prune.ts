import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { cacheFolder } from "../files/locations.ts";

/** The folders of the cache that grow with use. The browser's is not among them. */
export const PRUNED_FOLDERS = ["segments", "downloads", "probes", "previews", "sound", "masks"];
const DEFAULT_CAP_MB = 4096;

interface CacheEntry {
  path: string;
  size: number;
  usedAt: number;
}

async function entries(): Promise<CacheEntry[]> {
  const found: CacheEntry[] = [];
  for (const folder of PRUNED_FOLDERS.map((name) => cacheFolder(name))) {
    const names = await readdir(folder).catch(() => []);
    const stats = await Promise.all(names.map((name) => stat(join(folder, name)).catch(() => undefined)));
    for (const [index, name] of names.entries()) {
      const info = stats[index];
      if (info && !name.startsWith("."))
        found.push({ path: join(folder, name), size: info.size, usedAt: info.mtimeMs });
    }
  }
  return found;
}

export function cacheCap(): number {
  const given = Number(process.env.SCENEWRIGHT_CACHE_MB || Number.NaN);
  return (given >= 0 ? given : DEFAULT_CAP_MB) * 1024 * 1024;
}

export async function cacheSize(): Promise<number> {
  return (await entries()).reduce((sum, { size }) => sum + size, 0);
}

/** Removes the least recently used entries until the rest fit in `cap` bytes. The file `keep` is never removed. */
export async function pruneCache(cap = cacheCap(), keep?: string): Promise<void> {
  let kept = 0;
  for (const { path, size } of (await entries()).sort((one, other) => other.usedAt - one.usedAt)) {
    kept += size;
    if ((kept > cap || cap === 0) && path !== keep) await rm(path, { force: true }).catch(() => undefined);
  }
}

import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { mkdir, readdir, rm } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { digest } from "./digest.ts";
import { systemErrorCode } from "./file-errors.ts";
import { cacheFolder } from "./locations.ts";

// A scratch name holds its owner's host and process id, so that a killed process's files can be found and removed.

const PREFIX = `.scenewright-${digest(hostname()).slice(0, 6)}-`;
const owned = new Set<string>();

process.on("exit", () => {
  for (const path of owned) {
    try {
      rmSync(path, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // The next process to use this folder removes it.
    }
  }
});

export function isProcessAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return systemErrorCode(error) === "EPERM";
  }
}

/**
 * An unused, hidden name in `folder`. Whatever is put there is removed by `removeScratch`, or when the process ends.
 */
export function scratchPath(folder: string): string {
  const path = join(folder, `${PREFIX}${process.pid}-${randomBytes(4).toString("hex")}`);
  owned.add(path);
  return path;
}

export async function removeScratch(path: string): Promise<void> {
  await rm(path, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
  owned.delete(path);
}

/** Removes what dead processes left in `folder`. */
export async function removeStaleScratch(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    if (name.startsWith(PREFIX) && !isProcessAlive(Number.parseInt(name.slice(PREFIX.length), 10))) {
      await removeScratch(join(folder, name));
    }
  }
}

/** A new, empty folder on the same disk as the cache. */
export async function scratchFolder(): Promise<string> {
  const folder = scratchPath(cacheFolder("work"));
  await mkdir(folder, { recursive: true });
  await removeStaleScratch(cacheFolder("work"));
  return folder;
}

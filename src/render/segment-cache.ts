import { copyFile, link, mkdir, readFile, rename, rm, utimes } from "node:fs/promises";
import { digestFile } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import { discard, scratchPath } from "../host/scratch.ts";
import { writeAtomic } from "../host/write-atomic.ts";

// An entry is an encoded segment and, beside it, the hash of its bytes. A render works on links of its own, so
// another process may replace or prune entries at any time.

function share(from: string, to: string): Promise<void> {
  return link(from, to).catch(() => copyFile(from, to));
}

/** Puts the cached segment at `path`. Returns false if there is none, or if it is damaged. */
export async function fetchSegment(key: string, path: string): Promise<boolean> {
  const entry = cacheFolder("segments", key);
  try {
    const expected = await readFile(`${entry}.sum`, "utf8");
    await share(entry, path);
    if ((await digestFile(path)) === expected) {
      const now = new Date();
      await Promise.all([utimes(entry, now, now), utimes(`${entry}.sum`, now, now)]);
      return true;
    }
  } catch {
    // An entry that is missing or unreadable is rendered again.
  }
  await rm(path, { force: true });
  return false;
}

export async function storeSegment(key: string, path: string): Promise<void> {
  const entry = cacheFolder("segments", key);
  const scratch = scratchPath(cacheFolder("segments"));
  try {
    await mkdir(cacheFolder("segments"), { recursive: true });
    await share(path, scratch);
    await rename(scratch, entry);
    await writeAtomic(`${entry}.sum`, await digestFile(path));
  } finally {
    await discard(scratch);
  }
}

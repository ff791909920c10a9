import { copyFile, link, mkdir, readFile, rename, rm, utimes } from "node:fs/promises";
import { dirname } from "node:path";
import { z } from "zod";
import { digest, digestFile } from "../files/digest.ts";
import { removeScratch, scratchPath } from "../files/scratch.ts";
import { writeAtomic } from "../files/write-atomic.ts";

// A cache entry is a file, with a `.sum` file beside it that holds its hash. A render works on its own hard links to
// entries, so another process may replace or prune them at any time.

const checksumSchema = z.object({ sum: z.string(), notices: z.array(z.string()) });

function linkOrCopy(from: string, to: string): Promise<void> {
  return link(from, to).catch(() => copyFile(from, to));
}

/** Throws unless `sum` matches the stored hash. Marks the entry as used, and returns its notices. */
async function verifyEntry(entry: string, sum: string): Promise<string[]> {
  const checksum = checksumSchema.parse(JSON.parse(await readFile(`${entry}.sum`, "utf8")));
  if (checksum.sum !== sum) throw new Error(`${entry} is damaged.`);
  const now = new Date();
  await Promise.all([utimes(entry, now, now), utimes(`${entry}.sum`, now, now)]);
  return checksum.notices;
}

/** Links an entry to `path`, and returns the notices stored with it. Returns undefined if it is missing or damaged. */
export async function fetchCached(entry: string, path: string): Promise<string[] | undefined> {
  try {
    await linkOrCopy(entry, path);
    return await verifyEntry(entry, await digestFile(path));
  } catch {
    await rm(path, { force: true });
    return undefined;
  }
}

export async function storeCached(entry: string, path: string, notices: string[]): Promise<void> {
  const scratch = scratchPath(dirname(entry));
  try {
    await mkdir(dirname(entry), { recursive: true });
    await linkOrCopy(path, scratch);
    await rename(scratch, entry);
    await writeAtomic(`${entry}.sum`, JSON.stringify({ sum: await digestFile(path), notices }));
  } finally {
    await removeScratch(scratch);
  }
}

const queues = new Map<string, Promise<unknown>>();

/** Runs `work` once all earlier work in this process on the same entry has ended. */
export async function runExclusive<T>(entry: string, work: () => Promise<T>): Promise<T> {
  const result = Promise.allSettled([queues.get(entry)]).then(work);
  queues.set(entry, result);
  try {
    return await result;
  } finally {
    if (queues.get(entry) === result) queues.delete(entry);
  }
}

/** An entry's bytes, which are made if it is missing or damaged. */
export function cachedBytes(entry: string, make: () => Promise<Buffer>): Promise<Buffer> {
  return runExclusive(entry, () => readOrMake(entry, make));
}

async function readOrMake(entry: string, make: () => Promise<Buffer>): Promise<Buffer> {
  try {
    const bytes = await readFile(entry);
    await verifyEntry(entry, digest(bytes));
    return bytes;
  } catch {
    const bytes = await make();
    await writeAtomic(entry, bytes);
    await writeAtomic(`${entry}.sum`, JSON.stringify({ sum: digest(bytes), notices: [] }));
    return bytes;
  }
}

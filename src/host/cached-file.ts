import { copyFile, link, mkdir, readFile, rename, rm, utimes } from "node:fs/promises";
import { dirname } from "node:path";
import { z } from "zod";
import { digest, digestFile } from "./digest.ts";
import { discard, scratchPath } from "./scratch.ts";
import { writeAtomic } from "./write-atomic.ts";

// An entry of the cache is a file and, beside it, a label with the hash of its bytes. A render works on links of its
// own, so another process may replace or prune entries at any time.

const labelSchema = z.object({ sum: z.string(), notices: z.array(z.string()) });

function share(from: string, to: string): Promise<void> {
  return link(from, to).catch(() => copyFile(from, to));
}

/** Throws unless the label agrees. Marks the entry as used. */
async function noticesOf(entry: string, sum: string): Promise<string[]> {
  const label = labelSchema.parse(JSON.parse(await readFile(`${entry}.sum`, "utf8")));
  if (label.sum !== sum) throw new Error(`${entry} is damaged.`);
  const now = new Date();
  await Promise.all([utimes(entry, now, now), utimes(`${entry}.sum`, now, now)]);
  return label.notices;
}

/** Puts an entry at `path`, and returns what was noted when it was made. Returns nothing if it is missing or damaged. */
export async function fetchCached(entry: string, path: string): Promise<string[] | undefined> {
  try {
    await share(entry, path);
    return await noticesOf(entry, await digestFile(path));
  } catch {
    await rm(path, { force: true });
    return undefined;
  }
}

export async function storeCached(entry: string, path: string, notices: string[]): Promise<void> {
  const scratch = scratchPath(dirname(entry));
  try {
    await mkdir(dirname(entry), { recursive: true });
    await share(path, scratch);
    await rename(scratch, entry);
    await writeAtomic(`${entry}.sum`, JSON.stringify({ sum: await digestFile(path), notices }));
  } finally {
    await discard(scratch);
  }
}

const turns = new Map<string, Promise<unknown>>();

/** Runs `work` once all earlier work in this process on the same entry has ended. */
export async function inTurn<T>(entry: string, work: () => Promise<T>): Promise<T> {
  const turn = Promise.allSettled([turns.get(entry)]).then(work);
  turns.set(entry, turn);
  try {
    return await turn;
  } finally {
    if (turns.get(entry) === turn) turns.delete(entry);
  }
}

/** An entry's bytes, which are made if it is missing or damaged. */
export function cachedBytes(entry: string, make: () => Promise<Buffer>): Promise<Buffer> {
  return inTurn(entry, () => readOrMake(entry, make));
}

async function readOrMake(entry: string, make: () => Promise<Buffer>): Promise<Buffer> {
  try {
    const bytes = await readFile(entry);
    await noticesOf(entry, digest(bytes));
    return bytes;
  } catch {
    const bytes = await make();
    await writeAtomic(entry, bytes);
    await writeAtomic(`${entry}.sum`, JSON.stringify({ sum: digest(bytes), notices: [] }));
    return bytes;
  }
}

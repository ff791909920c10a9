import { copyFile, link, mkdir, readdir, readFile, rename, rm, utimes } from "node:fs/promises";
import { z } from "zod";
import { digest, digestFile } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import { discard, scratchPath } from "../host/scratch.ts";
import { writeAtomic } from "../host/write-atomic.ts";
import { findFfmpeg } from "../media/find-ffmpeg.ts";

// An entry is a file and, beside it, a label with the hash of its bytes. A render works on a link of its own, so
// another process may replace or prune entries at any time.

const labelSchema = z.object({ sum: z.string(), notices: z.array(z.string()) });

const making = new Map<string, Promise<Buffer>>();
let code: Promise<string[]> | undefined;

async function hashCode(): Promise<string[]> {
  const folder = new URL(".", import.meta.url);
  const names = (await readdir(folder)).filter((name) => /(?<!\.d)\.[jt]s$/.test(name)).sort();
  return Promise.all(names.map(async (name) => digest(await readFile(new URL(name, folder)))));
}

/** Changes with `inputs`, with ffmpeg, and with the code of this folder. */
export async function soundKey(inputs: unknown): Promise<string> {
  code ??= hashCode();
  return digest([inputs, (await findFfmpeg()).version, await code]);
}

function share(from: string, to: string): Promise<void> {
  return link(from, to).catch(() => copyFile(from, to));
}

async function labelFor(entry: string, sum: string): Promise<{ notices: string[] }> {
  const label = labelSchema.parse(JSON.parse(await readFile(`${entry}.sum`, "utf8")));
  if (label.sum !== sum) throw new Error(`${entry} is damaged.`);
  const now = new Date();
  await Promise.all([utimes(entry, now, now), utimes(`${entry}.sum`, now, now)]);
  return label;
}

/** Puts the cached track at `path`, and returns its notices. Returns nothing if there is none, or if it is damaged. */
export async function fetchTrack(key: string, path: string): Promise<string[] | undefined> {
  const entry = cacheFolder("sound", key);
  try {
    await share(entry, path);
    return (await labelFor(entry, await digestFile(path))).notices;
  } catch {
    await rm(path, { force: true });
    return undefined;
  }
}

export async function storeTrack(key: string, path: string, notices: string[]): Promise<void> {
  const entry = cacheFolder("sound", key);
  const scratch = scratchPath(cacheFolder("sound"));
  try {
    await mkdir(cacheFolder("sound"), { recursive: true });
    await share(path, scratch);
    await rename(scratch, entry);
    await writeAtomic(`${entry}.sum`, JSON.stringify({ sum: await digestFile(path), notices }));
  } finally {
    await discard(scratch);
  }
}

/** The bytes cached under `key`, which are made if they are missing or damaged. Pages that ask together take turns. */
export async function cachedBytes(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
  const turn = Promise.allSettled([making.get(key)]).then(() => readOrMake(key, make));
  making.set(key, turn);
  try {
    return await turn;
  } finally {
    if (making.get(key) === turn) making.delete(key);
  }
}

async function readOrMake(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
  const entry = cacheFolder("sound", key);
  try {
    const bytes = await readFile(entry);
    await labelFor(entry, digest(bytes));
    return bytes;
  } catch {
    const bytes = await make();
    await writeAtomic(entry, bytes);
    await writeAtomic(`${entry}.sum`, JSON.stringify({ sum: digest(bytes), notices: [] }));
    return bytes;
  }
}

import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { ScenewrightError } from "../../../core/errors/problem.ts";
import { digest } from "../../../platform/files/digest.ts";
import { cacheFolder } from "../../../platform/files/locations.ts";
import { withLock } from "../../../platform/files/lock.ts";
import { sandboxOf } from "../../../platform/files/pack-sandbox.ts";
import { readRecord } from "../../../platform/files/read-record.ts";
import { removeStaleScratch } from "../../../platform/files/scratch.ts";
import { writeAtomic } from "../../../platform/files/write-atomic.ts";

// Speech is paid for, so it is stored with the project and not in the cache. A "store" is a list of root folders, in
// order of preference. Under a root, each text and each recording has a folder of JSON records.

const UNWRITABLE = ["no-permission", "not-a-folder"];

export const wordsSchema = z.array(
  z.object({
    text: z.string(),
    startMs: z.number(),
    endMs: z.number(),
    joined: z.boolean().optional(),
    last: z.boolean().optional(),
  }),
);

/**
 * The store of a project's speech: its own folder, and then one in the cache, in case the project cannot be written.
 * For a pack, the sandbox's folder comes first, so the pack's own is only read.
 */
export function speechStoreFolders(project: string): string[] {
  const own = join(project, ".scenewright", "speech");
  const forPack = sandboxOf(project)?.speech;
  return forPack ? [forPack, own] : [own, cacheFolder("speech", digest(project))];
}

export async function readRecords<Value>(
  store: string[],
  key: string,
  schema: z.ZodType<Value>,
): Promise<{ record: Value; folder: string }[]> {
  const found: { record: Value; folder: string }[] = [];
  for (const folder of store.map((root) => join(root, key))) {
    const names = await readdir(folder).catch(() => []);
    for (const name of names.filter((one) => one.endsWith(".json")).sort()) {
      const record = await readRecord(join(folder, name), schema);
      if (record) found.push({ record, folder });
    }
  }
  return found;
}

/** Writes the files in order, under the first of the store's folders that is writable, and returns the folder. */
export async function writeRecords(store: string[], key: string, files: [string, string | Buffer][]): Promise<string> {
  const [root = "", ...others] = store;
  const folder = join(root, key);
  try {
    for (const [name, data] of files) {
      // An identical file is left alone. If it were rewritten, a render in another process would fail with
      // "asset-changed".
      const existing = await readFile(join(folder, name)).catch(() => undefined);
      if (!existing?.equals(Buffer.from(data))) await writeAtomic(join(folder, name), data);
    }
    await removeStaleScratch(folder);
    return folder;
  } catch (error) {
    const refused = error instanceof ScenewrightError && [...UNWRITABLE, "disk-full"].includes(error.code);
    if (!refused || others.length === 0) throw error;
    return writeRecords(others, key, files);
  }
}

/**
 * Runs `work` under a lock, so that two processes never pay for the same thing. It waits as long as the lock's holder
 * lives.
 */
export async function withStoreLock<T>(
  store: string[],
  key: string,
  signal: AbortSignal,
  work: () => Promise<T>,
): Promise<T> {
  const [root = "", ...others] = store;
  for (let began = false; ; ) {
    signal.throwIfAborted();
    try {
      return await withLock(join(root, key), () => {
        began = true;
        signal.throwIfAborted();
        return work();
      });
    } catch (error) {
      if (began || !(error instanceof ScenewrightError)) throw error;
      if (others.length > 0 && error.code !== "file-busy") return withStoreLock(others, key, signal, work);
      if (error.code !== "file-busy") throw error;
    }
  }
}

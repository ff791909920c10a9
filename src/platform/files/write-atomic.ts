import { chmod, realpath, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { explainError } from "./file-errors.ts";
import { ensureFolder, replaceFile } from "./replace-file.ts";
import { removeScratch, scratchPath } from "./scratch.ts";

/** Readers see the old content or the new, never a part. A link is written through, and permissions are kept. */
export async function writeAtomic(path: string, data: string | Uint8Array, newMode?: number): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const scratch = scratchPath(dirname(target));
  try {
    await ensureFolder(dirname(target));
    const existing = await stat(target).catch(() => undefined);
    await writeFile(scratch, data, { mode: existing?.isFile() ? existing.mode : newMode });
    // The umask cuts the mode of a new file. Some disks have no modes to set.
    if (existing?.isFile()) await chmod(scratch, existing.mode).catch(() => undefined);
    await replaceFile(scratch, target);
  } catch (error) {
    throw explainError(error, path);
  } finally {
    await removeScratch(scratch);
  }
}

import { constants } from "node:fs";
import { access } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { explainError, systemErrorCode } from "./file-errors.ts";
import { ensureFolder } from "./replace-file.ts";

/** Runs `work` while no other call, in any process, works on the file at `path`. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const release = await acquire(path).catch((error) => {
    if (systemErrorCode(error) === "ELOCKED")
      fail("file-busy", path, "another change has held this file for too long.", "Try again.");
    throw explainError(error, path);
  });
  try {
    return await work();
  } finally {
    await release().catch(() => undefined);
  }
}

async function acquire(path: string): Promise<() => Promise<void>> {
  const { lock } = await import("proper-lockfile");
  await ensureFolder(dirname(path));
  // Locking would try again and again on a folder that can never be written.
  await access(dirname(path), constants.W_OK);
  return lock(path, {
    realpath: false,
    lockfilePath: join(dirname(path), `.${basename(path)}.lock`),
    retries: { retries: 300, minTimeout: 20, maxTimeout: 100, randomize: true },
    // The default throws from a timer, which would end the server.
    onCompromised: () => undefined,
  });
}

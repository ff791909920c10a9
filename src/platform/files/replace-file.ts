import { existsSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { systemErrorCode } from "./file-errors.ts";

const MAX_TRIES = 20;
const RETRY_DELAY_MS = 100;

/** Windows refuses to make the root of a drive, even though it exists. */
export async function ensureFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error) => {
    if (systemErrorCode(error) !== "EPERM" || !existsSync(folder)) throw error;
  });
}

/** Windows will not replace a file that a player or a virus scanner has open, and calls that a lack of permission. */
export async function replaceFile(from: string, to: string): Promise<void> {
  for (let tries = 1; ; tries++) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (process.platform !== "win32" || !/^(EPERM|EACCES|EBUSY)$/.test(systemErrorCode(error) ?? "")) throw error;
      if (tries === MAX_TRIES) throw Object.assign(Object(error), { code: "EBUSY" });
      await sleep(RETRY_DELAY_MS);
    }
  }
}

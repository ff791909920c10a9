import type { Readable } from "node:stream";
import yauzl, { type Entry } from "yauzl";
import { fail, messageOf, ScenewrightError } from "../../core/errors/problem.ts";
import { explainError, systemErrorCode } from "./file-errors.ts";

export interface Archive {
  entries: Entry[];
  /** The stream fails if it holds more or less than the entry states. */
  read: (entry: Entry) => Promise<Readable>;
  close: () => void;
}

/** Lists a zip file. Before anything is unpacked, it refuses one that is too large or has a path such as `../x`. */
export async function openArchive(path: string, limits: { entries: number; bytes: number }): Promise<Archive> {
  const zip = await yauzl.openPromise(path, { autoClose: false }).catch((error) => damagedArchive(path, error));
  try {
    if (zip.entryCount > limits.entries)
      fail(
        "too-large",
        path,
        `it holds ${zip.entryCount} files, and the limit is ${limits.entries}.`,
        "Leave some out.",
      );
    const entries: Entry[] = [];
    for await (const entry of zip.eachEntry()) entries.push(entry);
    const bytes = entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    if (bytes > limits.bytes)
      fail(
        "too-large",
        path,
        `it unpacks to ${bytes} bytes, and the limit is ${limits.bytes}.`,
        "Leave its largest files out.",
      );
    return { entries, read: (entry) => zip.openReadStreamPromise(entry), close: () => zip.close() };
  } catch (error) {
    zip.close();
    return damagedArchive(path, error);
  }
}

export function damagedArchive(path: string, error: unknown): never {
  if (error instanceof ScenewrightError || /^E[A-Z]+$/.test(systemErrorCode(error) ?? ""))
    throw explainError(error, path);
  const [, name] = /^(?:invalid relative path|absolute path): (.*)/.exec(messageOf(error)) ?? [];
  if (name)
    fail("unsafe-archive", path, `its entry "${name}" lies outside its own folder.`, "Ask its maker for a sound one.");
  return fail(
    "bad-archive",
    path,
    `it cannot be unpacked: ${messageOf(error).replace(/\.?\s*$/, "")}.`,
    "It is damaged or cut short. Save or copy it again.",
  );
}

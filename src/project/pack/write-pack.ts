import { createWriteStream } from "node:fs";
import { stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { ZipFile } from "yazl";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { formatJson } from "../store/rewrite-json.ts";
import type { PackContents } from "./collect-files.ts";
import { MANIFEST_FILE, PACK_INFO_FILE, PACK_VERSION } from "./unpack.ts";

/** Every entry gets the same date and mode, so that the same project always gives the same bytes. */
const ENTRY_OPTIONS = { mtime: new Date(2020, 0, 1), mode: 0o100644, forceDosTimestamp: true };
/**
 * Other files are stored as they are. Most are compressed already, and silence in raw audio compresses so well that the
 * pack would look like a zip bomb.
 */
const COMPRESSIBLE = /\.(html|css|[cm]?[jt]sx?|json|svg|txt|csv|srt|vtt|md|ttf|otf)$/i;

export async function writePack({ manifest, files }: PackContents, path: string, signal: AbortSignal): Promise<void> {
  let bytes = 0;
  for (const file of files.values()) bytes += (await stat(file)).size;
  if (bytes > LIMITS.packBytes || files.size + 2 > LIMITS.packFiles) {
    const message = `the project has ${files.size} files of ${bytes} bytes, and a pack holds ${LIMITS.packFiles} and ${LIMITS.packBytes}.`;
    fail("too-large", "video", message, "Move what the video does not use out of assets/, or trim its footage.");
  }
  const zip = new ZipFile();
  const target = createWriteStream(path);
  zip.on("error", (error) => target.destroy(error));
  zip.addBuffer(Buffer.from(formatJson({ version: PACK_VERSION })), PACK_INFO_FILE, ENTRY_OPTIONS);
  zip.addBuffer(Buffer.from(formatJson(manifest)), MANIFEST_FILE, ENTRY_OPTIONS);
  for (const name of [...files.keys()].sort())
    zip.addFile(files.get(name) ?? "", name, { ...ENTRY_OPTIONS, compress: COMPRESSIBLE.test(name) });
  zip.end();
  await pipeline(zip.outputStream, target, { signal }).catch((error) =>
    Promise.reject(signal.aborted ? signal.reason : explainError(error)),
  );
}

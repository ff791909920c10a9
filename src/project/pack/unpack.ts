import { createWriteStream } from "node:fs";
import { mkdir, stat } from "node:fs/promises";
import { dirname, join, posix } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import crc32 from "crc-32";
import type { Entry } from "yauzl";
import { z } from "zod";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { systemErrorCode } from "../../platform/files/file-errors.ts";
import { isInside } from "../../platform/files/locations.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import { type Archive, damagedArchive, openArchive } from "../../platform/files/zip.ts";

export const PACK_VERSION = 1;
export const PACK_INFO_FILE = "pack.json";
export const MANIFEST_FILE = "video.json";

/** The file type bits of a Unix mode (S_IFMT, S_IFREG and S_IFDIR). */
const FILE_TYPE_MASK = 0o170000;
const REGULAR_FILE = 0o100000;
const DIRECTORY = 0o040000;
/** Media hardly compresses, so a pack that expands by more than this is taken for a zip bomb. */
const MAX_COMPRESSION_RATIO = 100;
/** A pack may expand to this size whatever its ratio. */
const ALWAYS_ALLOWED_BYTES = 256e6;

/** Unpacks a pack into an empty folder. Every entry is validated before any is written. */
export async function unpack(pack: string, folder: string, signal: AbortSignal): Promise<void> {
  const archive = await openArchive(pack, { entries: LIMITS.packFiles, bytes: LIMITS.packBytes });
  try {
    const failUnsafe = (message: string): never =>
      fail("unsafe-archive", pack, message, "Ask its maker for one written by `scenewright pack`.");
    for (const { fileName, externalFileAttributes } of archive.entries) {
      if (![0, REGULAR_FILE, DIRECTORY].includes((externalFileAttributes >>> 16) & FILE_TYPE_MASK))
        failUnsafe(`its entry "${fileName}" is a link or a device.`);
      if (
        fileName.includes("\0") ||
        (process.platform === "win32" && fileName.includes(":")) ||
        !isInside(folder, join(folder, fileName))
      )
        failUnsafe(`its entry ${JSON.stringify(fileName)} is no plain name.`);
    }
    const bytes = archive.entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    if (bytes > Math.max(ALWAYS_ALLOWED_BYTES, MAX_COMPRESSION_RATIO * (await stat(pack)).size))
      failUnsafe(`it would swell to ${bytes} bytes, over ${MAX_COMPRESSION_RATIO} times its size.`);

    const root = await findProjectRoot(archive, pack);
    for (const entry of archive.entries.filter(
      ({ fileName }) => fileName.startsWith(root) && !fileName.endsWith("/"),
    )) {
      const path = join(folder, entry.fileName.slice(root.length));
      await mkdir(dirname(path), { recursive: true })
        .then(async () =>
          pipeline(await archive.read(entry), verifyChecksum(entry), createWriteStream(path, { flags: "wx" }), {
            signal,
          }),
        )
        .catch((error) => {
          signal.throwIfAborted();
          if (/^(EEXIST|ENOTDIR|EISDIR)$/.test(systemErrorCode(error) ?? ""))
            failUnsafe(`it holds "${entry.fileName}" twice.`);
          damagedArchive(pack, error);
        });
    }
  } finally {
    archive.close();
  }
}

/** yauzl checks each entry's size, but not its CRC. */
function verifyChecksum({
  crc32: expected,
  fileName,
}: Entry): (chunks: AsyncIterable<Buffer>) => AsyncGenerator<Buffer> {
  return async function* (chunks) {
    let sum = 0;
    for await (const chunk of chunks) {
      sum = crc32.buf(chunk, sum);
      yield chunk;
    }
    if (sum >>> 0 !== expected) throw new Error(`${fileName} is not as it was packed`);
  };
}

/**
 * Returns the prefix of the project's entries. It is empty, unless someone zipped the project's folder by hand: then it
 * is that folder's name. Throws if the pack has no manifest or is from a newer release.
 */
async function findProjectRoot({ entries, read }: Archive, pack: string): Promise<string> {
  const findEntry = (name: string): Entry | undefined => entries.find(({ fileName }) => fileName === name);
  const manifest =
    findEntry(MANIFEST_FILE) ?? entries.find(({ fileName }) => /^(?!__MACOSX)[^/]+\/video\.json$/.test(fileName));
  if (!manifest) fail("bad-pack", pack, `it holds no ${MANIFEST_FILE}.`, "Make a pack with `scenewright pack`.");
  const root = manifest.fileName.slice(0, -posix.basename(manifest.fileName).length);
  const infoEntry = findEntry(root + PACK_INFO_FILE);
  const infoText =
    infoEntry && infoEntry.uncompressedSize < 1e6
      ? await read(infoEntry)
          .then(text)
          .catch((error) => damagedArchive(pack, error))
      : "{}";
  const { version = PACK_VERSION } =
    z.object({ version: z.number() }).safeParse(parseJson(infoText, `${pack}/${PACK_INFO_FILE}`)).data ?? {};
  if (version > PACK_VERSION) fail("bad-pack", pack, "a newer Scenewright wrote this pack.", "Upgrade to open it.");
  return root;
}

import type { BigIntStats } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { basename, dirname, extname, isAbsolute } from "node:path";
import { LRUCache } from "lru-cache";
import { fail } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import { LIMITS } from "../../core/limits.ts";
import type { Asset, AssetKind } from "../../core/timeline/shot.ts";
import { digest, digestFile } from "../../platform/files/digest.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { isInside, SAMPLES, userPath } from "../../platform/files/locations.ts";
import { assertInSandbox, isRestricted, sandboxOf } from "../../platform/files/pack-sandbox.ts";
import { readHead } from "../../platform/files/read-head.ts";
import { decodeText } from "../../platform/files/read-text.ts";
import { currentTenant } from "../../platform/process/tenant.ts";
import { type FootageInfo, probeFootage, probeSound } from "../ffmpeg/probe.ts";
import { download, isRemote } from "./download.ts";

/** An `Asset`, which the page also sees, with the facts about its file that stay in Node. */
export interface AssetFile {
  asset: Asset;
  path: string;
  /** The file's inode, size and times, so it changes whenever the file does. */
  stamp: string;
  footage?: FootageInfo;
  /** True for an SVG, which stays sharp at any size. */
  vector?: boolean;
}

const KIND_BY_EXTENSION: [AssetKind, RegExp][] = [
  ["image", /^\.(png|jpe?g|webp|avif|gif|svg|tiff?|heic)$/i],
  ["video", /^\.(mp4|m4v|mov|webm|mkv|avi|mts|mpe?g)$/i],
  ["audio", /^\.(mp3|wav|m4a|aac|ogg|oga|opus|flac|aiff?|caf|wma|weba)$/i],
  ["font", /^\.(woff2?|ttf|otf)$/i],
];
/** A larger file is identified by its stamp, because hashing all of it would delay every preview. */
const MAX_HASHED_BYTES = 64n * 1024n * 1024n;

const openedAssets = new LRUCache<string, AssetFile>({ max: 2000 });

export function assetKindOf(path: string): AssetKind {
  return KIND_BY_EXTENSION.find(([, extension]) => extension.test(extname(path)))?.[0] ?? "data";
}

export function fileStampOf({ ino, size, mtimeNs, ctimeNs }: BigIntStats): string {
  return `${ino}:${size}:${mtimeNs}:${ctimeNs}`;
}

interface AssetRequest {
  src: string;
  /** The default depends on the file's extension. */
  kind?: AssetKind;
  /** Relative paths start here. */
  folder: string;
  place: string;
  signal: AbortSignal;
}

/**
 * Finds or downloads the file that `src` names, and probes its size and length. The result is cached until the file
 * changes.
 */
export async function openAsset({ src, kind: declared, folder, place, signal }: AssetRequest): Promise<AssetFile> {
  const publicOnly = isRestricted(folder) || currentTenant()?.allowPrivateAddresses === false;
  const local = (): string => (isAbsolute(src) && isInside(SAMPLES, src) ? src : userPath(src, folder));
  const wanted = isRemote(src) ? await download(src, place, signal, publicOnly) : local();
  if (!isRemote(src)) assertInSandbox(folder, wanted, place);
  const { path, stats } = await findFile(wanted, place);
  const kind = declared ?? assetKindOf(path);
  // Only images and fonts are limited in size. Footage and sound are streamed, and a caller that asks for "data" may
  // only want the path.
  if (/^(image|font)$/.test(kind)) assertFitsInMemory(path, Number(stats.size), place);
  const stamp = fileStampOf(stats);
  const key = `${kind}:${stamp}:${path}`;
  const cached = openedAssets.get(key);
  if (cached) return cached;

  const content =
    // A pack is extracted afresh each time it is opened, so its files' stamps never repeat. Always hash them.
    stats.size > MAX_HASHED_BYTES && !sandboxOf(folder)
      ? stamp
      : await digestFile(path).catch((error) => Promise.reject(explainError(error, place)));
  const file: AssetFile = {
    path,
    stamp,
    asset: { id: digest([kind, content]), kind, width: 0, height: 0, seconds: 0 },
  };
  if (kind === "image") {
    const { probeImage } = await import("../pictures/images.ts");
    const { vector, ...facts } = await probeImage(path, place);
    Object.assign(file.asset, facts);
    file.vector = vector;
  } else if (kind === "font") {
    await assertIsFont(path, place);
  } else if (kind === "data" && stats.size < MAX_HASHED_BYTES) {
    file.asset.seconds = await lottieSeconds(path);
  } else if (kind === "video") {
    file.footage = await probeFootage(path, place);
    const { width, height, seconds, hasAudio } = file.footage;
    Object.assign(file.asset, { width, height, seconds }, hasAudio && { audible: true });
  } else if (kind === "audio") {
    file.asset.seconds = await probeSound(path, place);
  }
  openedAssets.set(key, file);
  return file;
}

/** Call this before reading a whole file into memory. */
export function assertFitsInMemory(path: string, size: number, place: string): void {
  if (size > LIMITS.fileBytes)
    fail(
      "too-large",
      place,
      `${path} is ${size} bytes, and the limit is ${LIMITS.fileBytes}.`,
      "Export a smaller one.",
    );
}

/** The length of a Lottie animation, or 0 if the file is not one. */
async function lottieSeconds(path: string): Promise<number> {
  try {
    const { ip, op, fr } = JSON.parse(decodeText(await readFile(path), path));
    return fr > 0 && op > ip ? (op - ip) / fr : 0;
  } catch {
    return 0;
  }
}

async function assertIsFont(path: string, place: string): Promise<void> {
  const start = await readHead(path, 4);
  if (["wOF2", "wOFF", "OTTO", "true", "ttcf", "\0\x01\0\0"].includes(start.toString("latin1"))) return;
  fail("asset-unreadable", place, `${path} is not a font.`, "Use a WOFF2, WOFF, TTF or OTF file.");
}

/** Tries both Unicode forms of the name: macOS may store "é" as two code points, where a user types one. */
async function findFile(wanted: string, place: string): Promise<{ path: string; stats: BigIntStats }> {
  for (const path of new Set([wanted, wanted.normalize("NFC"), wanted.normalize("NFD")])) {
    const stats = await stat(path, { bigint: true }).catch(() => undefined);
    if (stats?.isFile()) return { path, stats };
  }
  const suggestion = nearest(basename(wanted), await readdir(dirname(wanted)).catch(() => []));
  const hint =
    suggestion && suggestion !== basename(wanted)
      ? `Did you mean "${suggestion}"?`
      : "Give an absolute path, or one relative to the manifest.";
  return fail("asset-missing", place, `there is no file at ${wanted}.`, hint);
}

/** Fails if the file has changed since it was opened. Otherwise its new frames would be cached under its old hash. */
export async function assertUnchanged({ path, stamp }: AssetFile): Promise<void> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  if (!stats)
    fail("asset-missing", path, "this file went missing during the render.", "Put it back, and render again.");
  if (fileStampOf(stats) !== stamp)
    fail("asset-changed", path, "this file changed during the render.", "Render again.");
}

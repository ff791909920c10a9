import { existsSync } from "node:fs";
import { readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { LRUCache } from "lru-cache";
import { fail } from "../../core/errors/problem.ts";
import type { SceneScript } from "../../core/protocol/scene-script.ts";
import type { Clip } from "../../core/timeline/shot.ts";
import { type AssetFile, assertUnchanged, fileStampOf } from "../../media/assets/asset-file.ts";
import { runExclusive } from "../../platform/cache/cached-file.ts";
import { digest, digestFile } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import type { RenderInput } from "../render-input.ts";
import { bankScene } from "../scenes/bank.ts";
import type { Bucket } from "./bucket.ts";

// Sends a resolved video to workers through the bucket. The video and each file are stored under a hash of their bytes.

interface SerializedVideo extends Omit<RenderInput, "clips" | "scripts" | "files" | "places"> {
  clips: [string, Clip][];
  places: [string, string][];
  /** Only the custom scenes. Every worker has the bank. */
  scripts: SceneScript[];
  files: (Omit<AssetFile, "path" | "stamp"> & { hash: string })[];
}

/** Files' hashes by path and stamp, since a batch sends the same files with each row. */
const hashCache = new LRUCache<string, string>({ max: 5000 });

async function uploadFile(bucket: Bucket, name: string, path: string): Promise<void> {
  await runExclusive(cacheFolder(name), async () => (await bucket.has(name)) || bucket.put(name, path));
}

/** Uploads the video and whichever of its files the bucket lacks. Returns the video's hash. */
export async function uploadVideo(video: RenderInput, bucket: Bucket, folder: string): Promise<string> {
  const files: SerializedVideo["files"] = [];
  for (const file of video.files.values()) {
    const { path, stamp, ...metadata } = file;
    const hash = hashCache.get(path + stamp) ?? (await digestFile(path));
    await uploadFile(bucket, `files/${hash}`, path);
    await assertUnchanged(file);
    hashCache.set(path + stamp, hash);
    files.push({ ...metadata, hash });
  }
  const { config, timeline, pages, sounds, loudness } = video;
  const scripts = [...video.scripts.values()].filter(({ trusted }) => !trusted);
  const serialized: SerializedVideo = {
    config,
    timeline,
    pages,
    sounds,
    loudness,
    scripts,
    files,
    clips: [...video.clips],
    places: [...video.places],
  };
  const text = JSON.stringify(serialized);
  await writeFile(join(folder, "project"), text);
  await uploadFile(bucket, `projects/${digest(text)}`, join(folder, "project"));
  return digest(text);
}

/** Downloads an object into this machine's cache, unless it is there, and returns its path. */
function localCopy(bucket: Bucket, kind: string, hash: string): Promise<string> {
  const path = cacheFolder("downloads", hash);
  return runExclusive(path, async () => {
    if (existsSync(path) || (await bucket.get(`${kind}/${hash}`, path))) return path;
    return fail("parcel-lost", `${kind}/${hash}`, "this is missing from the bucket.", "Render again.");
  });
}

/** Downloads a video without its files. `fetchFiles` then adds those with the given ids, or all of them. */
export async function downloadVideo(
  bucket: Bucket,
  hash: string,
): Promise<{ video: RenderInput; fetchFiles: (ids?: string[]) => Promise<void> }> {
  const serialized: SerializedVideo = JSON.parse(await readFile(await localCopy(bucket, "projects", hash), "utf8"));
  const scripts = new Map(serialized.scripts.map((script) => [script.code, { ...script, trusted: false }]));
  for (const [, { type, code }] of serialized.clips) if (!scripts.has(code)) scripts.set(code, bankScene(type).script);
  const files = new Map<string, AssetFile>();
  const video = { ...serialized, clips: new Map(serialized.clips), places: new Map(serialized.places), scripts, files };
  const fetchFiles = async (ids?: string[]): Promise<void> => {
    for (const { hash, ...metadata } of serialized.files.filter(({ asset }) => ids?.includes(asset.id) ?? true)) {
      const path = await localCopy(bucket, "files", hash);
      files.set(metadata.asset.id, { ...metadata, path, stamp: fileStampOf(await stat(path, { bigint: true })) });
    }
  };
  return { video, fetchFiles };
}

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

// A resolved video as workers get it. The project and each file are stored under a hash of their bytes.

interface SerializedVideo extends Omit<RenderInput, "clips" | "scripts" | "files" | "places"> {
  clips: [string, Clip][];
  places: [string, string][];
  /** Every worker has the bank's. */
  scripts: SceneScript[];
  files: (Omit<AssetFile, "path" | "stamp"> & { sum: string })[];
}

/** By path and stamp. A batch sends the same files with each row. */
const sums = new LRUCache<string, string>({ max: 5000 });

async function uploadFile(bucket: Bucket, name: string, path: string): Promise<void> {
  await runExclusive(cacheFolder(name), async () => (await bucket.has(name)) || bucket.put(name, path));
}

/** Uploads what the bucket lacks. Returns the project's hash. */
export async function uploadVideo(video: RenderInput, bucket: Bucket, folder: string): Promise<string> {
  const files: SerializedVideo["files"] = [];
  for (const file of video.files.values()) {
    const { path, stamp, ...facts } = file;
    const sum = sums.get(path + stamp) ?? (await digestFile(path));
    await uploadFile(bucket, `files/${sum}`, path);
    await assertUnchanged(file);
    sums.set(path + stamp, sum);
    files.push({ ...facts, sum });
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

/** The path of this machine's copy. */
function localCopy(bucket: Bucket, kind: string, sum: string): Promise<string> {
  const path = cacheFolder("downloads", sum);
  return runExclusive(path, async () => {
    if (existsSync(path) || (await bucket.get(`${kind}/${sum}`, path))) return path;
    return fail("parcel-lost", `${kind}/${sum}`, "this is missing from the bucket.", "Render again.");
  });
}

/** A video with no files yet. `fetchFiles` adds those that have these ids, or all. */
export async function downloadVideo(
  bucket: Bucket,
  sum: string,
): Promise<{ video: RenderInput; fetchFiles: (ids?: string[]) => Promise<void> }> {
  const serialized: SerializedVideo = JSON.parse(await readFile(await localCopy(bucket, "projects", sum), "utf8"));
  const scripts = new Map(serialized.scripts.map((script) => [script.code, { ...script, trusted: false }]));
  for (const [, { type, code }] of serialized.clips) if (!scripts.has(code)) scripts.set(code, bankScene(type).script);
  const files = new Map<string, AssetFile>();
  const video = { ...serialized, clips: new Map(serialized.clips), places: new Map(serialized.places), scripts, files };
  const fetchFiles = async (ids?: string[]): Promise<void> => {
    for (const { sum: hash, ...facts } of serialized.files.filter(({ asset }) => ids?.includes(asset.id) ?? true)) {
      const path = await localCopy(bucket, "files", hash);
      files.set(facts.asset.id, { ...facts, path, stamp: fileStampOf(await stat(path, { bigint: true })) });
    }
  };
  return { video, fetchFiles };
}

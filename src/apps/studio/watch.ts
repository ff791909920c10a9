import { readdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { stringsIn } from "../../core/json.ts";
import { digest } from "../../platform/files/digest.ts";
import { userPath } from "../../platform/files/locations.ts";
import { notesPath } from "../../project/store/notes.ts";
import { readVideo } from "../../project/store/video-file.ts";

// A video has few files, so they are polled. File system events get lost on network drives and in containers, and there
// are none for a file that does not exist yet.

const POLL_INTERVAL_MS = 80;
const MAX_SCENE_FILES = 1000;

async function listTree(folder: string, found: string[]): Promise<string[]> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    if (/^(\.|node_modules$)/.test(entry.name) || found.length >= MAX_SCENE_FILES) continue;
    found.push(join(folder, entry.name));
    if (entry.isDirectory()) await listTree(join(folder, entry.name), found);
  }
  return found;
}

/** Lists the paths that a video may depend on. It works for an invalid manifest too, and lists missing files. */
export async function findPathsToWatch(video: string): Promise<string[]> {
  const folder = dirname(video);
  const { json } = await readVideo(video).catch(() => ({ json: undefined }));
  const fileNames = Array.from(stringsIn(json), ({ text }) => text).filter((text) =>
    /^(?!\w+:\/\/).{1,500}\.\w{2,5}$/.test(text),
  );
  const projectPaths = [
    video,
    notesPath(video),
    join(folder, ".scenewright", "speech"),
    join(folder, "assets"),
    join(folder, "scenes"),
  ];
  return [
    ...(await listTree(join(folder, "scenes"), projectPaths)),
    ...fileNames.map((name) => userPath(name, folder)),
  ];
}

/** A hash that changes when any of these files is changed, created or deleted. */
export async function stampOf(paths: Iterable<string>): Promise<string> {
  const stats = await Promise.all(Array.from(paths, (path) => stat(path).catch(() => undefined)));
  return digest(stats.flatMap((found) => (found ? [found.ino, found.size, found.mtimeMs, found.ctimeMs] : [])));
}

/** Returns true once the files' stamp differs from `stamp`, or false if `signal` aborts first. */
export async function waitForChange(paths: Set<string>, stamp: string, signal: AbortSignal): Promise<boolean> {
  while (!signal.aborted) {
    if ((await stampOf(paths)) !== stamp) return true;
    await sleep(POLL_INTERVAL_MS + paths.size / 4);
  }
  return false;
}

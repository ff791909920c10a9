import { existsSync, statSync } from "node:fs";
import { mkdir, readdir, readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import { isObject } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import { digest } from "../../platform/files/digest.ts";
import { systemErrorCode } from "../../platform/files/file-errors.ts";
import { homeFolder, userPath } from "../../platform/files/locations.ts";
import { readHead } from "../../platform/files/read-head.ts";
import { parseJson, readText } from "../../platform/files/read-text.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import { currentTenant } from "../../platform/process/tenant.ts";

const DEFAULT_NAME = "video.json";
const MAX_LISTED_VIDEOS = 30;

export interface VideoFile {
  path: string;
  /** The project's folder. */
  folder: string;
  text: string;
  json: unknown;
}

/** The absolute path of a manifest, given either its path or its project's folder. */
export function videoPath(video: string): string {
  const path = userPath(video);
  const folder = /[\\/]$/.test(video) || (existsSync(path) && statSync(path).isDirectory());
  return folder ? join(path, DEFAULT_NAME) : path;
}

/** True if the file is a zip, whatever its extension. */
export async function isPack(path: string): Promise<boolean> {
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  const start = await readHead(path, 2).catch(() => undefined);
  return start?.toString() === "PK";
}

/** Like `videoPath`, but throws if there is no file there, or if it is a pack. */
export async function existingVideoPath(video: string): Promise<string> {
  const path = videoPath(video);
  if (await isPack(path))
    fail(
      "is-pack",
      "video",
      `${path} is a pack, which can be checked, previewed and rendered, and not changed.`,
      "Unzip it, and use the video.json inside.",
    );
  if (existsSync(path)) return path;
  const others = await readdir(dirname(path)).catch(() => []);
  const suggestion = nearest(
    basename(path),
    others.filter((name) => name.endsWith(".json")),
  );
  const hint = suggestion
    ? `Did you mean ${join(dirname(path), suggestion)}?`
    : "Give the absolute path that create_video returned. get_video with no arguments lists the videos.";
  return fail("video-not-found", "video", `there is no manifest at ${path}.`, hint);
}

export async function readVideo(video: string): Promise<VideoFile> {
  const path = await existingVideoPath(video);
  const text = await readText(path, LIMITS.manifestBytes);
  return { path, folder: dirname(path), text, json: parseJson(text, path) };
}

function projectsFolder(): string {
  return join(currentTenant()?.root ?? homeFolder(), "projects");
}

/** A folder that does not exist, against which a new manifest is checked before its own folder is created. */
export function placeholderProjectFolder(): string {
  return join(projectsFolder(), "(new project)");
}

/** Creates a folder for a video that was given no path, named after its title. Returns the path for its manifest. */
export async function createProjectFolder(title = ""): Promise<string> {
  const slug = (title.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [])
    .join("-")
    .slice(0, 40)
    .replace(/[-\ud800-\udbff]$/, "");
  // Windows reserves these names.
  const stem = !slug || /^(con|prn|aux|nul|com\d|lpt\d)$/.test(slug) ? "video" : slug;
  await mkdir(projectsFolder(), { recursive: true });
  for (let count = 1; ; count++) {
    const folder = join(projectsFolder(), count === 1 ? stem : `${stem}-${count}`);
    try {
      await mkdir(folder);
      return join(folder, DEFAULT_NAME);
    } catch (error) {
      if (systemErrorCode(error) !== "EEXIST") throw error;
    }
  }
}

/** Records a video's path for `listVideos`. A failure is ignored, since the video itself is already saved. */
export async function rememberVideo(path: string): Promise<void> {
  await writeAtomic(join(homeFolder(), "recent", digest(path)), path).catch(() => undefined);
}

/** Lists the videos that were created or edited on this machine and still exist, latest first. */
export async function listVideos(): Promise<{ video: string; title?: string; changed: string }[]> {
  const recent = join(homeFolder(), "recent");
  const names = async (folder: string): Promise<string[]> =>
    (await readdir(folder).catch(() => [])).filter((name) => !name.startsWith("."));
  const paths = new Set((await names(projectsFolder())).map((name) => join(projectsFolder(), name, DEFAULT_NAME)));
  for (const name of await names(recent)) paths.add(await readFile(join(recent, name), "utf8"));
  const latest = [...paths]
    .filter((path) => existsSync(path))
    .map((video) => ({ video, changed: statSync(video).mtime.toISOString() }))
    .sort((one, other) => other.changed.localeCompare(one.changed))
    .slice(0, MAX_LISTED_VIDEOS);
  return Promise.all(
    latest.map(async (entry) => {
      const { json } = await readVideo(entry.video).catch(() => ({ json: undefined }));
      return { ...entry, title: isObject(json) && typeof json.title === "string" ? json.title : undefined };
    }),
  );
}

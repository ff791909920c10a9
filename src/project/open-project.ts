import { realpath } from "node:fs/promises";
import { dirname, join, parse } from "node:path";
import { rethrow } from "../core/errors/problem.ts";
import { digest } from "../platform/files/digest.ts";
import { cacheFolder } from "../platform/files/locations.ts";
import { registerSandbox } from "../platform/files/pack-sandbox.ts";
import { removeScratch, scratchFolder } from "../platform/files/scratch.ts";
import type { Task } from "../platform/process/task.ts";
import { isPack, readVideo, videoPath } from "./store/video-file.ts";

/** An opened manifest or pack. */
export interface Project {
  /** The path of the manifest or the pack. */
  path: string;
  /** The folder that the manifest's relative paths start from. For a pack, this is a temporary folder. */
  folder: string;
  json: unknown;
  /** The default folder for outputs. */
  outDir: string;
  /** The default name of an output, without its extension. */
  stem: string;
}

/** Opens a manifest or a pack and runs `work` on it. A pack is unpacked first, and its files are removed afterwards. */
export async function withProject<T>(
  { video, allowHostAssets }: { video: string; allowHostAssets?: boolean },
  { signal }: Task,
  work: (project: Project) => Promise<T>,
): Promise<T> {
  const path = videoPath(video);
  const names = { path, outDir: join(dirname(path), "out"), stem: parse(path).name };
  if (!(await isPack(path))) return work({ ...(await readVideo(video)), ...names });

  const [{ unpack, MANIFEST_FILE }, scratch] = await Promise.all([import("./pack/unpack.ts"), scratchFolder()]);
  const folder = await realpath(scratch);
  const forget = registerSandbox(folder, {
    pack: path,
    restricted: !allowHostAssets,
    speech: cacheFolder("speech", digest(path)),
  });
  try {
    await unpack(path, folder, signal);
    return await work({ ...(await readVideo(join(folder, MANIFEST_FILE))), ...names });
  } catch (error) {
    const inPack = (text: string): string => text.replaceAll(folder, () => path);
    return rethrow(error, (problem) => ({ ...problem, path: inPack(problem.path), message: inPack(problem.message) }));
  } finally {
    forget();
    await removeScratch(scratch);
  }
}

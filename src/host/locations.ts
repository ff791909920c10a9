import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import envPaths from "env-paths";
import { fail } from "../manifest/problem.ts";

/** This file is two folders below the root, in src/ and in dist/ alike. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

/** Unnamed projects and the job records. */
export function homeFolder(): string {
  return userPath(process.env.SCENEWRIGHT_HOME || "~/Scenewright");
}

/** Everything here can be made again. */
export function cacheFolder(...parts: string[]): string {
  return join(userPath(process.env.SCENEWRIGHT_CACHE || envPaths("scenewright", { suffix: "" }).cache), ...parts);
}

/** By their names alone: links are not followed. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

function fromFileUrl(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    return fail(
      "bad-path",
      url,
      "this URL names no file on this machine.",
      "Give a plain path, or file:/// and an absolute one.",
    );
  }
}

/** A path as people write it, made absolute: `~`, a file URL, or Windows separators on any system. */
export function userPath(path: string, from?: string): string {
  if (path.startsWith("file://")) return fromFileUrl(path);
  const expanded = path.replace(/^~(?=$|[\\/])/, () => homedir());
  const literal = from ? resolve(from, expanded) : resolve(expanded);
  // A backslash is also a legal character of a POSIX name, so it separates only below the last folder that exists.
  const segments = literal.split("/");
  const first = segments.findIndex(
    (segment, index) => segment.includes("\\") && !existsSync(segments.slice(0, index + 1).join("/")),
  );
  if (sep === "\\" || first < 0) return literal;
  return resolve(
    [...segments.slice(0, first), ...segments.slice(first).map((part) => part.replaceAll("\\", "/"))].join("/"),
  );
}

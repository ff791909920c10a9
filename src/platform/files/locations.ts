import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import envPaths from "env-paths";
import { fail } from "../../core/errors/problem.ts";
import { currentTenant } from "../process/tenant.ts";

/** The package finds itself by name, since this code runs at different depths in src/, dist/ and the bundled CLI. */
export const PACKAGE_ROOT: string = dirname(createRequire(import.meta.url).resolve("scenewright/package.json"));

/** The bank's sample files. Packs and tenants may read them too. */
export const SAMPLES: string = join(PACKAGE_ROOT, "scene-bank", "samples");

/** The folder that holds unnamed projects, the profile and the job records. */
export function homeFolder(): string {
  const tenant = currentTenant();
  return tenant ? join(tenant.root, ".home") : userPath(process.env.SCENEWRIGHT_HOME || "~/Scenewright");
}

/** Where relative paths start. */
export function workingFolder(): string {
  return currentTenant()?.root ?? process.cwd();
}

/** A path in the cache. Everything there can be deleted and made again. */
export function cacheFolder(...parts: string[]): string {
  const tenant = currentTenant();
  if (tenant) return join(tenant.root, ".cache", ...parts);
  return join(userPath(process.env.SCENEWRIGHT_CACHE || envPaths("scenewright", { suffix: "" }).cache), ...parts);
}

/** Whether `path` is in `folder`. It compares only the names, and does not follow links. */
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

/**
 * A path as people write it, made absolute: `~`, a file URL, or Windows separators on any system.
 * For a tenant, it throws if the path is outside the tenant's folder. That folder holds no links that could lead out.
 */
export function userPath(path: string, from?: string): string {
  const { root } = currentTenant() ?? {};
  if (!root) return absolutePath(path, from, homedir);
  const absolute = absolutePath(path.replaceAll("\\", "/"), from ?? root, () => root);
  if (isInside(root, absolute) && !absolute.includes("\0")) return absolute;
  const hint = "Upload the file, and name it from the workspace's top, such as ~/review/logo.png.";
  return fail("outside-workspace", path, "this path is outside the workspace.", hint);
}

function absolutePath(path: string, from: string | undefined, home: () => string): string {
  if (path.startsWith("file://")) return fromFileUrl(path);
  const expanded = path.replace(/^~(?=$|[\\/])/, home);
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

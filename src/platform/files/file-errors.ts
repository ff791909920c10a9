import type { ErrorCode } from "../../core/errors/codes.ts";
import { ScenewrightError } from "../../core/errors/problem.ts";

const UNWRITABLE = "Choose another place, or change its permissions.";
const FULL = "Free some space, or choose another disk. `scenewright doctor` shows where the cache is.";

const KNOWN: Record<string, [code: ErrorCode, message: string, hint: string]> = {
  ENOENT: ["not-found", "there is no such file or folder.", "Check the path."],
  EACCES: ["no-permission", "permission was denied.", UNWRITABLE],
  EPERM: ["no-permission", "permission was denied.", UNWRITABLE],
  EROFS: ["no-permission", "the disk is read-only.", UNWRITABLE],
  ENOSPC: ["disk-full", "the disk is full.", FULL],
  EDQUOT: ["disk-full", "the disk quota is used up.", FULL],
  EISDIR: ["not-a-file", "this is a folder.", "Name a file."],
  ENOTDIR: ["not-a-folder", "part of this path is a file, not a folder.", "Choose another path."],
  EEXIST: ["not-a-folder", "a file is in the way of this folder.", "Choose another path."],
  ENAMETOOLONG: ["name-too-long", "the name is too long for this disk.", "Choose a shorter one."],
  EBUSY: ["file-busy", "another program holds this file.", "Close it there, and try again."],
};

export function systemErrorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Converts any error to a ScenewrightError. `place` replaces a file error's path, which may be a temporary name. */
export function explainError(error: unknown, place?: string): ScenewrightError {
  if (error instanceof ScenewrightError) return error;
  const known = KNOWN[systemErrorCode(error) ?? ""];
  if (known && error instanceof Error) {
    const [code, message, hint] = known;
    return new ScenewrightError([{ code, path: place ?? ("path" in error ? String(error.path) : ""), message, hint }]);
  }
  const message = error instanceof Error ? error.message : String(error);
  const hint = "This is a fault in Scenewright or its surroundings. Run `scenewright doctor`, and try again.";
  return Object.assign(new ScenewrightError([{ code: "internal", path: "", message, hint }]), { cause: error });
}

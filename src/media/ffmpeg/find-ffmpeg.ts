import { execFile } from "node:child_process";
import { constants } from "node:fs";
import { access, chmod, copyFile, mkdir, rename } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { promisify } from "node:util";
import which from "which";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder, userPath } from "../../platform/files/locations.ts";
import { scratchPath } from "../../platform/files/scratch.ts";
import { asTenant } from "../../platform/process/tenant.ts";

interface FfmpegBinary {
  path: string;
  /** Where it was found, such as "PATH" or a package's name. */
  source: string;
  version: string;
  /** The libraries that it was built with, such as `libx264`. */
  libraries: string[];
}

/** Tone mapping of HDR footage needs this library. Homebrew's ffmpeg lacks it. */
export const TONE_MAP_LIBRARY = "libzimg";
/** Some distributions build ffmpeg without these encoders. An ffmpeg from an npm package is then preferred. */
export const REQUIRED_LIBRARIES = ["libx264", "libvpx"];

const require = createRequire(import.meta.url);

const SOURCES: [source: string, locate: () => Promise<string | null> | string | null][] = [
  ["PATH", () => which("ffmpeg", { nothrow: true })],
  ["ffmpeg-static", () => ensureExecutable(require("ffmpeg-static"))],
  ["@ffmpeg-installer/ffmpeg", () => ensureExecutable(require("@ffmpeg-installer/ffmpeg").path)],
];

let found: Promise<FfmpegBinary> | undefined;

/** The ffmpeg to run. It is found once for the whole process, outside any tenant. A failed search is tried again. */
export function findFfmpeg(): Promise<FfmpegBinary> {
  found ??= asTenant(undefined, search).catch((error) => {
    found = undefined;
    throw error;
  });
  return found;
}

/** SCENEWRIGHT_FFMPEG if it is set, or else the first of `SOURCES` with the most of the libraries that we use. */
async function search(): Promise<FfmpegBinary> {
  const chosen = process.env.SCENEWRIGHT_FFMPEG;
  if (chosen) {
    const path = (await which(chosen, { nothrow: true })) ?? userPath(chosen);
    return inspect(path, "SCENEWRIGHT_FFMPEG").catch((error) =>
      fail(
        "ffmpeg-missing",
        "SCENEWRIGHT_FFMPEG",
        `${path} does not run as ffmpeg: ${messageOf(error)}`,
        "Correct the variable, or unset it.",
      ),
    );
  }
  let withoutToneMap: FfmpegBinary | undefined;
  let incomplete: FfmpegBinary | undefined;
  for (const [source, locate] of SOURCES) {
    try {
      const path = await locate();
      const candidate = path ? await inspect(path, source) : undefined;
      const usable = candidate && REQUIRED_LIBRARIES.every((name) => candidate.libraries.includes(name));
      if (usable && candidate.libraries.includes(TONE_MAP_LIBRARY)) return candidate;
      if (usable) withoutToneMap ??= candidate;
      incomplete ??= candidate;
    } catch {
      // The packages are optional, and one that is installed may lack its binary.
    }
  }
  if (withoutToneMap) return withoutToneMap;
  const hint =
    "Install it (`apt install ffmpeg`, `brew install ffmpeg`, `winget install ffmpeg`), or set SCENEWRIGHT_FFMPEG to its path.";
  return incomplete ?? fail("ffmpeg-missing", "", "no ffmpeg was found.", hint);
}

async function inspect(path: string, source: string): Promise<FfmpegBinary> {
  const { stdout } = await promisify(execFile)(path, ["-version"], { timeout: 20_000 });
  const [, version] = /^ffmpeg version (\S+)/.exec(stdout) ?? [];
  if (!version) throw new Error("it printed no ffmpeg version.");
  const libraries = Array.from(stdout.matchAll(/--enable-(lib\w+)/g), ([, name = ""]) => name);
  return { path, source, version, libraries };
}

/**
 * Returns the path of a packaged binary, or of an executable copy in the cache. npm may skip the install script that
 * marks it executable, and the package may be read-only.
 */
async function ensureExecutable(path: string): Promise<string> {
  const copy = cacheFolder("ffmpeg", `${digest(path).slice(0, 8)}-${basename(path)}`);
  for (const candidate of [path, copy]) {
    if (
      await access(candidate, constants.X_OK).then(
        () => true,
        () => false,
      )
    )
      return candidate;
  }
  await mkdir(cacheFolder("ffmpeg"), { recursive: true });
  const scratch = scratchPath(cacheFolder("ffmpeg"));
  await copyFile(path, scratch);
  await chmod(scratch, 0o755);
  await rename(scratch, copy);
  return copy;
}

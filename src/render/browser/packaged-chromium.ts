import { execFile } from "node:child_process";
import { createReadStream, createWriteStream, existsSync, statSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { createBrotliDecompress } from "node:zlib";
import { cacheFolder } from "../../platform/files/locations.ts";
import { removeScratch, removeStaleScratch, scratchPath } from "../../platform/files/scratch.ts";
import type { Task } from "../../platform/process/task.ts";

/** Lists the system's fonts, and also the package's one font, so that a generic family always finds something. */
const FONT_CONFIG = `<?xml version="1.0"?>
<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

function archiveFolder(): string | undefined {
  if (process.platform !== "linux" || process.arch !== "x64") return undefined;
  try {
    return join(dirname(createRequire(import.meta.url).resolve("@sparticuz/chromium")), "..", "..", "bin");
  } catch {
    return undefined;
  }
}

/**
 * The Chromium inside `@sparticuz/chromium`. The package's own code is not used: it unpacks into the shared temp
 * folder, where another user could put a program of theirs, and its flags turn web security off.
 */
export async function packagedChromium(task: Task): Promise<{ path: string; env: Record<string, string> } | undefined> {
  const archives = archiveFolder();
  if (!archives || !existsSync(join(archives, "chromium.br"))) return undefined;
  const folder = cacheFolder("browser", `packaged-${statSync(join(archives, "chromium.br")).size}`);
  if (!existsSync(folder)) {
    task.progress({ fraction: 0, message: "Unpacking the browser (first run only)" });
    await unpack(archives, folder);
  }
  const path = join(folder, "chromium");
  const fonts = { FONTCONFIG_FILE: join(folder, "fonts.conf") };
  // Try the system's NSS libraries first, and the archive's own only if the browser does not start with those.
  for (const env of [fonts, { ...fonts, LD_LIBRARY_PATH: join(folder, "lib") }]) {
    const runs = await promisify(execFile)(path, ["--version"], { env: { ...process.env, ...env } }).catch(() => false);
    if (runs) return { path, env };
  }
  return undefined;
}

async function unpack(archives: string, folder: string): Promise<void> {
  const { extract } = await import("tar-fs");
  const scratch = scratchPath(dirname(folder));
  const inflate = (name: string, target: NodeJS.WritableStream): Promise<void> =>
    pipeline(createReadStream(join(archives, name)), createBrotliDecompress({ chunkSize: 1 << 20 }), target);
  try {
    await mkdir(scratch, { recursive: true });
    await removeStaleScratch(dirname(folder));
    await inflate("chromium.br", createWriteStream(join(scratch, "chromium"), { mode: 0o755 }));
    for (const name of ["swiftshader", "al2023", "fonts"]) await inflate(`${name}.tar.br`, extract(scratch));
    await writeFile(join(scratch, "fonts.conf"), FONT_CONFIG);
    // If another process has unpacked it first, use that copy.
    await rename(scratch, folder).catch((error) => (existsSync(folder) ? undefined : Promise.reject(error)));
  } finally {
    await removeScratch(scratch);
  }
}

import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { digest } from "../src/platform/files/digest.ts";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { builtPath } from "../src/render/scenes/catalog.ts";
import { buildBank } from "./build-bank.ts";
import { buildPlayers } from "./build-players.ts";
import { bundleCli } from "./bundle-cli.ts";

const require = createRequire(import.meta.url);

process.chdir(PACKAGE_ROOT);

/** The same on every system, since workers are matched to submitters by it. */
function hashOf(folders: string[], files: string[] = []): string {
  const found = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name.replaceAll("\\", "/")}`),
  );
  const sources = [...files, ...found.filter((path) => /\.(tsx?|json|css)$/.test(path))].sort();
  return digest(sources.map((path) => [path, readFileSync(path, "utf8").replaceAll("\r\n", "\n")]));
}

/** Compiling takes seconds, so the result is kept for as long as its source stays the same. */
async function compileKernels(): Promise<void> {
  const folder = "src/render/kernels";
  const kept = join("node_modules/.cache/scenewright", `${hashOf([folder], ["package-lock.json"])}.wasm`);
  if (!existsSync(kept)) {
    const { default: asc } = await import("assemblyscript/asc");
    const options = "-O3 --enable simd --runtime stub --importMemory --initialMemory 1 --noAssert";
    const { error, stderr } = await asc.main([join(folder, "index.ts"), "-o", kept, ...options.split(" ")]);
    if (error) throw new Error(String(stderr));
  }
  copyFileSync(kept, builtPath("kernels.wasm"));
}

const stamp = hashOf(["src", "scene-bank", "scripts"], ["package-lock.json"]);
if (!existsSync("dist/stamp") || readFileSync("dist/stamp", "utf8") !== stamp) {
  rmSync("dist", { recursive: true, force: true });
  const tsc = join(dirname(require.resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" });
  await buildBank(hashOf(["src/render", "src/media"], ["package-lock.json"]));
  await buildPlayers();
  await compileKernels();
  await bundleCli();
  chmodSync("dist/cli/main.js", 0o755);
  writeFileSync("dist/stamp", stamp);
}

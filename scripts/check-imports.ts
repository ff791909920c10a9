// Checks that imports point one way. Biome checks for cycles between files.
import { readdirSync, readFileSync } from "node:fs";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { importFaults } from "./import-rules.ts";

process.chdir(PACKAGE_ROOT);
const files = ["src", "scene-bank"]
  .flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" }).map((name) => `${root}/${name.replaceAll("\\", "/")}`),
  )
  .filter((path) => /\.tsx?$/.test(path));
const faults = files.flatMap((path) => importFaults(path, readFileSync(path, "utf8")));
console.log(faults.join("\n") || `Imports point one way in ${files.length} files.`);
process.exitCode = faults.length > 0 ? 1 : 0;

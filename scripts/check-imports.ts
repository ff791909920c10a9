// Checks that imports point one way, and that no files or folders import each other.
import { readdirSync, readFileSync } from "node:fs";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { cycleFaults } from "./import-cycles.ts";
import { importFaults, importsOf } from "./import-rules.ts";

process.chdir(PACKAGE_ROOT);
const files = ["src", "scene-bank"]
  .flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" }).map((name) => `${root}/${name.replaceAll("\\", "/")}`),
  )
  .filter((path) => /\.tsx?$/.test(path));
const sources = files.map((path) => ({ path, source: readFileSync(path, "utf8") }));
const faults = [
  ...sources.flatMap(({ path, source }) => importFaults(path, source)),
  ...cycleFaults(new Map(sources.map(({ path, source }) => [path, importsOf(path, source)]))),
];
console.log(faults.join("\n") || `Imports point one way in ${files.length} files.`);
process.exitCode = faults.length > 0 ? 1 : 0;

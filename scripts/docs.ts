// Writes the generated pages, and the pictures that are missing. Name scenes or styles, or "all", to draw theirs again.
//   npm run docs -- quote bold
import { existsSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { shutdown } from "../src/platform/process/shutdown.ts";
import { generatedFiles } from "./generated.ts";
import { drawPictures } from "./pictures.ts";

for (const [path, text] of Object.entries(generatedFiles())) {
  writeFileSync(join(PACKAGE_ROOT, path), text);
  console.log(path);
}
const again = process.argv.slice(2);
await drawPictures((path) => !existsSync(path) || again.includes("all") || again.includes(parse(path).name));
await shutdown();

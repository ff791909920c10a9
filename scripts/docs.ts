import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/host/locations.ts";
import { generatedFiles } from "./generated.ts";

for (const [path, text] of Object.entries(generatedFiles())) {
  writeFileSync(join(PACKAGE_ROOT, path), text);
  console.log(path);
}

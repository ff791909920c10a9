// Draws the reference pictures again, and saves those that are missing or no longer match. Names choose some of them.
//   npm run references -- bar-chart fade
import { existsSync } from "node:fs";
import { basename, relative } from "node:path";
import { suggest } from "../src/core/errors/suggest.ts";
import { shutdown } from "../src/platform/process/shutdown.ts";
import {
  allReferences,
  countChangedPixels,
  drawReference,
  MAX_CHANGED_PIXELS,
  readReference,
  referencePath,
  savePicture,
} from "./reference-pictures.ts";
import { sampleProject } from "./sample-project.ts";

const wanted = process.argv.slice(2);
const known = allReferences().map(({ name }) => basename(name));
for (const name of wanted.filter((name) => !known.includes(name))) {
  console.error(`The bank has nothing named "${name}". ${suggest(name, known)}`);
  process.exit(2);
}

const folder = await sampleProject();
const references = allReferences().filter(({ name }) => wanted.length === 0 || wanted.includes(basename(name)));
let renewed = 0;
for (const reference of references) {
  const path = referencePath(reference.name);
  const drawn = await drawReference(reference, folder);
  if (existsSync(path) && (await countChangedPixels(drawn, await readReference(reference.name))) <= MAX_CHANGED_PIXELS)
    continue;
  await savePicture(drawn, path);
  console.log(relative(".", path));
  renewed++;
}
console.log(`Renewed ${renewed} of ${references.length} pictures. Look at each before you commit it.`);
await shutdown();

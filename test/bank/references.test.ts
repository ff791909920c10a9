import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import {
  allReferences,
  countChangedPixels,
  drawReference,
  MAX_CHANGED_PIXELS,
  REFERENCES_FOLDER,
  readReference,
  savePicture,
} from "../../scripts/reference-pictures.ts";
import { sampleProject } from "../../scripts/sample-project.ts";

const folder = await sampleProject();
const references = allReferences();

test("there is one picture for each scene, style, transition and caption look, and no other", () => {
  const stored = readdirSync(REFERENCES_FOLDER, { recursive: true }).filter((name) => name.endsWith(".png"));
  expect(stored.sort(), "Run `npm run references`, and delete pictures of what is gone").toEqual(
    references.map(({ name }) => join(`${name}.png`)).sort(),
  );
});

test.each(references.map((reference) => [reference.name, reference]))(
  "%s matches its picture",
  async (name, reference) => {
    const drawn = await drawReference(reference, folder);
    const changed = await countChangedPixels(drawn, await readReference(name));
    const path = join("out", "references", `${name}.png`);
    if (changed > MAX_CHANGED_PIXELS) await savePicture(drawn, path);
    const advice = `Changed pixels. Look at ${path}. If it is right, run \`npm run references -- ${basename(name)}\``;
    expect(changed, advice).toBeLessThanOrEqual(MAX_CHANGED_PIXELS);
  },
);

test("the tolerance does not hide one wrong letter in a chart's label", async () => {
  const reference = structuredClone(references.find(({ name }) => name === "scenes/bar-chart"));
  reference.manifest.scenes[0].props.data[0].label = "Q7";
  const drawn = await drawReference(reference, folder);
  expect(await countChangedPixels(drawn, await readReference(reference.name))).toBeGreaterThan(MAX_CHANGED_PIXELS);
});

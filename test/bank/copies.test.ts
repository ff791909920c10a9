import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { writeScene } from "../../src/index.ts";
import { catalog } from "../../src/render/scenes/catalog.ts";
import { project } from "../support/project.ts";
import { still } from "../support/scenes.ts";

const scenesWithParts = readdirSync("scene-bank/scenes", { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

function projectWith(type, props) {
  return project({ scenes: [{ type, duration: 4, props }] });
}

test.each(scenesWithParts)("a copy of %s is one file, and draws what the bank's scene does", async (type) => {
  const { example } = catalog().scenes.find((scene) => scene.type === type);
  const copy = projectWith("my-copy", example);
  const { code, mended } = await writeScene({ video: copy.video, type: "my-copy", from: type });
  expect(code).not.toMatch(/from "\./);
  expect(code.match(/^export \w+/gm)).toEqual(["export default"]);
  expect(mended, "nothing had to be fixed").toBeUndefined();

  const copied = await still(copy.video, 110);
  const original = await still(projectWith(type, example).video, 110);
  expect(copied.data.equals(original.data)).toBe(true);
});

test("an edit that goes with a copy can change one of the scene's parts", async () => {
  const { video } = projectWith("solid", { color: "black" });
  const edits = [{ find: "const NOTCH_RADIUS = 30;", replace: "const NOTCH_RADIUS = 0;" }];
  await writeScene({ video, type: "my-ticket", from: "event-card", edits });
  expect((await writeScene({ video, type: "my-ticket" })).code).toContain("const NOTCH_RADIUS = 0;");
});

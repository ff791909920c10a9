import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { listScenes } from "../../src/index.ts";
import { decode } from "../support/media.ts";
import { project } from "../support/project.ts";
import { still } from "../support/scenes.ts";

const firstBlock = (page, language) =>
  new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "s").exec(readFileSync(page, "utf8"))[1];

test("the library's example runs, and its process ends by itself", () => {
  const output = execFileSync(process.execPath, ["--input-type=module"], {
    input: firstBlock("docs/library.md", "js"),
    encoding: "utf8",
    stdio: "pipe",
  });
  expect(decode(output.trim())).toHaveLength(60);
});

test.each(["docs/scene-api.md", "docs/scene-kit.md"])("the scene in %s draws and moves", async (page) => {
  const files = { "scenes/mine.tsx": firstBlock(page, "tsx") };
  const { example } = await listScenes({ type: "mine", video: project({}, files).video });
  const { video } = project({ scenes: [{ type: "mine", props: example }] }, files);
  expect((await still(video, 50)).data.equals((await still(video, 0)).data)).toBe(false);
});

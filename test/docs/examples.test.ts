import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import { expect, test } from "vitest";
import { checkVideo, listScenes } from "../../src/index.ts";
import { decode } from "../support/media.ts";
import { folderWith, project } from "../support/project.ts";
import { still } from "../support/scenes.ts";

const firstBlock = (page, language) =>
  new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "s").exec(readFileSync(page, "utf8"))[1];

test("the library's example runs, and its process ends by itself", () => {
  const output = execFileSync(process.execPath, ["--input-type=module"], {
    input: firstBlock("docs/reference/library.md", "js"),
    encoding: "utf8",
    stdio: "pipe",
  });
  expect(decode(output.trim())).toHaveLength(60);
});

test.each(["docs/reference/scene-api.md", "docs/reference/scene-kit.md"])(
  "the scene in %s draws and moves",
  async (page) => {
    const files = { "scenes/mine.tsx": firstBlock(page, "tsx") };
    const { example } = await listScenes({ type: "mine", video: project({}, files).video });
    const { video } = project({ scenes: [{ type: "mine", props: example }] }, files);
    expect((await still(video, 50)).data.equals((await still(video, 0)).data)).toBe(false);
  },
);

test("the HTML scene in its page draws and moves", async () => {
  const [html, json] = ["html", "json"].map((language) => firstBlock("docs/guides/html-scenes.md", language));
  const files = { "scenes/mine/index.html": html, "scenes/mine/scene.json": json };
  const { video } = project({ scenes: [{ type: "mine", props: JSON.parse(json).example }] }, files);
  expect((await still(video, 50)).data.equals((await still(video, 0)).data)).toBe(false);
});

test("the template in its page checks clean with its condition on", async () => {
  const video = folderWith({ "video.json": firstBlock("docs/guides/templates.md", "json") });
  expect((await checkVideo({ video, var: "vip=yes", strict: true })).findings).toEqual([]);
});

test("the player in its page renders on a server", async () => {
  const { code } = await transform(firstBlock("docs/guides/player.md", "jsx"), { loader: "jsx", jsx: "automatic" });
  const print = `import { renderToString } from "react-dom/server"; console.log(renderToString(Greeting({ name: "Bo" })));`;
  const html = execFileSync(process.execPath, ["--input-type=module"], { input: code + print, encoding: "utf8" });
  expect(html).toContain("<button");
});

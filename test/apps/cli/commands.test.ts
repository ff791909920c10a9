import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { catalog } from "../../../src/render/scenes/catalog.ts";
import { MCP_TOOLS } from "../../../src/tools/index.ts";
import { decode, readImage } from "../../support/media.ts";
import { cli, cliJson } from "../../support/processes.ts";
import { folderWith } from "../../support/project.ts";

const draft = {
  version: 1,
  format: { width: 160, height: 90 },
  scenes: [{ id: "a", type: "solid", duration: "4f", props: { color: "red" } }],
};

test("create, edit, undo, preview and render work from a shell, with relative paths", async () => {
  const cwd = folderWith({ "draft.json": draft });
  expect((await cli(["create", "one/video.json", "--manifest", "draft.json"], { cwd })).stdout).toContain(
    `Saved ${join(cwd, "one/video.json")}`,
  );
  expect(await cliJson(["create", "two.json"], { cwd, input: JSON.stringify(draft) })).toMatchObject({
    timeline: { frames: 4 },
  });
  expect(await cliJson(["edit", "one", "-e", '{"op":"update","id":"a","duration":1}'], { cwd })).toMatchObject({
    timeline: { frames: 30 },
  });
  await cli(["edit", "one", "--undo"], { cwd });

  await cli(["preview", "one", "--at", "0.05", "-o", "still.png"], { cwd });
  expect((await readImage(join(cwd, "still.png"))).at(5, 5)).toEqual([255, 0, 0, 255]);
  const { stdout, stderr } = await cli(
    ["render", "one", "-o", "a.mp4", "--no-cache", "--capture", "frames", "--quality", "draft"],
    { cwd },
  );
  expect(stdout).toContain("0 of 1 segments from the cache");
  expect(stdout + stderr).not.toContain("\r");
  expect(decode(join(cwd, "a.mp4"))).toHaveLength(4);
});

test("errors go to stderr in the words of the command line, or as one JSON document to stdout", async () => {
  expect(await cli(["render", "/no/such.json"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("`scenewright show`"),
  });
  const missing = await cli(["render", "--json"]);
  expect([missing.status, JSON.parse(missing.stdout).error.code]).toEqual([1, "missing"]);
  const misspelt = await cli(["rendr", "--json"]);
  expect([misspelt.status, JSON.parse(misspelt.stdout).error.message]).toEqual([
    2,
    expect.stringContaining("Did you mean render?"),
  ]);
});

test("--schema and --llms come from the tools' own definitions", async () => {
  const { input, output } = await cliJson(["render", "--schema"]);
  expect([input.properties.quality.enum, output.required]).toEqual([
    ["draft", "standard", "high"],
    expect.arrayContaining(["output", "frames", "segments"]),
  ]);
  const short = await cli(["--llms"]);
  const full = await cli(["--llms-full"]);
  for (const { status, stdout } of [short, full]) {
    expect(status).toBe(0);
    for (const tool of MCP_TOOLS) expect(stdout).toContain(`scenewright ${tool.cli.command}`);
    for (const { type } of catalog().scenes) expect(stdout).toContain(type);
  }
  expect(full.stdout).toContain('"maxItems"');
});

test("doctor says what is used, and how to fix what is missing", async () => {
  const healthy = await cliJson(["doctor"]);
  expect(healthy.checks.map(({ name, ok }) => [name, ok])).toEqual(
    ["node", "home", "cache", "ffmpeg", "browser", "hardware", "render"].map((name) => [name, true]),
  );
  const broken = await cli(["doctor"], {
    env: { SCENEWRIGHT_FFMPEG: "/no/ffmpeg", SCENEWRIGHT_BROWSER: "/no/browser" },
  });
  expect(broken.status).toBe(1);
  expect(broken.stdout).toMatch(
    /FAIL +ffmpeg +SCENEWRIGHT_FFMPEG.*\n +fix: .*\nFAIL +browser +SCENEWRIGHT_BROWSER.*\n +fix: /,
  );
});

test.each([["--help"], ["scenes"], ["style", "calm"], ["mcp"]])("%s loads nothing heavy", async (...args) => {
  const hooks = `import { appendFileSync } from "node:fs";
    export function load(url, context, next) { appendFileSync(process.env.LOADED, url + "\\n"); return next(url, context); }`;
  const folder = folderWith({
    "hooks.mjs": hooks,
    "trace.mjs": 'import { register } from "node:module"; register("./hooks.mjs", import.meta.url);',
  });
  const { status } = await cli(args, {
    env: { NODE_OPTIONS: `--import=${join(folder, "trace.mjs")}`, LOADED: join(folder, "loaded") },
  });
  // A chunk of the bundle names the file of each module in a comment.
  const urls = readFileSync(join(folder, "loaded"), "utf8").split("\n");
  const chunks = urls.filter((url) => url.includes("/dist/cli/")).map((url) => readFileSync(new URL(url), "utf8"));
  const loaded = [...urls, ...chunks.flatMap((code) => code.match(/^\/\/ .*/gm) ?? [])].join("\n");
  expect([status, loaded.includes("node_modules/zod/")]).toEqual([0, true]);
  expect(
    loaded.match(/node_modules\/(puppeteer-core|sharp|@napi-rs|esbuild|libsql|react|openai|@elevenlabs)\//g),
  ).toBeNull();
});

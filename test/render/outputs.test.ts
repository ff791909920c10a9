import { linkSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { previewVideo, renderVideo } from "../../src/index.ts";
import { encodingFor } from "../../src/render/encode/encodings.ts";
import { verifyOutput } from "../../src/render/encode/verify.ts";
import { decode, ffmpeg, gap, swatch } from "../support/media.ts";
import { cliJson } from "../support/processes.ts";
import { folderWith, problemsOf, project, task } from "../support/project.ts";
import { customProject } from "../support/scenes.ts";

const red = { scenes: [{ type: "solid", duration: "2f", props: { color: "red" } }] };

test("odd names work as asset, output, home, cache and temp folder", async () => {
  const odd = "هنا é #1 100% [a] 'b' \"c\" $d;&e=%d?";
  const root = folderWith({ [`${odd}/pics/-${odd}.png`]: await swatch("blue"), [`${odd}/tmp/keep`]: "" });
  const folder = join(root, odd);
  ffmpeg([
    "-f",
    "lavfi",
    "-i",
    "color=red:64x64:d=0.2",
    "-pix_fmt",
    "yuv420p",
    `file:${join(folder, "-a:b 100%.mp4")}`,
  ]);
  const scenes = [
    { type: "image", duration: "1f", props: { src: `pics\\-${odd}.png` } },
    { type: "image", duration: "1f", props: { src: `~/pics/-${odd.normalize("NFD")}.png` } },
    { type: "footage", duration: "1f", props: { src: "-a:b 100%.mp4" } },
  ];
  writeFileSync(join(folder, "-v.json"), JSON.stringify({ version: 1, format: { width: 64, height: 64 }, scenes }));
  const env = {
    HOME: folder,
    SCENEWRIGHT_HOME: "~/home",
    SCENEWRIGHT_CACHE: join(folder, "cache"),
    TMPDIR: join(folder, "tmp"),
  };

  for (const format of ["mp4", "gif"]) {
    const { output } = await cliJson(["render", `--output=-${odd}.${format}`, "--", "-v.json"], { cwd: folder, env });
    expect(output).toBe(join(folder, `-${odd}.${format}`));
    const colors = decode(output).map((frame) => frame.at(32, 32));
    for (const [index, color] of [
      [0, 0, 255],
      [0, 0, 255],
      [255, 0, 0],
    ].entries())
      expect(gap(colors[index], color)).toBeLessThanOrEqual(4);
  }
  expect(readdirSync(join(folder, "home"))).toContain("jobs.db");
  expect(readdirSync(join(folder, "cache", "work"))).toEqual([]);
});

test("a missing file is an error that names it and the likely typo", async () => {
  const { video, at } = project({ scenes: [{ type: "image", props: { src: "phot.png" } }] }, { "photo.png": "" });
  expect(await problemsOf(renderVideo({ video }))).toEqual([
    {
      code: "asset-missing",
      path: "scenes[0].props.src",
      message: `there is no file at ${at("phot.png")}.`,
      hint: 'Did you mean "photo.png"?',
    },
  ]);
});

test("an output that is one of the inputs, under any name, is refused", async () => {
  const png = await swatch("red");
  const { video, at } = project({ scenes: [{ type: "image", props: { src: "a.png" } }] }, { "a.png": png });
  linkSync(at("a.png"), at("a.mp4"));
  expect(await problemsOf(previewVideo({ video, output: at("a.png") }))).toMatchObject([{ code: "output-is-input" }]);
  expect(await problemsOf(renderVideo({ video, output: at("a.mp4") }))).toMatchObject([{ code: "output-is-input" }]);
  expect(readFileSync(at("a.png")).equals(png)).toBe(true);
});

test.each([
  [{ output: "a.avi" }, "bad-output"],
  [{ output: "a.mp4", format: "webm" }, "conflict"],
  [{ output: "video.json/a.mp4" }, "not-a-folder"],
  [{ output: ".", format: "png" }, "output-in-use"],
  [{ output: "a.mp4", range: "5s..6s" }, "bad-range"],
])("%j is refused, and nothing is written", async ({ output, ...options }, code) => {
  const { video, at, folder } = project(red);
  expect(await problemsOf(renderVideo({ video, output: at(output), ...options }))).toMatchObject([{ code }]);
  expect(readdirSync(folder)).toEqual(["video.json"]);
});

test.runIf(process.platform === "linux")("a place that even root cannot write is named", async () => {
  const [problem] = await problemsOf(renderVideo({ video: project(red).video, output: "/sys/scenewright/a.mp4" }));
  expect(problem).toMatchObject({ path: "/sys/scenewright/a.mp4", hint: expect.stringContaining("another place") });
});

test("a render that fails leaves the earlier output as it was", async () => {
  const { video, at, folder } = customProject(`if (frame === 20) throw new Error("boom"); return null;`, {
    files: { "a.mp4": "earlier" },
  });
  const problems = await problemsOf(renderVideo({ video, output: at("a.mp4") }));
  expect(problems).toMatchObject([{ code: "scene-error", path: "scenes[0] (mine)", message: "at its frame 20: boom" }]);
  expect(readFileSync(at("a.mp4"), "utf8")).toBe("earlier");
  expect(readdirSync(folder)).toEqual(["a.mp4", "scenes", "video.json"]);
});

test("verification catches missing frames, a wrong size, and lost alpha or sound", async () => {
  const { output } = await renderVideo({ video: project(red).video, format: "webm" });
  const verify = (frames, config, sound = false) =>
    verifyOutput(
      output,
      encodingFor("webm", "draft", { width: 320, height: 180, fps: 30, transparent: false, ...config }, new Set()),
      { frames, sound },
      task.signal,
    );
  await expect(verify(2, {})).resolves.toMatchObject({ seeThrough: false });
  await expect(verify(3, {})).rejects.toThrow("has 2 frames and not 3");
  await expect(verify(2, { width: 640 })).rejects.toThrow("is 320×180 and not 640×180");
  await expect(verify(2, { transparent: true })).rejects.toThrow("has no alpha channel");
  await expect(verify(2, {}, true)).rejects.toThrow("has no sound track");
});

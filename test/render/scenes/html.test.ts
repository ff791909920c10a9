import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { addScene, checkVideo, listScenes, renderVideo } from "../../../src/index.ts";
import { decode, gap, readImage, swatch } from "../../support/media.ts";
import { cliJson } from "../../support/processes.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";
import { still } from "../../support/scenes.ts";

const STYLE = { colors: { background: "#000000", text: "#ffffff" }, backdrop: "plain" };
const BARS =
  "<style>div, canvas { display: block; height: 10px; width: 0; background: white } canvas { width: 300px; background: none }</style>";

function htmlProject(html, { slots = {}, props = {}, files = {}, settings = {}, manifest = {}, duration = 1 } = {}) {
  const own = Object.entries({ "index.html": html, "scene.json": { slots, example: props, ...settings }, ...files });
  const scenes = [{ type: "mine", duration, props }];
  const format = { width: 320, height: 180, fps: 10 };
  return project(
    { format, style: STYLE, scenes, ...manifest },
    Object.fromEntries(own.map(([name, content]) => [`scenes/mine/${name}`, content])),
  );
}

/** The widths of the white bars that lie 10 pixels apart. */
const barsOf = (picture, count) =>
  Array.from(
    { length: count },
    (_, bar) =>
      Array.from({ length: 320 }, (_, x) => picture.at(x, 10 * bar + 5)[1]).filter((green) => green > 128).length,
  );

test("every way of animating follows the frame, whether it is reached directly or in sequence", async () => {
  const html = `${BARS}<style>@keyframes grow { to { width: 200px } }</style>
    <div style="animation: grow 1s linear both"></div><div id="web"></div><div id="tween"></div><div id="loop"></div><div id="timer"></div>
    <div id="later" style="transition: width 0.4s linear"></div><div id="chained"></div><div id="callback"></div><div id="clock"></div>
    <canvas id="flat" height="10"></canvas><canvas id="deep" height="10"></canvas><div id="chance"></div>
    <div id="short" style="animation: grow 0.2s"></div><div style="animation: grow 1s -0.25s linear paused"></div>
    <script src="gsap.min.js"></script>
    <script>
      const set = (id, width) => { document.getElementById(id).style.width = width + "px"; };
      web.animate({ width: ["0", "100px"] }, { duration: 2000, fill: "both" }).playbackRate = 2;
      gsap.timeline().to("#tween", { width: 100, duration: 0.2, ease: "none" }).to("#tween", { width: 180, duration: 0.8, ease: "none" });
      let [frames, ticks] = [0, 0];
      setInterval(() => set("timer", ++ticks), 25);
      setTimeout(() => set("later", 100), 300);
      short.addEventListener("animationend", () => chained.animate({ width: ["0", "100px"] }, 1000));
      scenewright.onFrame(({ frame, time }) => set("callback", frame + 100 * time));
      const [began, gl] = [Date.now(), deep.getContext("webgl")];
      requestAnimationFrame(function draw(now) {
        set("loop", ++frames);
        set("clock", (new Date() - began + performance.now()) / 10);
        set("chance", 300 * Math.random());
        Object.assign(flat.getContext("2d"), { fillStyle: "white" }).fillRect(0, 0, now / 5, 10);
        gl.enable(gl.SCISSOR_TEST); gl.scissor(0, 0, now / 4, 10); gl.clearColor(1, 1, 1, 1); gl.clear(gl.COLOR_BUFFER_BIT);
        requestAnimationFrame(draw);
      });
    </script>`;
  const { video, at } = htmlProject(html, {
    files: { "gsap.min.js": readFileSync("node_modules/gsap/dist/gsap.min.js") },
  });
  const direct = await still(video, 5, { capture: "frames" });
  expect(barsOf(direct, 14)).toEqual([100, 50, 130, 6, 20, 50, 30, 55, 100, 100, 125, expect.any(Number), 0, 50]);

  await renderVideo({ video, output: at("frames"), format: "png" });
  const frames = await Promise.all(readdirSync(at("frames")).map((name) => readImage(join(at("frames"), name))));
  expect(frames[5].data.equals(direct.data)).toBe(true);
  expect(barsOf(frames[0], 4)).toEqual([0, 0, 0, 1]);
  expect(barsOf(frames[4], 12)[11]).not.toBe(barsOf(direct, 12)[11]);
});

test("frames that only a stylesheet tells apart are not taken for a hold", async () => {
  const script = `scenewright.onFrame(({ frame }) => { document.styleSheets[1].cssRules[0].style.width = 10 * Math.min(frame, 2) + "px"; });`;
  const { video } = htmlProject(`${BARS}<div></div><script>${script}</script>`, { duration: "5f" });
  expect(decode((await renderVideo({ video })).output).map((frame) => barsOf(frame, 1)[0])).toEqual([
    0, 10, 20, 20, 20,
  ]);
});

test("props reach the markup as text and the scripts as data, with images, lists and the style", async () => {
  const attack = `"><div style="width:300px"></div><script>document.write("x")</script>{{n}}`;
  const html = `${BARS}<div id="same"></div><div style="width: {{n}}px; background: {{tint}}"></div>{{#each items}}<div style="width: {{size}}px"></div>{{/each}}
    <img src="{{photo}}" width="20" height="10"><p title="{{text}}" hidden>{{text}}</p>
    <script>const { props, style } = scenewright; const p = document.querySelector("p");
      if (p.title === props.text && p.textContent === props.text && style.colors.text === "#ffffff") same.style.width = "77px";</script>`;
  const slots = {
    text: { type: "string" },
    n: { type: "number", default: 40 },
    tint: { type: "color" },
    photo: { type: "image" },
    items: { type: "list", items: { type: "object", fields: { size: { type: "number" } } } },
  };
  const { video, at } = htmlProject(html, {
    slots,
    props: { text: attack, tint: "lime", photo: "me.png", items: [{ size: 5 }, { size: 9 }] },
  });
  writeFileSync(at("me.png"), await swatch("blue"));
  const picture = await still(video, 0);
  expect([barsOf(picture, 4), picture.at(5, 15)]).toEqual([
    [77, 40, 5, 9],
    [0, 255, 0, 255],
  ]);
  expect(picture.at(5, 52)).toEqual([0, 0, 255, 255]);
  expect(await listScenes({ video, type: "mine" })).toMatchObject({
    props: { required: ["text", "tint", "photo", "items"] },
  });
});

test("its own files are there from frame 0, over alpha, as Windows saves them", async () => {
  const html = `\ufeff<!DOCTYPE html>\r\n<html><head><link rel="stylesheet" href="css/my style.css"><script defer src="./late.js"></script></head>
    <body><div id="a"></div><canvas id="b" width="10" height="10"></canvas><div id="c"></div></body></html>`;
  const files = {
    "css/my style.css": Buffer.from(
      '\ufeffdiv, canvas { display: block; width: 10px; height: 10px } #a { background: url("../pics/é.png") }',
      "utf16le",
    ),
    "pics/é.png": await swatch("red"),
    "data.json": { color: "lime" },
    "late.js": `const image = new Image(); image.onload = () => b.getContext("2d").drawImage(image, 0, 0); image.src = "pics/é.png";
      fetch("data.json").then((reply) => reply.json()).then(({ color }) => { c.style.background = color; });`,
  };
  const picture = await still(htmlProject(html, { files, manifest: { transparent: true } }).video, 0);
  expect([5, 15, 25, 35].map((y) => picture.at(5, y))).toEqual([
    [255, 0, 0, 255],
    [255, 0, 0, 255],
    [0, 255, 0, 255],
    [0, 0, 0, 0],
  ]);
});

test("a page with no script waits for stylesheets that are slow to come", async () => {
  const chain = Array.from({ length: 40 }, (_, index) => [`${index}.css`, `@import "${index + 1}.css";`]);
  const files = { ...Object.fromEntries(chain), "40.css": "div { width: 70px !important }" };
  const { video } = htmlProject(`${BARS}<link rel="stylesheet" href="0.css"><div></div>`, { files, duration: "2f" });
  expect(decode((await renderVideo({ video })).output).map((frame) => barsOf(frame, 1)[0])).toEqual([70, 70]);
});

test("an edit to any of its files shows, and the check reads its text", async () => {
  const html = `<link rel="stylesheet" href="a.css"><h1>Bartholomew</h1>`;
  const css = (more) => `h1 { margin: 200px; font-size: 200px; overflow: hidden; ${more} }`;
  const { video, at } = htmlProject(html, { files: { "a.css": css("") }, settings: { artboard: true }, duration: 3 });
  expect((await checkVideo({ video })).findings).toEqual([]);
  writeFileSync(at("scenes/mine/a.css"), css("width: 600px; color: #222"));
  const { findings } = await checkVideo({ video });
  expect(findings.map(({ code }) => code).sort()).toEqual(["low-contrast", "text-clipped"]);
  expect(findings[0].box.x).toBe(33);
});

test.each([
  ["<p>\n{{{text}}}</p>", 2, "as markup"],
  ["<p>\n\n{{txet}}</p>", 3, 'Did you mean "text"'],
  ["<p>\n{{#if text}}</p>", 2, "not well formed"],
  ["<p>\n{{shout text}}</p>", 2, "unknown helper shout"],
  ['<script>\n\n</script><p style="color: {{text}}"></p>', 3, "rules of its own"],
  ["<style>\np { color: {{text}} }</style>", 2, "rules of its own"],
  ['<img onload="go({{text}})">', 1, "into code"],
  ["<p class={{text}}></p>", 1, "no quotes"],
  ['\n<script>const a = "{{text}}";</script>', 2, "scenewright.props.text"],
  ["<p></p>\n<script>\nconst = 1;</script>", 3, "syntax"],
  ['<script src="https://cdn.example/gsap.js"></script>', 1, "no network"],
  ['<script src="../../video.json"></script>', 1, "has no file"],
  ['<script type="module">\nimport "../../video.json";</script>', 2, "outside the scene's folder"],
  ['\n<video src="a.mp4"></video>', 2, "footage scene"],
  [
    "<p></p>\n<script>\nscenewright.onFrame(({ frame }) => {\n  if (frame === 2) missing();\n});</script>",
    4,
    "missing is not defined",
  ],
])("%j is refused at line %i", async (html, line, words) => {
  const { video } = htmlProject(html, { slots: { text: { type: "string", default: "" } } });
  const [problem] = await problemsOf(still(video, 3));
  expect([problem.source?.line, `${problem.message} ${problem.hint}`]).toEqual([line, expect.stringContaining(words)]);
});

test("wrong settings and wrong props are refused at their place", async () => {
  const slots = { size: { type: "number", max: 9 } };
  const wrong = htmlProject("", { slots, props: { size: 10 }, settings: { example: { size: 1 } } });
  expect(await problemsOf(still(wrong.video, 0))).toMatchObject([
    { path: "scenes[0].props.size", code: "out-of-range" },
  ]);
  expect(await problemsOf(still(htmlProject("", { slots }).video, 0))).toMatchObject([
    { path: expect.stringMatching(/scene\.json: example\.size$/) },
  ]);
});

test("a scene reaches no server, and no file outside its folder", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests))).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await new Promise((listening) => server.once("listening", listening));
  const online = htmlProject(`<script>fetch("http://127.0.0.1:${server.address().port}/").catch(() => {});</script>`);
  expect([await problemsOf(still(online.video, 0)), requests]).toMatchObject([[{ code: "scene-network" }], 0]);

  for (const name of ["../../video.json", "..%2F..%2Fvideo.json", "link.json"]) {
    const { video, at } = htmlProject(`<script>fetch("${name}").catch(() => {});</script>`);
    symlinkSync(video, at("scenes/mine/link.json"));
    const outcome = await still(video, 0).then(
      () => "drawn",
      ({ code }) => code,
    );
    expect(outcome, name).toBe("asset-missing");
  }
});

test("examples/html-scenes renders, and its Vue scene is installed with its package for every project", async () => {
  const home = folderWith();
  vi.stubEnv("SCENEWRIGHT_HOME", home);
  onTestFinished(() => vi.unstubAllEnvs());
  const folder = folderWith();
  cpSync("examples/html-scenes", folder, { recursive: true });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  const manifest = {
    ...JSON.parse(readFileSync(join(folder, "video.json"), "utf8")),
    format: { width: 320, height: 180, fps: 2 },
  };
  writeFileSync(join(folder, "video.json"), JSON.stringify(manifest));
  const frames = decode((await renderVideo({ video: folder })).output);
  expect(frames).toHaveLength(18);
  expect(gap(frames[8].at(40, 100), frames[0].at(40, 100)), "the ticket has come").toBeGreaterThan(150);
  expect(gap(frames[17].at(178, 134), frames[11].at(178, 134)), "the squares have filled").toBeGreaterThan(60);

  expect(await cliJson(["scenes", "add", "examples/html-scenes/scenes/tally"])).toEqual({
    type: "tally",
    folder: join(home, "scenes/tally"),
  });
  expect(await problemsOf(addScene({ folder: "examples/html-scenes/scenes/tally" }))).toMatchObject([
    { code: "scene-exists" },
  ]);
  const broken = folderWith({ "index.html": "<script>missing();</script>" });
  expect(await problemsOf(addScene({ folder: broken, type: "tally", overwrite: true }))).toMatchObject([
    { code: "scene-error" },
  ]);
  expect((await listScenes({ query: "hundred squares" })).scenes[0].type).toBe("tally");
  const other = project({ ...manifest, scenes: [{ ...manifest.scenes[1], transition: undefined }] });
  expect((await still(other.video, 7)).data.equals((await still(folder, 17)).data)).toBe(true);
});

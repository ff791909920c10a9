import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import sharp from "sharp";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { psnr } from "../../../scripts/psnr.ts";
import { exportVideo } from "../../../src/index.ts";
import { fileResponse } from "../../../src/platform/net/file-response.ts";
import { startHttpServer } from "../../../src/platform/net/http-server.ts";
import { expectColor, keepSounds, person, personsBrowser, pictureOf } from "../../support/browser.ts";
import { ffmpeg, swatch } from "../../support/media.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";
import { sceneFile, still } from "../../support/scenes.ts";
import { sine, wav } from "../../support/sound.ts";

const browser = await personsBrowser();
afterAll(() => browser.close());

async function newPage() {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.setViewport({ width: 640, height: 404 });
  await keepSounds(page);
  return page;
}

async function seek(page, frame) {
  await page.$eval(
    "input[type=range]",
    (input, value) => {
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(input, value);
      input.dispatchEvent(new Event("input", { bubbles: true }));
    },
    frame,
  );
  await page.waitForSelector(`[data-frame="${frame}"]`);
}

const format = { width: 640, height: 360 };
const card = { type: "title-card", duration: 3, props: { title: "Héllo 日本語 </script><!--", subtitle: "Привет 🎉" } };

/** How near the player's picture is to a still of the renderer, in dB. */
async function psnrAgainstStill(page, video, frame) {
  const soft = ({ data, width, height }) =>
    sharp(data, { raw: { width, height, channels: 4 } })
      .resize(160)
      .raw()
      .toBuffer();
  return psnr(await soft(await pictureOf(page, "iframe")), await soft(await still(video, frame)));
}

test("an exported page plays text, photos, footage, custom and HTML scenes and sound, with nothing beside it", async () => {
  const scenes = [
    card,
    { type: "image", duration: 1, props: { src: "a.png" } },
    { type: "footage", duration: "3f", props: { src: "a.mov" } },
    { type: "mine", duration: "3f" },
    { type: "page", duration: "3f" },
  ];
  const { video, folder } = project(
    { title: "<b>&", format, style: "editorial", scenes, audio: [{ src: "tone.wav" }] },
    {
      "a.png": await swatch("red"),
      "tone.wav": wav(1, sine(440)),
      "scenes/mine.tsx": sceneFile(`return <AbsoluteFill style={{ background: "blue" }} />;`),
      "scenes/page/index.html": '<body style="background: yellow">',
      "scenes/page/scene.json": { slots: {}, example: {} },
    },
  );
  ffmpeg(
    ["-f", "lavfi", "-i", "color=lime:64x36:d=0.2", "-c:v", "prores", "-colorspace", "smpte170m", "a.mov"],
    folder,
  );
  const { output } = await exportVideo({ video, output: join(folderWith(), "shared.html") });
  expect(readFileSync(output, "utf8")).not.toContain(folder);

  const page = await newPage();
  const asked = [];
  page.on("request", (request) => /^(data|blob|about):/.test(request.url()) || asked.push(request.url()));
  await page.goto(pathToFileURL(output).href);
  await page.waitForSelector("[data-frame]");
  await seek(page, 60);
  await expect.poll(() => psnrAgainstStill(page, video, 60), { timeout: 20_000 }).toBeGreaterThan(36);
  for (const [frame, color] of [
    [100, [255, 0, 0]],
    [121, [0, 255, 0]],
    [124, [0, 0, 255]],
    [127, [255, 255, 0]],
  ]) {
    await seek(page, frame);
    await expectColor(page, "iframe", color);
  }
  await seek(page, 0);
  await person(page).click("Play");
  await page.waitForFunction("sounds[0].currentTime > 0.2");
  expect([await page.title(), asked]).toEqual(["<b>&", [pathToFileURL(output).href]]);
});

test("an export replaces no manifest", async () => {
  const { video, at } = project({ scenes: [card] }, { "other.json": { version: 1 } });
  for (const [output, code] of [
    [video, "output-is-input"],
    [at("other.json"), "output-exists"],
    [at("a.mp4"), "bad-output"],
  ])
    expect(await problemsOf(exportVideo({ video, output }))).toMatchObject([{ code }]);
});

test("scenewright/player plays a manifest or a reel in a React page, and renders on a server", async () => {
  const template = {
    version: 1,
    format,
    variables: { name: { type: "string", default: "Ada" } },
    scenes: [
      { ...card, props: { title: "Hello {{name}}" } },
      { type: "image", duration: "6f", props: { src: "a.png" } },
    ],
  };
  const folder = folderWith({
    "video.json": JSON.stringify(template).replace("Ada", "Grace Hopper"),
    "a.png": await swatch("red"),
    "index.html": '<body style="margin: 0"><script type="module" src="stdin.js"></script>',
    "frozen.json": readFileSync("test/fixtures/version-1/reel.json"),
  });
  const contents = `import { createRoot } from "react-dom/client"; import { StrictMode } from "react"; import { Player } from "scenewright/player";
    const root = createRoot(document.body.appendChild(document.createElement("div")));
    window.show = (props) => root.render(<StrictMode><Player {...props} ref={(handle) => { window.player = handle; }} onEnded={() => { window.ended = true; }} /></StrictMode>);`;
  await build({
    stdin: { contents, loader: "jsx", resolveDir: "." },
    tsconfigRaw: {},
    jsx: "automatic",
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: folder,
  });
  const site = await startHttpServer(
    (request) =>
      fileResponse(request, join(folder, new URL(request.url).pathname)).catch(
        () => new Response(null, { status: 404 }),
      ),
    "127.0.0.1",
    0,
  );
  onTestFinished(site.close);
  const page = await newPage();
  await page.goto(`http://127.0.0.1:${site.port}/index.html`);
  const show = (props) => page.evaluate(`show(${JSON.stringify(props)})`);

  await show({ manifest: template, vars: { name: "Grace Hopper" } });
  await page.waitForSelector("[data-frame]");
  await page.evaluate("player.seek(2)");
  await expect.poll(() => psnrAgainstStill(page, folder, 60), { timeout: 20_000 }).toBeGreaterThan(36);
  await page.evaluate("player.seek(2.9); player.play()");
  await page.waitForFunction("window.ended");
  await expectColor(page, "iframe", [255, 0, 0]);

  await show({ manifest: { version: 1, scenes: [{ type: "quote", props: { text: 7 } }] } });
  await person(page).sees("scenes[0].props.text");
  await show({ reel: "frozen.json" });
  await expectColor(page, "iframe", [0, 0, 255]);

  const { Player } = await import("../../../dist/apps/player/index.js");
  expect(renderToString(createElement(Player, { manifest: template }))).toContain('aria-label="Play"');
});

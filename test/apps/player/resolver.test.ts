import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { buildPlayerBundle } from "../../../src/core/resolve/build-bundle.ts";
import { fileResponse } from "../../../src/platform/net/file-response.ts";
import { startHttpServer } from "../../../src/platform/net/http-server.ts";
import { resolveVideo } from "../../../src/project/resolve/resolve-video.ts";
import { personsBrowser } from "../../support/browser.ts";
import { swatch } from "../../support/media.ts";
import { folderWith, problemsOf, task } from "../../support/project.ts";

const folder = folderWith({
  "a.png": await swatch("red"),
  "b.png": await swatch("blue"),
  "index.html": '<body><script type="module" src="stdin.js"></script>',
});
await build({
  stdin: {
    resolveDir: "dist/apps/player",
    contents: `import { runtime } from "./built/bank.js";
      import { bundleFromManifest } from "./from-manifest.js";
      import { StageFrame } from "./stage-frame.js";
      const stage = new StageFrame(document.body, { runtime: (await runtime()).default });
      window.resolve = (manifest) => bundleFromManifest(manifest, {}, stage).then(
        (bundle) => ({ ...bundle, faces: [] }),
        ({ problems }) => ({ problems }),
      );`,
  },
  tsconfigRaw: {},
  bundle: true,
  splitting: true,
  format: "esm",
  outdir: folder,
});
const site = await startHttpServer(
  (request) =>
    fileResponse(request, join(folder, new URL(request.url).pathname)).catch(() => new Response(null, { status: 404 })),
  "127.0.0.1",
  0,
);
const browser = await personsBrowser();
afterAll(() => Promise.all([browser.close(), site.close()]));
const page = await browser.newPage();
await page.goto(`http://127.0.0.1:${site.port}/index.html`);
await page.waitForFunction("window.resolve");

const inBrowser = (manifest) => page.evaluate((given) => window.resolve(given), manifest);
const inNode = async (manifest) => buildPlayerBundle(await resolveVideo(manifest, folder, task));
const card = { type: "title-card", props: { title: "Hello" } };

/** Each host hashes a file in its own way, so the ids of assets differ. */
function withoutAssetIds({ files: _files, ...bundle }) {
  return JSON.parse(JSON.stringify(bundle, (_, value) => (value?.kind === "image" ? { ...value, id: "" } : value)));
}

test("the browser and Node resolve a manifest to the same timeline, clips and config", async () => {
  const manifest = {
    version: 1,
    title: "Both",
    format: "square",
    style: { base: "editorial", logo: "b.png" },
    variables: { name: { type: "string", default: "Ada" }, intro: { type: "boolean", default: false } },
    scenes: [
      { ...card, when: "intro" },
      { id: "hello", type: "title-card", props: { title: "Hello {{name}}" } },
      { id: "photo", type: "image", transition: "fade", props: { src: "a.png" } },
    ],
    overlays: [{ type: "lower-third", start: "photo.start", duration: 2, props: { name: "{{name}}" } }],
  };
  const bundle = await inBrowser(manifest);
  expect(withoutAssetIds(bundle)).toEqual(withoutAssetIds(await inNode(manifest)));
  expect(bundle.places.photo).toBe("scenes[2] (image)");
  expect(Object.keys(bundle.files)).toEqual(
    [bundle.config.assets["b.png"], bundle.clips.photo.assets["a.png"]].map(({ id }) => `/asset/${id}`),
  );
});

test("the browser and Node report the same problems in the same order", async () => {
  const manifest = {
    version: 1,
    style: "edtorial",
    scenes: [{ type: "quote", props: { text: 7 } }, { ...card, transition: "fdae" }, { type: "title-card" }],
    overlays: [{ type: "lower-third", start: "nothing.end", props: { name: "Ada" } }],
  };
  const { problems } = await inBrowser(manifest);
  expect(problems).toEqual(await problemsOf(inNode(manifest)));
  expect(problems.length).toBeGreaterThan(4);
});

test.each([
  ["an audio cue", { scenes: [card], audio: [{ src: "tone.wav" }] }, "manifest"],
  ["narration", { scenes: [{ type: "image", narration: "Hello", props: { src: "missing.png" } }] }, "manifest"],
  ["captions", { scenes: [card], captions: { src: "words.srt" } }, "manifest"],
  ["footage", { scenes: [{ type: "footage", props: { src: "a.mp4" } }] }, "scenes[0].props.src"],
])("the browser asks for an export of a manifest with %s", async (_, manifest, path) => {
  expect((await inBrowser({ version: 1, ...manifest })).problems).toMatchObject([{ code: "needs-export", path }]);
});

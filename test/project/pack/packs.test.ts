import { createWriteStream, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { ZipFile } from "yazl";
import { checkVideo, editVideo, packVideo, previewVideo, renderBatch, renderVideo } from "../../../src/index.ts";
import { isPublicAddress } from "../../../src/platform/net/public-fetch.ts";
import { readImage, swatch } from "../../support/media.ts";
import { cliJson } from "../../support/processes.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";
import { sceneFile } from "../../support/scenes.ts";

const FORMAT = { width: 160, height: 90, fps: 5 };
const showing = (src) => ({ version: 1, format: FORMAT, scenes: [{ type: "image", duration: 1, props: { src } }] });

/** Each entry is [name, content, options]. `change` may spoil the bytes in ways that the writer refuses. */
async function zipOf(entries, change = (bytes) => bytes) {
  const zip = new ZipFile();
  const path = join(folderWith(), "theirs.zip");
  for (const [name, content, options] of entries)
    zip.addBuffer(
      Buffer.from(typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content)),
      name,
      options,
    );
  zip.end();
  await pipeline(zip.outputStream, createWriteStream(path));
  writeFileSync(path, change(readFileSync(path)));
  return path;
}
const replacing = (from, to) => (bytes) => Buffer.from(bytes.toString("latin1").replaceAll(from, to), "latin1");

async function imageServer() {
  const body = await swatch("lime");
  const state = { requests: 0, url: "" };
  const server = createServer((_, response) => response.end(++state.requests && body)).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await new Promise((listening) => server.once("listening", listening));
  return Object.assign(state, { url: `http://127.0.0.1:${server.address().port}/a.png` });
}

test("a pack renders the same bytes elsewhere, with all that its project reached gone", async () => {
  const outside = folderWith({
    "own font.woff2": readFileSync("node_modules/@fontsource-variable/fredoka/files/fredoka-latin-wght-normal.woff2"),
    "photo.png": await swatch("blue"),
  });
  const home = folderWith({
    "scenes/installed/index.html": '<img src="dot.png" width="99">',
    "scenes/installed/dot.png": await swatch("red"),
  });
  vi.stubEnv("SCENEWRIGHT_HOME", home);
  onTestFinished(() => vi.unstubAllEnvs());
  const scenes = [
    { type: "title-card", narration: "Hello.", props: { title: "secret.txt" } },
    { type: "image", duration: "2f", props: { src: join(outside, "photo.png") } },
    { type: "image", duration: "2f", props: { src: (await imageServer()).url } },
    { type: "mine", duration: "2f" },
    { type: "installed", duration: "2f" },
  ];
  const { video, folder } = project(
    {
      format: FORMAT,
      style: { fonts: { display: join(outside, "own font.woff2") } },
      scenes,
      captions: "subs\\words.srt",
    },
    {
      "scenes/mine.tsx": sceneFile('return <Img src={staticFile("pics/a.png")} width={size} />;', {
        top: 'import { size } from "../lib/size.ts";',
      }),
      "lib/size.ts": "export const size = 50;",
      "pics/a.png": await swatch("gold"),
      "subs/words.srt": "1\n00:00:00,000 --> 00:00:01,000\nHello\n",
      "secret.txt": "private",
      "scenes/unused.tsx": "",
    },
  );
  const pack = join(folderWith(), "my pack.zip");
  const { files } = await packVideo({ video, output: pack });
  expect(files.join(" ")).not.toMatch(/secret|unused/);
  const original = readFileSync((await renderVideo({ video })).output);
  expect(readFileSync((await packVideo({ video })).output).equals(readFileSync(pack)), "packing is repeatable").toBe(
    true,
  );

  for (const gone of [outside, home, folder]) rmSync(gone, { recursive: true });
  const cache = folderWith();
  const { output, notices } = await cliJson(["render", pack], {
    env: { SCENEWRIGHT_HOME: folderWith(), SCENEWRIGHT_CACHE: cache },
  });
  expect([output, readFileSync(output).equals(original)]).toEqual([join(pack, "../out/my pack.mp4"), true]);
  expect([existsSync(join(cache, "speech")), readdirSync(join(cache, "work")), notices?.join() ?? ""]).toEqual([
    false,
    [],
    expect.not.stringContaining("not spoken"),
  ]);
});

test("check, preview and batch take a packed template, with the files of every version", async () => {
  const variables = {
    who: { type: "enum", options: ["a", "b"], default: "a" },
    extra: { type: "boolean", default: false },
    photo: { type: "image", optional: true },
  };
  const scenes = [
    { type: "image", duration: 1, when: "extra", props: { src: "more/extra.png" } },
    ...showing("assets/{{who}}.png").scenes,
    { type: "image", when: "photo", props: { src: "{{photo}}" } },
  ];
  const { video } = project(
    { format: FORMAT, variables, scenes },
    {
      "assets/a.png": await swatch("red"),
      "assets/b.png": await swatch("blue"),
      "more/extra.png": await swatch("lime"),
    },
  );
  const { output: pack } = await packVideo({ video });
  expect(await checkVideo({ video: pack })).toMatchObject({ video: pack, ok: true });
  expect((await readImage((await previewVideo({ video: pack, vars: { who: "b" } })).output)).at(9, 9)).toEqual([
    0, 0, 255, 255,
  ]);
  const { rows } = await renderBatch({ video: pack, rows: [{ who: "b" }, { extra: true }], name: "{index}.png" });
  expect((await Promise.all(rows.map(({ output }) => readImage(output)))).map((image) => image.at(9, 9))).toEqual([
    [0, 0, 255, 255],
    [0, 255, 0, 255],
  ]);
  expect(await problemsOf(editVideo({ video: pack, undo: true }))).toMatchObject([{ code: "is-pack" }]);
});

test("a pack of version 1 opens, and so does a project that was zipped by hand", async () => {
  const byHand = await zipOf([
    ["__MACOSX/video.json", "x"],
    ["My project/video.json", showing("a.png")],
    ["My project/a.png", await swatch("red")],
  ]);
  for (const video of ["test/fixtures/version-1/pack.zip", byHand])
    expect((await readImage((await previewVideo({ video, at: 0, check: false })).output)).at(9, 9)).toEqual([
      255, 0, 0, 255,
    ]);
});

test("a pack reads no file of this machine and no private address, unless that is allowed", async () => {
  const photo = join(folderWith({ "mine.png": await swatch("lime") }), "mine.png");
  const server = await imageServer();
  for (const src of [photo, `file://${photo}`, `${"../".repeat(30)}${photo}`, server.url]) {
    const video = await zipOf([["video.json", showing(src)]]);
    expect([await problemsOf(previewVideo({ video })), server.requests], src).toMatchObject([
      [{ code: "outside-pack", path: "scenes[0].props.src" }],
      0,
    ]);
    expect(
      (await readImage((await previewVideo({ video, allowHostAssets: true, check: false })).output)).at(9, 9),
    ).toEqual([0, 255, 0, 255]);
  }
  const cached = await zipOf([["video.json", showing(server.url)]]);
  expect(await problemsOf(previewVideo({ video: cached })), "nor from the cache").toMatchObject([
    { code: "outside-pack" },
  ]);

  const others = {
    style: { logo: photo },
    audio: [{ src: photo }],
    captions: { src: photo },
    scenes: [{ type: "solid", narration: { src: photo }, props: { color: "red" } }],
  };
  const problems = await problemsOf(previewVideo({ video: await zipOf([["video.json", { version: 1, ...others }]]) }));
  expect(problems.map(({ code }) => code)).toEqual(Array(4).fill("outside-pack"));
});

test("a pack's code imports nothing of this machine", async () => {
  const library = join(folderWith({ "node_modules/mine/index.js": "export default 1;" }), "node_modules/mine/index.js");
  const codes = {
    "scenes/x/index.html": `<script type="module">import "${library}";</script>`,
    "scenes/x.tsx": sceneFile("return one;", { top: `import one from "${"../".repeat(30)}${library}";` }),
  };
  for (const entry of Object.entries(codes)) {
    const video = await zipOf([["video.json", { version: 1, scenes: [{ type: "x" }] }], entry]);
    expect(await problemsOf(previewVideo({ video }))).toMatchObject([
      { message: expect.stringContaining("outside"), path: expect.stringContaining(video) },
    ]);
  }
});

const manifest = ["video.json", showing("a.png")];
/** Sets the size that the directory states for its last entry. */
const stating = (size) => (bytes) => {
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
};

test.each([
  ["an entry that climbs out", [manifest, ["xx/xx/evil", "x"]], replacing("xx/xx/", "../../"), "unsafe-archive"],
  ["the same with backslashes", [manifest, ["xx/xx/evil", "x"]], replacing("xx/xx/", "..\\..\\"), "unsafe-archive"],
  ["an absolute entry", [manifest, ["xtmp/evil", "x"]], replacing("xtmp/", "/tmp/"), "unsafe-archive"],
  ["a link", [manifest, ["a.png", "/etc/hostname", { mode: 0o120777 }]], undefined, "unsafe-archive"],
  ["one name twice", [manifest, manifest], undefined, "unsafe-archive"],
  ["a small file that swells", [manifest, ["a.png", "x"]], stating(2e9), "unsafe-archive"],
  ["more than the limit", [manifest, ["a.png", "x"]], stating(2 ** 32 - 2), "too-large"],
  ["more than it states", [manifest, ["a.png", "x".repeat(99_999)]], stating(10), "bad-archive"],
  [
    "a changed byte",
    [manifest, ["a.png", "before", { compress: false }]],
    replacing("before", "after!"),
    "bad-archive",
  ],
  ["its end cut off", [manifest], (bytes) => bytes.subarray(0, -9), "bad-archive"],
  ["no manifest", [["a.png", "x"]], undefined, "bad-pack"],
  ["a later version", [manifest, ["pack.json", { version: 2 }]], undefined, "bad-pack"],
])("a pack with %s is refused", async (_, entries, change, code) => {
  const video = await zipOf(entries, change);
  expect(await problemsOf(checkVideo({ video }))).toMatchObject([{ code, path: video }]);
});

test("only addresses on the internet are public", () => {
  const closed =
    "127.0.0.1 0.0.0.0 10.1.2.3 172.31.255.255 192.168.0.1 169.254.1.1 100.64.0.1 255.255.255.255 ::1 :: fe80::1 fd00::1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:a00:1:: localhost";
  expect(closed.split(" ").filter(isPublicAddress)).toEqual([]);
  expect(["203.0.113.9", "172.32.0.1", "2001:db8::1"].every(isPublicAddress)).toBe(true);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { contrast } from "../../src/core/color.ts";
import { resolveStyle } from "../../src/core/style/resolve-style.ts";
import { getVideo } from "../../src/index.ts";
import { syntaxColors } from "../../src/page/extras/code.ts";
import { LANGUAGES, tokenize } from "../../src/page/extras/syntax/tokenize.ts";
import { listingLines } from "../../src/page/kit/typography/listing.ts";
import { builtPath, catalog } from "../../src/render/scenes/catalog.ts";
import { problemsOf, project } from "../support/project.ts";
import { customProject, still } from "../support/scenes.ts";

test.each([
  ["three.js", "THREE.WebGLRenderer", "object-3d"],
  ["the Lottie player", "__lottie_element_", "lottie"],
  ["a grammar", "source.python", "code"],
])("%s is in one scene's script, and not in the page", (_, signature, type) => {
  const contains = (...path) => readFileSync(builtPath(...path), "utf8").includes(signature);
  const types = catalog().scenes.map((scene) => scene.type);
  expect(types.filter((name) => contains("scenes", `${name}.cjs`))).toEqual([type]);
  expect(contains("page.js")).toBe(false);
});

test("a custom scene can draw with three.js", async () => {
  const { video } = customProject(
    `return <ThreeCanvas width={320} height={180} state={frame} build={(three) => {
      const scene = new three.Scene();
      const pose = (now) => { scene.background = new three.Color(now < 5 ? "#ff0000" : "#00ff00"); };
      return { scene, camera: new three.PerspectiveCamera(), pose };
    }} />;`,
    { top: 'import { ThreeCanvas } from "scenewright/scene/three";' },
  );
  expect((await still(video, 0)).at(9, 9)).toEqual([255, 0, 0, 255]);
  expect((await still(video, 9)).at(9, 9)).toEqual([0, 255, 0, 255]);
});

/** One second at 10 fps: red, and then green. */
const solid = (sc, ip, op) => ({ ty: 1, sc, sw: 100, sh: 100, ip, op, st: 0, ks: { o: { a: 0, k: 100 } } });
const LIGHTS = {
  v: "5.7.0",
  fr: 10,
  ip: 0,
  op: 10,
  w: 100,
  h: 100,
  layers: [solid("#ff0000", 0, 5), solid("#00ff00", 5, 10)],
};
const lottie = (props, file) =>
  project(
    { transparent: true, scenes: [{ type: "lottie", duration: 4, props: { src: "a.json", ...props } }] },
    { "a.json": file },
  ).video;
const RED = [255, 0, 0, 255];
const GREEN = [0, 255, 0, 255];

test.each([
  [{}, { 0: RED, 14: RED, 16: GREEN, 100: GREEN }],
  [{ loop: true }, { 35: RED, 50: GREEN }],
  [{ speed: 2 }, { 7: RED, 8: GREEN }],
  [{ speed: "fit" }, { 50: RED, 80: GREEN }],
])("lottie with %j follows the frame", async (props, colors) => {
  const video = lottie(props, LIGHTS);
  for (const [frame, color] of Object.entries(colors))
    expect((await still(video, frame)).at(160, 90), frame).toEqual(color);
});

test("lottie leaves the sides clear, unless it covers", async () => {
  expect((await still(lottie({}, LIGHTS), 0)).at(5, 90)[3]).toBe(0);
  expect((await still(lottie({ fit: "cover" }, LIGHTS), 0)).at(5, 90)).toEqual(RED);
});

test.each([
  ["text", "hello", "is not a Lottie animation: it is not JSON"],
  ["other JSON", { name: "a package" }, 'is not a Lottie animation: it has no valid "fr"'],
  ["a linked image", { ...LIGHTS, assets: [{ id: "a", p: "img_0.png" }] }, 'needs the separate file "img_0.png"'],
  ["broken layers", { ...LIGHTS, layers: [{ ty: 4, ip: 0, op: 10 }] }, "has layers that cannot be played"],
])("lottie explains %s", async (_, file, message) => {
  expect(await problemsOf(still(lottie({}, file), 0))).toMatchObject([
    { path: "scenes[0] (lottie)", message: expect.stringContaining(`"a.json" ${message}`) },
  ]);
});

test("code is cut into kinds of token", async () => {
  const [line] = await tokenize('def go(): return "a" * 2 # twice', "python");
  const kinds = Object.fromEntries(line.map(({ text, kind }) => [text.trim(), kind]));
  expect(kinds).toMatchObject({ def: "keyword", go: "name", '"a"': "string", 2: "constant", "# twice": "comment" });
});

test.each(LANGUAGES)("the %s grammar loads, and loses no text", async (language) => {
  const [line] = await tokenize('a = "b"', language);
  expect(line.map(({ text }) => text).join("")).toBe('a = "b"');
});

test.each(Object.keys(catalog().styles))("syntax colours can be read in the %s style", (name) => {
  const { colors } = resolveStyle(name, catalog());
  for (const color of Object.values(syntaxColors(colors, [colors.surface])))
    expect(contrast(color, colors.surface)).toBeGreaterThanOrEqual(4.5);
});

test("pasted code loses its tabs, colour codes, blank ends and shared indent", () => {
  expect(listingLines("\r\n\tif a:\r\n\t\t\u001b[32mb\u001b[0m\t# c\r\n\r\n")).toEqual(["if a:", "  b # c"]);
});

test("a focus past the last line is refused", async () => {
  const { video } = project({ scenes: [{ type: "code", props: { code: "a\nb", focus: [{ from: 3 }] } }] });
  expect((await getVideo({ video })).problems).toMatchObject([{ path: "scenes[0].props.focus[0]" }]);
});

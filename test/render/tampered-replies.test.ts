import { expect, test } from "vitest";
import { checkVideo, listScenes, previewVideo, renderVideo, writeScene } from "../../src/index.ts";
import { problemsOf } from "../support/project.ts";
import { customProject, sceneFile, still } from "../support/scenes.ts";

// Real scenes in a real page, which send Node what it must not take. parse-reply.test.ts covers each limit on its own.

const PLACE = "scenes[0] (mine)";
const SQUARE = `return <Layer style={{ width: 80, height: 80, background: "red" }} />;`;

/** Code that replaces JSON.stringify, and so changes each reply for which `when` is true before it is sent. */
const tamper = (when, change) => `const stringify = JSON.stringify;
  const leaf = (node) => node.children.length ? leaf(node.children.at(-1)) : node;
  JSON.stringify = (reply, ...rest) => {
    const result = reply?.result;
    if (result && (${when})) { const list = result[0]?.displayList; ${change} }
    return stringify(reply, ...rest);
  };`;
const inList = (change) => tamper("result[0]?.displayList", change);
const inAtlas = (change) => tamper("result.cells", change);

/** It renders a video, because a still of a new custom scene could settle for a screenshot. */
const problemsRendering = (body, top) =>
  problemsOf(renderVideo({ video: customProject(body, { top, duration: "2f" }).video }));

test.each([
  ["a huge layer", inList("leaf(list).paint.box.width = 1e9;"), "too-large", "a layer needs 1000000000×"],
  ["a size that is not a number", inList("leaf(list).paint.box.width = NaN;"), "scene-error", "at paint.box.width"],
  ["a blur without end", inList("leaf(list).blur = 1e7;"), "too-large", "a blur of 10000000 px"],
  [
    "layers nested too deep",
    inList("for (let i = 0; i < 300; i++) list.children = [{ ...list }];"),
    "too-large",
    "nest more than 256 deep",
  ],
  ["frames that were not asked for", inList("result[0].frame = 1e6;"), "scene-error", "expected frames from 0"],
  [
    "a picture that the scene was not given",
    inList(`leaf(list).paint = { kind: "media", key: "k", box: { x: 0, y: 0, width: 9, height: 9 }, asset: "other",
      width: 9, height: 9, fit: "fill", focus: { x: 0, y: 0 }, frame: 0, fps: 30 };`),
    "scene-error",
    'no picture with the id "other"',
  ],
  ["a huge atlas", inAtlas("result.width = result.height = 30000;"), "too-large", "30000×30000"],
  ["an atlas of other layers", inAtlas(`for (const cell of result.cells) cell.key = "x";`), "scene-error", "none of"],
  ["a cell of another size", inAtlas("for (const { box } of result.cells) box.width--;"), "scene-error", "captured as"],
  ["a reply that is too long", inList(`return " ".repeat(7e7);`), "too-large", "70000000 characters"],
  ["a reply that is not JSON", inList(`return "{";`), "scene-error", "it is not JSON"],
  ["a reply that is not text", inList("return reply;"), "scene-error", "it is not text"],
  [
    "an error with a forged stack",
    inList(`reply = { problems: [{ code: "scene-error", path: "", message: "forged", hint: "",
      stack: new Error().stack.replace(/:\\d+\\)?$/gm, ":0") }] };`),
    "scene-error",
    "forged",
  ],
])("a scene that sends %s is refused at its place", async (_, top, code, message) => {
  expect(await problemsRendering(SQUARE, top)).toMatchObject([
    { code, path: PLACE, message: expect.stringContaining(message) },
  ]);
});

test.each([
  [
    "a blur of a mile",
    `return <Layer blur={90000} style={{ width: 80, height: 80, background: "red" }} />;`,
    "a blur of",
  ],
  [
    "a vast layer, drawn small",
    `return <Layer scale={0.002} style={{ position: "absolute", left: -44840, top: -44910, width: 90000, height: 90000, background: "red" }} />;`,
    "a layer needs",
  ],
  [
    "300 layers inside each other",
    `let all = <b>deep</b>; for (let i = 0; i < 300; i++) all = <Layer>{all}</Layer>; return all;`,
    "nest more than",
  ],
])("an honest scene with %s is too large", async (_, body, message) => {
  expect(await problemsRendering(body)).toMatchObject([
    { code: "too-large", path: PLACE, message: expect.stringContaining(message) },
  ]);
});

test("a large blur, a steep zoom and thousands of layers still render", async () => {
  const { video } = customProject(`const dot = { position: "absolute", width: 4, height: 4, background: "#0f0" };
    return <>
      <Layer blur={150} style={{ ...dot, width: 200, height: 200, background: "blue" }} />
      <Layer scale={100000} opacity={0.1} style={{ ...dot, background: "red" }} />
      {Array.from({ length: 2000 }, (_, i) => <Layer key={i} x={4 * (i % 50)} y={4 * Math.floor(i / 50)} style={dot} />)}
    </>;`);
  expect((await still(video, 0)).at(9, 9)).toEqual([0, 255, 0, 255]);
});

test("a forged request for a picture is refused", async () => {
  const body = `useEffect(() => { delayRender(); fetch("/media?" + encodeURIComponent('{"asset":"a","width":1e9}')); }, []); return null;`;
  expect(await problemsRendering(body)).toMatchObject([
    {
      code: "scene-error",
      path: PLACE,
      message: expect.stringContaining("request for a picture is not valid: at width"),
    },
  ]);
});

test("a forged definition, timing, layout or list of sounds is refused", async () => {
  const made = (when, change) => customProject("return <h1>Hello</h1>;", { top: tamper(when, change) }).video;
  const refused = (subject) => [{ message: expect.stringContaining(`the scene's ${subject} is`) }];

  const described = listScenes({ video: made("result.keywords", "result.props = 7;"), type: "mine" });
  expect(await problemsOf(described)).toMatchObject(refused("definition"));
  const timed = previewVideo({ video: made("result.sounds", `result.sounds = [{ src: "a", rate: 0 }];`) });
  expect(await problemsOf(timed)).toMatchObject(refused("timing"));
  const measured = checkVideo({ video: made("result.texts", "result.texts = Array(1e5).fill(0);") });
  expect((await measured).findings).toMatchObject(refused("layout"));

  const code = sceneFile("return null;", { top: tamper("Array.isArray(result[0])", "result.length = 1;") });
  const written = writeScene({ video: customProject("return null;").video, type: "noisy", code });
  expect(await problemsOf(written)).toMatchObject([...refused("list of sounds"), { code: "not-saved" }]);
});

test("a very long message is cut short", async () => {
  const [{ code, message }] = await problemsRendering(`throw new Error("long ".repeat(1e6));`);
  expect([code, message.length]).toEqual(["scene-error", 20_000]);
});

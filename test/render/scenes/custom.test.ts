import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { getVideo, listScenes, previewVideo } from "../../../src/index.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";
import { customProject, sceneFile, still } from "../../support/scenes.ts";

const GREEN = [0, 255, 0, 255];
const greenIf = (condition) => `return <AbsoluteFill style={{ background: ${condition} ? "#0f0" : "#f00" }} />;`;
const colorOf = async ({ video }, frame = 0) => (await still(video, frame)).at(9, 9);

test("a custom scene is listed, and its props are checked like a bank scene's", async () => {
  const { video } = customProject("return null;", {
    props: "{ word: z.string(), size: z.number() }",
    values: { wrod: "a", size: "9" },
  });
  expect(await listScenes({ video, type: "mine" })).toMatchObject({ props: { required: ["word", "size"] } });
  expect((await getVideo({ video })).problems).toMatchObject([
    { path: "scenes[0].props.wrod", hint: expect.stringContaining('Did you mean "word"?') },
    { path: "scenes[0].props.size", code: "wrong-type" },
  ]);
});

test("its code never runs in Node", async () => {
  const made = customProject(greenIf('typeof process === "undefined"'), { top: "globalThis.sceneRanHere = true;" });
  expect(await colorOf(made)).toEqual(GREEN);
  expect(globalThis.sceneRanHere).toBeUndefined();
});

test("it can import its project's files, saved as Windows saves them", async () => {
  const part = Buffer.from('\ufeffexport const word = "größe";\r\n', "utf16le");
  const made = customProject(greenIf('word === "größe"'), {
    top: 'import { word } from "./parts/word";',
    files: { "scenes/parts/word.ts": part },
  });
  expect(await colorOf(made)).toEqual(GREEN);
});

test.each([
  ["a syntax error", "const a = ;", /mine\.tsx:4:11$/, "Unexpected"],
  ["a Node module", 'import fs from "node:fs"; fs.x();', /mine\.tsx:4:16$/, 'cannot import "node:fs"'],
  [
    "a file outside the project",
    'import a from "../../outside.json"; a.x();',
    /mine\.tsx:4:15$/,
    "outside the project",
  ],
  ["an error while loading", 'throw new Error("early");', /mine\.tsx$/, "early"],
])("%s is located", async (_, top, path, message) => {
  const root = folderWith({
    "outside.json": {},
    "in/video.json": { version: 1, scenes: [{ type: "mine" }] },
    "in/scenes/mine.tsx": sceneFile("return null;", { top }),
  });
  const { problems } = await getVideo({ video: `${root}/in` });
  expect(problems).toMatchObject([{ path: expect.stringMatching(path), message: expect.stringContaining(message) }]);
});

test("it has no network", async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on("connection", () => connections++);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const host = `127.0.0.1:${server.address().port}`;
  const attempts = `const [blocked, setBlocked] = useState(false);
    useEffect(() => { const handle = delayRender();
      const socket = new Promise((open, fail) => Object.assign(new WebSocket("ws://${host}"), { onopen: open, onerror: fail }));
      Promise.allSettled([fetch("http://${host}", { mode: "no-cors" }), socket]).then((results) => {
        setBlocked(results.every(({ status }) => status === "rejected")); continueRender(handle); }); }, []);`;
  expect(await problemsOf(colorOf(customProject(attempts + greenIf("blocked"))))).toMatchObject([
    { code: "scene-network", message: expect.stringContaining(host) },
  ]);
  expect(await problemsOf(colorOf(customProject(`return <img src="http://${host}/a.png" />;`)))).toMatchObject([
    { code: expect.stringMatching(/^(asset-missing|scene-network)$/) },
  ]);
  expect(connections).toBe(0);
});

test("a frame waits for delayRender, which can read a project's data", async () => {
  const body = `const [data, setData] = useState(); const [handle] = useState(() => delayRender("data"));
    useEffect(() => { fetch(staticFile("data.json")).then((reply) => reply.json()).then((json) => { setData(json); continueRender(handle); }); }, []);`;
  expect(
    await colorOf(customProject(body + greenIf("data?.ok"), { files: { "public/data.json": { ok: true } } })),
  ).toEqual(GREEN);
});

test("a wait that times out is retried as often as it asks, and then named", async () => {
  const flaky = (retries) =>
    customProject(
      `useEffect(() => { const handle = delayRender("flaky feed", { timeoutInMilliseconds: 40, retries: ${retries} });
        if (++tries >= 3) continueRender(handle); }, []); ${greenIf("true")}`,
      { top: "let tries = 0;" },
    );
  expect(await colorOf(flaky(2))).toEqual(GREEN);
  expect(await problemsOf(colorOf(flaky(1)))).toMatchObject([
    {
      code: "scene-timeout",
      path: "scenes[0] (mine)",
      message: expect.stringContaining('delayRender("flaky feed") was not released in 40 ms, in 2 tries'),
    },
  ]);
});

test("cancelRender and a missing file each fail with their reason", async () => {
  const cancelling = customProject(
    `useEffect(() => { delayRender(); setTimeout(() => cancelRender(new Error("no data")), 5); }, []); return null;`,
  );
  expect(await problemsOf(colorOf(cancelling))).toMatchObject([
    { code: "scene-cancelled", message: expect.stringContaining("no data") },
  ]);
  const missing = customProject(`return <Img src={staticFile("logo.png")} />;`);
  expect(await problemsOf(colorOf(missing))).toMatchObject([
    { message: expect.stringContaining('"logo.png" is missing') },
  ]);
});

test("an endless loop is stopped, and the next call works", async () => {
  expect(await problemsOf(colorOf(customProject("while (frame === 25) {} return null;"), 25))).toMatchObject([
    { code: "scene-stuck", path: "scenes[0] (mine)", frame: 25, source: { file: "scenes/mine.tsx", line: 6 } },
  ]);
  expect(await colorOf(customProject(greenIf("true")))).toEqual(GREEN);
});

test("time hooks know the video's markers", async () => {
  const scenes = [
    { type: "solid", duration: 1, props: { color: "black" } },
    { type: "mine", duration: 2 },
  ];
  const made = project(
    { scenes, markers: [{ id: "cta", at: "end - 1s" }] },
    { "scenes/mine.tsx": sceneFile(greenIf('frame >= useTime("cta + 2f")')) },
  );
  expect([await colorOf(made, 61), await colorOf(made, 62)]).toEqual([[255, 0, 0, 255], GREEN]);
});

test("a user's text stays text", async () => {
  const title = '</script><img src=x onerror="document.body.remove()"> `\u2028';
  const { video } = project({ scenes: [{ type: "title-card", props: { title } }] });
  expect(new Set((await still(video, 60)).data).size).toBeGreaterThan(100);
  await expect(previewVideo({ video })).resolves.toMatchObject({ width: 320 });
});

test.each([
  ["objects", "const kept = []; for (;;) kept.push(new Array(1e6).fill(0.5));"],
  ["buffers", "const kept = []; for (;;) kept.push(new Uint8Array(1e8).fill(1));"],
])("memory that runs away in %s is stopped, and the next call works", async (_, body) => {
  const [{ code, message }] = await problemsOf(colorOf(customProject(body)));
  expect(`${code} ${message}`).toMatch(/^(browser-died|scene-memory) .*too much memory|^scene-error .*allocation/);
  expect(await colorOf(customProject(greenIf("true")))).toEqual(GREEN);
});

test("a scene draws without a required prop that it lists as unseen", async () => {
  const scene = `import { AbsoluteFill, defineScene, z } from "scenewright/scene";
export default defineScene({ description: "A test.", example: { tune: "a" }, unseen: ["tune"],
  props: z.object({ tune: z.string(), color: z.string().default("#0f0") }).refine(({ tune }) => tune.length > 0),
  component: ({ color }) => <AbsoluteFill style={{ background: color }} /> });`;
  const made = project({ scenes: [{ type: "mine", props: { tune: "waltz" } }] }, { "scenes/mine.tsx": scene });
  expect(await colorOf(made)).toEqual(GREEN);
});

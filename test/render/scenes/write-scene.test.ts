import { existsSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createVideo, getVideo, writeScene } from "../../../src/index.ts";
import { patchCode } from "../../../src/render/scenes/patch.ts";
import { readImage } from "../../support/media.ts";
import { cliJson } from "../../support/processes.ts";
import { problemsOf, project } from "../../support/project.ts";
import { sceneFile, still } from "../../support/scenes.ts";

const empty = (files = {}) => project({ scenes: [{ type: "solid", props: { color: "black" } }] }, files);
const BOX = `<div style={{ margin: 40, width: 99, height: 99, background: "red" }} />`;

test("a scene is created, patched, and kept as it was when a patch fails", async () => {
  const { video, at } = empty();
  const write = (more) => writeScene({ video, type: "box", ...more });
  const created = await write({ code: sceneFile(`return ${BOX};`) });
  expect(created).toMatchObject({ file: at("scenes/box.tsx"), findings: [] });
  expect((await readImage(created.output)).data.includes(Buffer.from([255, 0, 0, 255]))).toBe(true);

  const patched = await write({
    edits: [
      { find: '"red"', replace: '"lime"' },
      { find: "lime", replace: "blue" },
    ],
  });
  expect([
    readFileSync(patched.previous, "utf8").includes('"red"'),
    readFileSync(patched.file, "utf8").includes('"blue"'),
  ]).toEqual([true, true]);
  expect(
    (await problemsOf(write({ edits: [{ find: '"blue"', replace: "frame > 80 ? green : 'blue'" }] }))).map(
      ({ code }) => code,
    ),
  ).toEqual(["scene-error", "not-saved"]);
  expect((await write({})).code).not.toContain("green");
  await write({ draft: true, edits: [{ find: "green", replace: '"green"' }] });
  expect(readFileSync(patched.file, "utf8")).toContain('frame > 80 ? "green"');
});

test("not found and ambiguous are separate errors, which show the nearest lines", async () => {
  const code = "const a = 1;\nconst size = 40;\nconst b = 1;\n";
  expect(await problemsOf(() => patchCode(code, [{ find: "size=40", replace: "" }]))).toMatchObject([
    { code: "edit-not-found", path: "edits[0].find", hint: expect.stringContaining("> 2 | const size = 40;") },
  ]);
  expect(
    await problemsOf(() =>
      patchCode(code, [
        { find: "a =", replace: "c =" },
        { find: "= 1", replace: "" },
      ]),
    ),
  ).toMatchObject([
    { code: "edit-ambiguous", path: "edits[1].find", hint: expect.stringMatching(/> 1 \| const c.*> 3 \| const b/s) },
  ]);
});

test("a replacement is taken to the letter, and the file keeps its line ends", () => {
  fc.assert(
    fc.property(fc.string(), fc.constantFrom("\n", "\r\n"), (text, end) => {
      expect(patchCode(`one${end}two${end}three`, [{ find: "one\ntwo", replace: `$&${text}` }])).toBe(
        `$&${text}${end}three`,
      );
    }),
  );
});

test.each([
  ["a fence and chatter", `Here it is:\n\n\`\`\`tsx\n${sceneFile(`return ${BOX};`)}\n\`\`\`\nEnjoy!`, /fence/],
  [
    "forgotten imports",
    `const spring = 1;\nexport default defineScene({ description: "", props: z.object({}), example: {}, component: () => useMemo(() => <Layer x={spring}>${BOX}</Layer>, []) });`,
    /Imported Layer, defineScene, useMemo, z\./,
  ],
  [
    "Remotion and a named component",
    `import { AbsoluteFill, useCurrentFrame as useFrame } from "remotion";\nexport const MyScene: React.FC = () => <AbsoluteFill data-f={useFrame()}>${BOX}</AbsoluteFill>;`,
    /in place of remotion.*Wrapped MyScene/,
  ],
  ["a bare default function", `export default function Box() { return ${BOX}; }`, /Wrapped Box/],
  ["a bare default arrow", `export default () => ${BOX};`, /Wrapped/],
  [
    "a scene that is not the default export",
    sceneFile(`return ${BOX};`).replace("export default", "export const scene ="),
    /default export/,
  ],
])("%s is mended with no model", async (_, code, note) => {
  const { mended, findings } = await writeScene({ video: empty().video, type: "box", code });
  expect([mended.join(" "), findings]).toEqual([expect.stringMatching(note), []]);
});

test("a bank scene is copied out, from the command line, before the video exists", async () => {
  const { at } = empty();
  const { code, file } = await cliJson([
    "write-scene",
    at("new/video.json"),
    "my-count",
    "--from",
    "count-up",
    "--props",
    '{"value": 7}',
  ]);
  expect([file, code]).toEqual([at("new/scenes/my-count.tsx"), readFileSync("scene-bank/scenes/count-up.tsx", "utf8")]);
  await createVideo({
    video: at("new/video.json"),
    manifest: { version: 1, scenes: [{ type: "my-count", props: { value: 7 } }] },
  });
});

test("prepare computes props and a duration once, from a project's file", async () => {
  const code = sceneFile(`return <AbsoluteFill style={{ background: props.color }} />;`, {
    props: "{ color: z.string().optional() }",
  }).replace(
    "example: {},",
    `example: {}, prepare: async () => { const data = await (await fetch(staticFile("data.json"))).json(); return { props: { color: data.color }, duration: data.seconds }; },`,
  );
  const { video } = project(
    { scenes: [{ type: "mine" }] },
    { "scenes/mine.tsx": code, "assets/data.json": { color: "#0f0", seconds: 1.5 } },
  );
  expect([(await getVideo({ video })).timeline.frames, (await still(video, 9)).at(9, 9)]).toEqual([
    45,
    [0, 255, 0, 255],
  ]);
});

/** The fault is on the line that ends in `//!`. A runtime fault also names its frame. */
const BROKEN = [
  ["an unclosed tag", `return <div><span>Hi</div>; //!`, /closing "div" tag/],
  ["two roots", `return <b /><i />; //!`, /Unexpected/],
  ["an HTML comment", `return <div><!-- note --></div>; //!`, /Expected|Unexpected/],
  ["a name declared twice", `const size = 1;\nconst size = 2; //!`, /already been declared/],
  ["await in a component", `const data = await fetch("a"); //!`, /await/],
  ["an animation library", `require("framer-motion"); //!`, /cannot import "framer-motion".*interpolate or spring/s],
  ["a Remotion package that we lack", `require("@remotion/transitions"); //!`, /cannot import/],
  ["a stylesheet", `require("./style.css"); //!`, /no file/],
  [
    "a name that the runtime lacks",
    `return <Sequenc />; //!`,
    /has no "Sequenc".*"Sequence"/s,
    undefined,
    'import { Sequenc } from "scenewright/scene";',
  ],
  ["an undeclared name", `return <b>{fps}</b>; //!`, /fps is not defined/, 0],
  ["Node's globals", `return <b>{process.env.NAME}</b>; //!`, /process is not defined.*no Node/s, 0],
  [
    "an index past the end, late on",
    `const words = ["a", "b"];\nreturn <b>{words[Math.floor(frame / 30)].length}</b>; //!`,
    /Cannot read properties of undefined.*index/s,
    60,
  ],
  ["a prop that the schema lacks", `return props.items.map(String); //!`, /reading 'map'/, 0],
  ["use before declaration", `const a = b + 1; //!\nconst b = 1;`, /before initialization/, 0],
  ["stops that fall", `interpolate(frame, [30, 0], [0, 1]); //!`, /must be above the last/, 0],
  ["stops that do not match", `interpolate(frame, [0, 10, 20], [0, 1]); //!`, /3 stops/, 0],
  ["units in a range", `interpolate(frame, [0, 10], ["0px", "9px"]); //!`, /"0px" is neither/, 0],
  ["a spring with no fps", `spring({ frame }); //!`, /fps must be above 0/, 0],
  [
    "a division by zero",
    `return <Bad />;`,
    /<Layer x> must be a finite number, got NaN/,
    0,
    `const Bad = () => <Layer x={0 / 0} />; //!`,
  ],
  [
    "a style as a string",
    `return <Bad />;`,
    /style was given as a string/,
    0,
    `const Bad = () => <b style="color: red" />; //!`,
  ],
  ["an object as a child", `return <Bad />;`, /an object was rendered/, 0, `const Bad = () => <b>{{ a: 1 }}</b>; //!`],
  ["a hook in a condition", `useRef(0);\nif (frame > 10) useMemo(() => 1, []); //!`, /more hooks ran/, 11],
  [
    "a hook outside a component",
    `return null;`,
    /top of a component/,
    undefined,
    `const early = useCurrentFrame(); //!`,
  ],
  [
    "a sequence of no length",
    `return <Bad />;`,
    /durationInFrames> must be above 0/,
    0,
    `const Bad = () => <Sequence durationInFrames={0} />; //!`,
  ],
  ["a file that is not there", `return <img src={staticFile("logo.png")} />; //!`, /"logo.png" is missing/, 0],
  [
    "a wait that never ends",
    `useState(() => delayRender("data", { timeoutInMilliseconds: 30 })); //!`,
    /delayRender\("data"\)/,
    0,
  ],
  [
    "an error in a promise",
    `useEffect(() => { delayRender(); Promise.resolve().then(() => JSON.parse("{")); }, []); //!`,
    /JSON/,
    0,
  ],
];

test.each(BROKEN)("%s is located", async (_, body, message, frame?, top = "") => {
  const { video, at } = empty();
  const code = sceneFile(`\n${body}\n`, { top });
  const [problem] = await problemsOf(writeScene({ video, type: "mine", code }));
  const line = code.split("\n").findIndex((text) => text.endsWith("//!")) + 1;
  expect(`${problem.message} ${problem.hint}`).toMatch(message);
  expect([problem.source, problem.frame]).toMatchObject([
    {
      file: "scenes/mine.tsx",
      line,
      column: expect.any(Number),
      excerpt: expect.stringMatching(/^> .*\/\/!\n +\| +\^/m),
    },
    frame,
  ]);
  expect(existsSync(at("scenes/mine.tsx"))).toBe(false);
});

test("an example that does not suit its own schema is named", async () => {
  const code = sceneFile("return null;", { props: "{ word: z.string() }" });
  expect((await problemsOf(writeScene({ video: empty().video, type: "mine", code })))[0]).toMatchObject({
    code: "missing",
    path: "example.word",
  });
});

const one = (scene) => ({ version: 1, scenes: [{ type: "title-card", props: { title: "Hi" }, ...scene }] });

test.each([
  ["props beside the type", one({ props: undefined, title: "Hi" }), "scenes[0].title", /props/],
  ["Remotion's name for a length", one({ durationInFrames: 90 }), "scenes[0].durationInFrames", /"duration"/],
  ["a type in camel case", one({ type: "TitleCard" }), "scenes[0].type", /"title-card"/],
  [
    "a percentage as text",
    one({ type: "bar-chart", props: { data: [{ label: "A", value: "12%" }] } }),
    "scenes[0].props.data[0].value",
    /Write 12.*"unit"/,
  ],
  [
    "items as one string",
    one({ type: "bullet-list", props: { items: "a, b" } }),
    "scenes[0].props.items",
    /square brackets/,
  ],
  ["an invented transition", one({ transition: "crossfade" }), "scenes[0].transition", /"fade"/],
  ["an aspect ratio as the format", { ...one({}), format: "9:16" }, "format", /reel|short/],
  ["a size at the top", { ...one({}), width: 1920 }, "width", /format/],
  [
    "a colour that is a mood",
    { ...one({}), style: { colors: { accent: "sunset" } } },
    "style.colors.accent",
    /CSS colour/,
  ],
  [
    "a font that is not bundled",
    { ...one({}), style: { fonts: { display: "Helvetica" } } },
    "style.fonts.display",
    /Inter/,
  ],
  [
    "an overlay after the end",
    { ...one({ duration: 2 }), overlays: [{ type: "lower-third", start: 90, props: { name: "A" } }] },
    "overlays[0].start",
    /ends at 2 s/,
  ],
  [
    "a placeholder for a file",
    one({ type: "image", props: { src: "path/to/image.jpg" } }),
    "scenes[0].props.src",
    /no file at/,
  ],
])("a manifest with %s is located", async (_, manifest, path, advice) => {
  const problem = (await problemsOf(createVideo({ manifest: JSON.parse(JSON.stringify(manifest)) }))).find(
    (found) => found.path === path,
  );
  expect(`${problem?.message} ${problem?.hint}`).toMatch(advice);
});

test("a copy brings the drawings of its example, and asks for a photo that the bank does not have", async () => {
  const { video, at } = empty();
  await writeScene({ video, type: "my-logo", from: "corner-logo" });
  expect(readFileSync(at("samples/logo.svg"))).toEqual(readFileSync("scene-bank/samples/logo.svg"));
  const [problem] = await problemsOf(writeScene({ video, type: "my-image", from: "image" }));
  expect(problem).toMatchObject({ path: "example.src", hint: expect.stringContaining("Send props") });
});

import { expect, test } from "vitest";
import { checkVideo, editVideo, previewVideo } from "../../../src/index.ts";
import { ffmpeg, noise, swatch } from "../../support/media.ts";
import { cli } from "../../support/processes.ts";
import { project } from "../../support/project.ts";
import { customProject } from "../../support/scenes.ts";

const top = `const at = (left, top, more) => ({ position: "absolute", left, top, fontSize: 20, whiteSpace: "nowrap", ...more });`;
const custom = (jsx, options = {}) => customProject(`return ${jsx};`, { top, ...options });
const findingsOf = async ({ video }) => (await checkVideo({ video })).findings;
const card = (props, more = {}) => ({ id: "card", type: "title-card", props, ...more });

test.each([
  ["text-clipped", `<div style={at(40, 60, { width: 50, overflow: "hidden" })}>Far too long</div>`],
  ["text-clipped", `<Layer clip={{ bottom: "50%" }} style={at(40, 60)}>Halved</Layer>`],
  ["text-overflow", `<div style={at(280, 60)}>Off the edge</div>`],
  ["text-overflow", `<div style={at(40, 60, { width: 50, background: "navy" })}>Spills out</div>`],
  ["text-overlap", `<><div style={at(40, 60)}>First</div><div style={at(50, 66)}>Second</div></>`],
  ["outside-safe-area", `<div style={at(4, 60)}>Edge</div>`],
  ["text-too-small", `<Layer scale={0.15} style={at(40, 60)}>Tiny</Layer>`],
  ["low-contrast", `<div style={at(40, 60, { color: "#333" })}>Dim</div>`],
  ["low-contrast", `<Layer opacity={0.32} style={at(40, 60, { color: "#bbb" })}>Faded</Layer>`],
  ["missing-glyph", `<div style={at(40, 60)}>A {"\\u{10abcd}"} 日本 🎉</div>`],
  ["blank-scene", `<div style={at(40, 60, { opacity: 0 })}>Gone</div>`],
  ["scene-error", `frame > 20 ? null.boom : <div style={at(40, 60)}>Fine</div>`],
])("%s: %s", async (code, jsx) => {
  expect((await findingsOf(custom(jsx))).map((finding) => finding.code)).toEqual([code]);
});

test.each([
  [
    "an entrance from outside the frame, through a mask",
    `<Layer clip style={at(40, 60)}><Layer x={-200 * Math.max(0, 1 - frame / 15)}>Hello</Layer></Layer>`,
  ],
  [
    "tight lines whose boxes overlap and whose letters do not",
    `<><div style={at(40, 60)}>ONE</div><div style={at(40, 77)}>TWO</div></>`,
  ],
  [
    "decoration",
    `<><div aria-hidden style={at(290, 60, { color: "#111" })}>Ghost</div><div style={at(40, 60)}>Real</div></>`,
  ],
  ["texts in one place at different times", `<div style={at(40, 60)}>{frame < 30 ? "Before" : "After"}</div>`],
])("no finding for %s", async (_, jsx) => {
  expect(await findingsOf(custom(jsx))).toEqual([]);
});

test("a finding says where and when, and an error makes the command exit 1", async () => {
  const { video } = custom(`<Sequence from={30}><div style={at(300, 60)}>Off the edge</div></Sequence>`, {
    duration: 3,
  });
  const { status, stdout } = await cli(["check", video, "--json"]);
  const [{ scene, time, box, severity }] = JSON.parse(stdout).findings;
  expect([status, scene, severity, box.x, time >= 1 && time < 3]).toEqual([1, "mine", "error", 300, true]);
  expect(box.y).toBeGreaterThanOrEqual(60);
  expect(box.y + box.height).toBeLessThanOrEqual(86);
});

test("a missing glyph is named", async () => {
  const [{ message }] = await findingsOf(project({ scenes: [card({ title: "Hi 日本語 한글 🎉 \u{10abcd}" })] }));
  expect(message.match(/U\+\w+/g)).toEqual(["U+10ABCD"]);
});

test("contrast is measured against the photo that is really behind, and over alpha against any footage", async () => {
  const over = async (color) => {
    const manifest = {
      scenes: [{ type: "image", duration: 2, props: { src: "a.png" } }],
      overlays: [{ type: "mine", duration: 2 }],
    };
    const made = custom(`<div style={at(40, 60)}>Words</div>`, { manifest, files: { "a.png": await swatch(color) } });
    return (await findingsOf(made)).map(({ code }) => code).sort();
  };
  expect([await over("#eee"), await over("#123")]).toEqual([["image-upscaled", "low-contrast"], ["image-upscaled"]]);
  const bare = (style) =>
    findingsOf(custom(`<div style={at(40, 60, ${style})}>Words</div>`, { manifest: { transparent: true } }));
  expect([await bare("{}"), await bare('{ background: "#000d" }')]).toMatchObject([[{ code: "no-backing" }], []]);
});

test("the portrait safe area is where the apps draw", async () => {
  const manifest = { format: { width: 180, height: 320 } };
  const high = await findingsOf(custom(`<div style={at(40, 220)}>Hi</div>`, { manifest }));
  const low = await findingsOf(custom(`<div style={at(40, 270)}>Hi</div>`, { manifest }));
  expect([high, low]).toMatchObject([
    [],
    [{ code: "outside-safe-area", message: expect.stringContaining("the apps") }],
  ]);
});

test("a platform's length limit", async () => {
  const scenes = (count) => Array(count).fill({ type: "solid", duration: 7.5, props: { color: "red" } });
  const { video } = project({ format: "x", scenes: scenes(19) });
  const { findings } = await previewVideo({ video, at: 0 });
  expect(findings).toMatchObject([{ code: "too-long-for-platform", message: expect.stringContaining("142.5 s") }]);
});

const third = (id, more = {}) => ({
  id,
  type: "lower-third",
  duration: 4,
  props: { name: "Ada Lovelace", role: "Mathematician" },
  ...more,
});
const sentence = "Nobody could read all of these fourteen words in so very short a time";

test.each([
  ["text-too-brief", { scenes: [card({ title: sentence }, { duration: 1.5 })] }],
  ["frozen-scene", { scenes: [card({ title: "Still" }, { duration: 14 })] }],
  ["frozen-scene", { scenes: [{ type: "image", duration: 12, props: { src: "photo.png" } }] }],
  ["frozen-scene", { scenes: [{ type: "footage", duration: 4, props: { src: "clip.mp4" } }] }],
  [
    "low-contrast",
    { style: { colors: { background: "#ffffff", text: "#dddddd" } }, scenes: [card({ title: "Faint" })] },
  ],
  ["text-overlap", { overlays: [third("one"), third("two", { start: 1 })] }],
  ["asset-missing", { scenes: [{ type: "image", props: { src: "foto.png" } }] }],
  ["unknown-scene", { scenes: [{ type: "titlecard", props: { title: "Hi" } }] }],
  ["unknown-key", { scenes: [card({ titel: "Hi" })] }],
  ["unknown-transition", { scenes: [card({ title: "Hi" }, { transition: "fdae" })] }],
])("the fix for %s mends it", async (code, manifest) => {
  const made = project(manifest, { "photo.png": await noise(320, 180).png().toBuffer() });
  if (JSON.stringify(manifest).includes("clip.mp4"))
    ffmpeg(["-f", "lavfi", "-i", "testsrc2=320x180:d=1", "clip.mp4"], made.folder);
  const [finding] = await findingsOf(made);
  expect(finding).toMatchObject({ code, fix: { op: expect.any(String) } });
  await editVideo({ video: made.video, edits: [finding.fix] });
  expect(await findingsOf(made)).toEqual([]);
});

test("a preview carries the findings of the scenes that it shows", async () => {
  const { video } = project({
    scenes: [card({ title: "Fine" }, { id: "good" }), card({ title: sentence }, { id: "bad", duration: 1.5 })],
  });
  expect((await previewVideo({ video, at: "good" })).findings).toEqual([]);
  expect((await previewVideo({ video })).findings).toMatchObject([{ code: "text-too-brief", scene: "bad" }]);
});

test("type that is revealed by letter is read as words, and a highlight by its own colours", async () => {
  const scenes = [
    card({ title: "Ridgeline maps", emphasis: "Ridgeline maps", reveal: "character" }, { duration: 2.5 }),
  ];
  expect(await findingsOf(project({ style: "bold", scenes }))).toEqual([]);
  const style = { base: "bold", colors: { onAccent: "#ffffff" } };
  expect(await findingsOf(project({ style, scenes }))).toMatchObject([
    { code: "low-contrast", message: expect.stringContaining('"Ridgeline maps"') },
  ]);
});

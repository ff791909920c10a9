import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { renderVideo } from "../../src/index.ts";
import { swatch } from "../support/media.ts";
import { cliJson } from "../support/processes.ts";
import { project } from "../support/project.ts";
import { sceneFile } from "../support/scenes.ts";

const FONTS = ["inter", "fraunces", "fredoka"].map((name) =>
  readFileSync(`node_modules/@fontsource-variable/${name}/files/${name}-latin-wght-normal.woff2`),
);
const COLORS = ["red", "teal", "gold"];
const SWATCHES = await Promise.all(COLORS.map(swatch));

/** Every part of the video has three states, and an edit takes one part out of its first. */
const PARTS = ["props", "style", "order", "timing", "asset", "code", "import", "font", "captions"];

function filesAt(state) {
  const scenes = [
    { id: "card", type: "title-card", duration: `${5 + state.timing}f`, props: { title: `Title ${state.props}` } },
    { type: "mine", duration: "4f", transition: { type: "fade", duration: "2f" } },
    { type: "image", duration: "2f", props: { src: "assets/a.png" } },
  ];
  const body = `return <Layer x={frame * ${5 + state.code} + useTime("card.end")}><h1 style={{ color }}>Mine</h1>
    <Img src={staticFile("a.png")} /></Layer>;`;
  return {
    "video.json": JSON.stringify({
      version: 1,
      format: { width: 160, height: 90 },
      style: { colors: { background: ["#000", "#123", "#fff"][state.style] }, fonts: { display: "own.woff2" } },
      scenes: [...scenes.slice(state.order), ...scenes.slice(0, state.order)],
      captions: "words.srt",
    }),
    "words.srt": `1\n00:00:00,000 --> 00:00:00,100\nWord ${state.captions}\n`,
    "own.woff2": FONTS[state.font],
    "assets/a.png": SWATCHES[state.asset],
    "scenes/mine.tsx": sceneFile(body, { top: 'import { color } from "../color.ts";' }),
    "color.ts": `export const color = "${COLORS[state.import]}";`,
  };
}

test("after any run of edits, a render from the cache equals a cold one", async () => {
  const state = Object.fromEntries(PARTS.map((part) => [part, 0]));
  const { video, at } = project({}, filesAt(state));
  const rendered = async (options) => {
    const { output, segments } = await renderVideo({ video, quality: "draft", ...options });
    return { bytes: readFileSync(output), segments };
  };
  // Each kind of edit once, in a seeded order. It cannot shrink, since each step builds on the cache of the last.
  const [edits] = fc.sample(
    fc.tuple(fc.shuffledSubarray(PARTS, { minLength: PARTS.length }), fc.infiniteStream(fc.constantFrom(1, 2))),
    1,
  );
  let before = await rendered();
  let reused = 0;
  for (const part of edits[0]) {
    state[part] = edits[1].next().value;
    for (const [name, content] of Object.entries(filesAt(state))) writeFileSync(at(name), content);
    const warm = await rendered();
    expect(warm.bytes.equals(before.bytes), `the edit to ${part} shows`).toBe(false);
    expect(warm.bytes.equals((await rendered({ cache: false })).bytes), `after the edit to ${part}`).toBe(true);
    [before, reused] = [warm, reused + warm.segments.cached];
  }
  expect(reused, "the cache was used").toBeGreaterThan(0);

  // This process also keeps layers in memory, and a new one does not.
  const fresh = await cliJson(["render", video, "--quality", "draft", "--no-cache", "-o", at("fresh.mp4")]);
  expect(readFileSync(fresh.output).equals(before.bytes)).toBe(true);
});

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { renderVideo } from "../../../src/index.ts";
import { ffmpeg, gap, readImage } from "../../support/media.ts";
import { project } from "../../support/project.ts";
import { sceneFile } from "../../support/scenes.ts";

const RED = [255, 0, 0];
const BLUE = [0, 0, 255];

/** Renders two frames, and returns the second. */
async function render(manifest, files, prepare?) {
  const timed = (entries) => entries?.map((entry) => ({ duration: "2f", ...entry }));
  const entries = { scenes: timed(manifest.scenes), overlays: timed(manifest.overlays) };
  const { video, folder, at } = project({ format: { width: 200, height: 200, fps: 10 }, ...entries }, files);
  prepare?.(folder);
  const { output, notices = [] } = await renderVideo({ video, output: at("frames"), format: "png" });
  return { notices: notices.join("\n"), at: (await readImage(join(output, readdirSync(output)[1]))).at };
}

test("ids, rules and keyframes belong to one entry", async () => {
  const body = `const { color, left } = props;
    useLayoutEffect(() => { document.getElementById("found").style.background = color; }, [frame]);
    return <div id="stage" style={{ position: "absolute", left }}>
      <style>{\`:root { --ink: \${color} } div div, svg { display: block; width: 100px; height: 20px }
        .rule, .unused::after { background: \${color} } #named { background: \${color} } .variable { background: var(--ink) }
        @keyframes tint { from, to { background: \${color} } } .tinted { animation: tint var(--time, 9s) } .used { fill: \${color} } .shape { fill: url(#paint) }\`}</style>
      <div className="rule" /><div id="named" /><div className="variable" /><div className="tinted" />
      <div style={{ animation: "tint 9s" }} /><div id="found" />
      <svg><linearGradient id="paint"><stop stopColor={color} /></linearGradient><rect width="100" height="20" fill="url(#paint)" />
        <defs><rect id="shape" className="used" width="100" height="20" /><clipPath id="clip"><rect x={left / 10} width="90" height="20" /></clipPath></defs></svg>
      <Layer><svg><use href="#shape" clipPath="url(#clip)" /></svg></Layer>
      <Layer><svg><rect className="shape" width="100" height="20" /></svg></Layer>
    </div>;`;
  const { at } = await render(
    {
      scenes: [{ type: "chip", props: { color: "red", left: 0 } }],
      overlays: [{ type: "chip", props: { color: "blue", left: 100 } }],
    },
    { "scenes/chip.tsx": sceneFile(body, { props: "{ color: z.string(), left: z.number() }" }) },
  );
  for (let row = 0; row < 9; row++) {
    expect(gap(at(50, 20 * row + 10), RED), `row ${row} of the scene`).toBe(0);
    expect(gap(at(195, 20 * row + 10), BLUE), `row ${row} of the overlay`).toBe(0);
  }
});

const box = (top, css) => `position: absolute; left: 0; top: ${top}px; width: 200px; height: 50px; ${css}`;
const react = (...boxes) =>
  sceneFile(
    `return <>${boxes.map((css, index) => `<style>{".b${index} { ${css} }"}</style><div className="b${index}" />`).join("")}</>;`,
  );
const html = (name, ...boxes) => ({
  [`scenes/${name}/scene.json`]: JSON.stringify({ description: "A test.", slots: {}, example: {} }),
  [`scenes/${name}/index.html`]: boxes.map((css) => `<div style="${css}"></div>`).join(""),
});
const DIFFERENCE = "background: white; mix-blend-mode: difference";
const INVERT = "backdrop-filter: invert(1)";
const overFootage = (types, files) =>
  render(
    { scenes: [{ type: "footage", props: { src: "blue.mp4" } }], overlays: types.map((type) => ({ type })) },
    files,
    (folder) =>
      ffmpeg(["-f", "lavfi", "-i", "color=blue:s=200x200:r=10:d=1", "-pix_fmt", "yuv420p", "blue.mp4"], folder),
  );

test("React overlays blend with footage and with each other, and keep their order", async () => {
  const { at } = await overFootage(["lower", "upper", "plain"], {
    "scenes/lower.tsx": react(
      box(0, DIFFERENCE),
      box(50, INVERT),
      box(100, "height: 100px; background: red; z-index: 9"),
    ),
    "scenes/upper.tsx": react(box(100, `${DIFFERENCE}; z-index: -1`), box(150, "background: white; z-index: 9")),
    "scenes/plain.tsx": react(box(150, "background: lime")),
  });
  const expected = [
    [255, 255, 0],
    [255, 255, 0],
    [0, 255, 255],
    [0, 255, 0],
  ];
  for (const [row, color] of expected.entries())
    expect(gap(at(99, 50 * row + 25), color), `row ${row}`).toBeLessThan(6);
});

test("HTML overlays blend with footage, and one that cannot is named", async () => {
  const { at, notices } = await overFootage(["frost", "tint", "mixed"], {
    ...html("frost", box(0, INVERT)),
    ...html("tint", box(50, DIFFERENCE)),
    ...html("mixed", box(100, DIFFERENCE), box(150, "background: red")),
  });
  for (const y of [25, 75]) expect(gap(at(99, y), [255, 255, 0]), `at ${y}`).toBeLessThan(6);
  expect(gap(at(99, 175), RED)).toBe(0);
  expect(notices.match(/"\w+"(?= mixes)/g)).toEqual(['"mixed"']);
});

test("a backdrop filter over alpha gets a notice", async () => {
  const { notices } = await render(
    { overlays: [{ type: "frost" }] },
    html("frost", box(0, `${INVERT}; background: #fff4`)),
  );
  expect(notices).toMatch(/"frost" has a blend mode or backdrop filter, and the video is transparent/);
});

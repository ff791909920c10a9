import { readdirSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { psnr } from "../../scripts/psnr.ts";
import { paintsOf } from "../../src/core/protocol/display-list.ts";
import { segmentAt } from "../../src/core/timeline/segments.ts";
import { renderVideo } from "../../src/index.ts";
import { resolveVideo } from "../../src/project/resolve/resolve-video.ts";
import { readFrames, withShot } from "../../src/render/frames/frames.ts";
import { gap, readImage } from "../support/media.ts";
import { folderWith, task } from "../support/project.ts";
import { customProject, sceneFile } from "../support/scenes.ts";

const TOP = `const card = { width: 200, padding: 20, margin: 30, background: "#e0201c", borderRadius: 16, fontSize: 40, fontWeight: 700 };
const fullFrame = (background) => ({ position: "absolute", inset: 0, background });
const at = (left, top) => ({ position: "absolute", left, top });`;

/** Each is drawn at frames 1 to 3, where `t` is a third, two thirds and 1. */
const CASES = {
  "a move and a fade": `<Layer x={100.4 * t} y={33.3 * t} opacity={t} style={card}>Move</Layer>`,
  "a slow drift": `<Layer subpixel x={t} y={t / 2} style={card}>Drift</Layer>`,
  "scale and rotation about a corner": `<Layer scale={0.4 + 1.3 * t} rotate={20 * t} origin="left top" style={card}>Turn</Layer>`,
  "skew and unequal scale": `<Layer skewX={-12 * t} scaleX={0.5 + t} style={card}>Lean</Layer>`,
  blur: `<Layer blur={6 * t} style={card}>Soft <Layer x={30 * t}>inner</Layer></Layer>`,
  "an inset clip": `<Layer clip={{ right: (90 - 80 * t) + "%", top: 5, radius: 12 }} style={card}>Wipe</Layer>`,
  "polygon, circle and path clips": `<><Layer clip={"polygon(0 0, " + 100 * t + "% 0, 30px 100%)"} style={card}>A</Layer>
    <Layer clip={"circle(" + 60 * t + "px at 20% 50%)"} style={card}>B</Layer>
    <Layer clip={'path("M0 0L' + 200 * t + ' 20Q50 90 0 60Z")'} style={{ ...card, ...at(300, 0) }}>C</Layer></>`,
  "a faded group whose parts overlap": `<Layer opacity={t / 2} style={card}>Under<Layer x={50} y={-60} style={{ ...card, background: "#4acbdd" }}>Over</Layer></Layer>`,
  "layers nested under a scale": `<Layer scale={1 + t / 2} style={{ ...card, margin: 70.3 }}><Layer y={10 * t}>One<Layer x={20 * t}>Two</Layer></Layer></Layer>`,
  "a mask made with overflow": `<div style={{ ...card, overflow: "hidden", border: "4px solid white" }}><Layer y={80 - 70 * t} x={-40} style={{ background: "blue" }}>Rise</Layer></div>`,
  "a layer that clips its own children": `<Layer x={40 * t} style={{ ...card, overflow: "hidden" }}>A<Layer x={180 * t} style={{ background: "blue" }}>Inside</Layer></Layer>`,
  "layers under a plain transform and opacity": `<div style={{ transform: "rotate(" + 9 * t + "deg)", opacity: 0.7 }}><Layer x={50 * t} style={card}>Held</Layer></div>`,
  "a filter that cannot be lifted, above a sibling": `<><Layer x={20 * t} style={card}>Below</Layer><Layer y={-70} style={{ ...card, filter: "hue-rotate(90deg)" }}>Above</Layer></>`,
  "z-index": `<><div style={{ ...card, ...at(40, 30), zIndex: 3, background: "green" }}>Top</div><Layer x={60 * t} style={card}>Under</Layer></>`,
  "shadows, outlines and pseudo-elements": `<><style>{".tag::after { content: 'new'; position: absolute; left: 230px; color: yellow }"}</style>
    <Layer x={9 * t} className="tag" style={{ ...card, boxShadow: "20px 20px 30px #4acbdd", outline: "3px solid white", outlineOffset: 9, textShadow: "0 60px 4px white" }}>Glow</Layer></>`,
  "inherited colour that changes": `<div style={{ color: interpolate(t, [0, 1], ["white", "blue"]) }}><Layer style={card}>Tint</Layer></div>`,
  "a counter that pushes its neighbour": `<div style={{ display: "flex", fontSize: 60 }}><Layer>{10 ** frame}</Layer><Layer opacity={t}>units</Layer></div>`,
  "a drawn path with a gradient": `<Layer x={30}><svg width="400" height="300" style={{ overflow: "visible" }}><linearGradient id="g"><stop stopColor="red" /><stop offset={t} stopColor="blue" /></linearGradient>
    <path d="M0 250L200 30L430 250" fill="none" stroke="url(#g)" strokeWidth="24" pathLength="1" strokeDasharray={t + " 1"} /></svg></Layer>`,
  "a drawn path": `<Layer x={30.5 * t} style={at(20.4, 10.7)}><svg width="400" height="300"><path d="M0 250C90 0 200 30 430 250" fill="none" stroke="#4acbdd" strokeWidth="12" pathLength="1" strokeDasharray={t + " 1"} /></svg></Layer>`,
  "a ring that fills, in a view box": `<Layer scale={1.3} style={at(99.5, 60)}><svg width="200" height="200" viewBox="-5 -5 10 10" style={{ overflow: "visible" }}><g transform="rotate(-90)" strokeLinecap="round">
    <circle r="5" fill="#e0201c80" stroke="white" strokeOpacity="0.3" /><circle r="5" fill="none" stroke="gold" opacity="0.8" strokeDasharray="31.4" strokeDashoffset={30 - 25 * t} /></g></svg></Layer>`,
  "marching dashes on lines": `<Layer style={{ padding: 20 }}><svg width="500" height="300" stroke="white" strokeWidth="9" strokeLinejoin="bevel" strokeDasharray="30 12 4" strokeDashoffset={-25 * t}>
    <line x1="5%" y1="20" x2="90%" y2="60" /><polyline points="10,100 200,280 240,90 20,250" fill="teal" fillRule="evenodd" /></svg></Layer>`,
  "a drawn path beside text": `<Layer><svg width="400" height="300"><text y="50" fill="white" fontSize="40">Up</text><path d="M0 250H400" stroke="red" strokeWidth="20" strokeDasharray={300 * t + " 400"} /></svg></Layer>`,
  "a canvas": `<Layer x={20}><canvas ref={(canvas) => { const c = canvas?.getContext("2d"); if (c) { c.clearRect(0, 0, 300, 150); c.fillStyle = "red"; c.fillRect(0, 0, 200 * t, 99); } }} /></Layer>`,
  WebGL: `<Layer x={20}><canvas ref={(canvas) => { if (canvas) { const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true }); gl.clearColor(t, 0.5, 0, 1); gl.clear(gl.COLOR_BUFFER_BIT); } }} /></Layer>`,
  "a strip far wider than the frame": `<Layer x={-9000 * t} style={{ whiteSpace: "nowrap", fontSize: 80, width: 20000 }}>{"ticker tape ".repeat(45)}</Layer>`,
  "blend modes": `<><div style={card}>Base</div><Layer y={-80} x={60 * t} style={{ ...card, background: "#4acbdd", mixBlendMode: "difference" }}>Mix</Layer></>`,
  "a photo in a rounded frame, and one under a filter": `<><Layer x={30 * t} style={{ ...card, height: 120, overflow: "hidden" }}><Photo src="a.png" /></Layer>
    <div style={{ ...card, height: 90, position: "relative", filter: "grayscale(1)" }}><Photo src="a.png" fit="contain" /></div></>`,
  "an image element and a CSS background": `<><Layer y={20 * t}><Img src={staticFile("a.png")} width={120} /></Layer>
    <Layer style={{ ...card, background: "url(" + staticFile("a.png") + ")" }}>On top</Layer></>`,
  "a background over other layers": `<><Layer x={9 * t} style={card}>Hidden</Layer><Layer opacity={frame === 2 ? 0.5 : 1} x={frame === 3 ? 40 : 0} style={fullFrame("linear-gradient(red, blue)")} /></>`,
  "a background with holes": `<><Layer x={99 * t} style={card}>Seen</Layer><Layer style={fullFrame("linear-gradient(transparent, blue)")} /><Layer style={{ ...fullFrame("teal"), borderRadius: "50%" }} /></>`,
  "no layer at all": `<h1 style={{ marginLeft: 100 * t, opacity: t }}>Plain</h1>`,
};

const picture = await sharp(
  Buffer.from(
    '<svg width="90" height="60"><rect width="90" height="60" fill="teal"/><circle cx="45" cy="30" r="20" fill="gold"/></svg>',
  ),
)
  .png()
  .toBuffer();

function draw(video, capture) {
  return readFrames(video, segmentAt(video, 0, 4), { capture, frames: [1, 2, 3] }, task, (rgba) => Buffer.from(rgba));
}

const ALL = sceneFile(
  `const t = frame / 3; return [${Object.values(CASES).map((jsx) => `() => ${jsx}`)}][props.index]();`,
  { top: TOP, props: "{ index: z.number() }" },
);
const folder = folderWith({ "scenes/all.tsx": ALL, "a.png": picture });

test.each(Object.keys(CASES).map((name, index) => [name, index]))("layers match a screenshot: %s", async (_, index) => {
  const manifest = {
    version: 1,
    format: { width: 640, height: 360 },
    overlays: [{ type: "all", duration: "4f", props: { index } }],
  };
  const video = await resolveVideo(manifest, folder, task);
  const layered = await draw(video, "layers");
  const plain = await draw(video, "frames");
  for (const [frame, pixels] of plain.entries())
    expect(psnr(layered[frame], pixels), `frame ${frame + 1}`).toBeGreaterThanOrEqual(40);
  expect(Buffer.from(plain[0]).equals(plain[2]), "the case moves").toBe(false);
});

test.each([
  ["a drawn path", true],
  ["a ring that fills, in a view box", true],
  ["marching dashes on lines", true],
  ["a drawn path with a gradient", false],
  ["a drawn path beside text", false],
])("%s is described as shapes: %s", async (name, described) => {
  const overlays = [{ type: "all", duration: "4f", props: { index: Object.keys(CASES).indexOf(name) } }];
  const video = await resolveVideo({ version: 1, overlays }, folder, task);
  const [{ displayList }] = await withShot(video, segmentAt(video, 0, 4), task, (page) =>
    page.call("list", { frame: 2, last: 2 }),
  );
  expect(Array.from(paintsOf(displayList), ({ vector }) => vector !== undefined)).toEqual([described]);
});

test("the backdrop is left out under a scene's own background, and only there", async () => {
  const { folder: own } = customProject(
    `return <AbsoluteFill style={{ background: frame ? "#0008" : "radial-gradient(red, blue)" }} />;`,
  );
  const video = await resolveVideo({ version: 1, style: "bold", scenes: [{ type: "mine" }] }, own, task);
  const counts = await withShot(video, segmentAt(video, 0, 2), task, async (page) => {
    const count = async (frame) =>
      [...paintsOf((await page.call("list", { frame, last: frame }))[0].displayList)].length;
    return [await count(0), await count(1)];
  });
  expect(counts[0]).toBe(1);
  expect(counts[1]).toBeGreaterThan(1);
});

test("a custom scene that layers would draw wrongly is captured frame by frame, with a notice", async () => {
  // A rule that is added through the object model is one that the page cannot see in its markup.
  const top = `const sheet = new CSSStyleSheet(); sheet.replaceSync(".mix { mix-blend-mode: difference }"); document.adoptedStyleSheets = [sheet];`;
  const body = `return <AbsoluteFill style={{ background: "white" }}><Layer className="mix" x={frame} style={{ width: 99, height: 99, background: "red" }} /></AbsoluteFill>;`;
  const { video, at } = customProject(body, { top, duration: "3f" });
  const { output, notices } = await renderVideo({ video, output: at("frames"), format: "png" });
  expect(notices.join()).toContain('"mine" looks different as flat layers');
  expect(gap((await readImage(join(output, readdirSync(output)[1]))).at(50, 50), [0, 255, 255])).toBe(0);
});

test("an ordinary custom scene stays on the fast path", async () => {
  const { video } = customProject(
    `return <Layer scale={spring({ frame, fps: 30 })} rotate={frame}><h1>Hello</h1></Layer>;`,
    { duration: "20f" },
  );
  expect((await renderVideo({ video })).notices).toBeUndefined();
});

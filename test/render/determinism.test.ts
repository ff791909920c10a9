import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { renderVideo } from "../../src/index.ts";
import { connect } from "../support/mcp.ts";
import { gap, readImage } from "../support/media.ts";
import { cliJson } from "../support/processes.ts";
import { project } from "../support/project.ts";
import { customProject, still } from "../support/scenes.ts";

const UNRULY = `
  const stars = useMemo(() => Array.from({ length: 5 }, () => Math.random()), []);
  const kept = useRef(Math.random());
  const [began] = useState(() => Date.now());
  const box = (top, width) => ({ position: "absolute", top, left: 0, height: 12, width, background: "white" });
  return <AbsoluteFill>
    <style>{"@keyframes go { to { transform: translateX(280px); background: red } }"}</style>
    <div style={{ ...box(0, 20), animation: "go 2s linear both" }} />
    <div style={box(20, 300 * Math.random())} />
    <div style={box(40, (Date.now() - began) / 10)} />
    <div style={box(60, performance.now() / 10)} />
    <div style={{ ...box(80, 300 * kept.current), transition: "width 5s" }} />
    {stars.map((star, index) => <Layer key={index} x={300 * star} style={box(100, 4)} />)}
    <Layer scale={1 + frame / 100} rotate={frame} style={{ position: "absolute", top: 140, left: 100 }}>{new Date().toISOString().slice(17)}</Layer>
  </AbsoluteFill>;`;

const widthOfBar = (picture, y) =>
  Array.from({ length: 320 }, (_, x) => picture.at(x, y)[0]).filter((red) => red > 128).length;

async function sequenceOf(video, output) {
  await renderVideo({ video, output, format: "png", cache: false });
  return Promise.all(readdirSync(output).map((name) => readImage(join(output, name))));
}

test("frame 45 is the same reached directly, in sequence and by another process", async () => {
  const { video, at } = customProject(UNRULY);
  const direct = await still(video, 45);
  const frames = await sequenceOf(video, at("frames"));
  await cliJson(["render", video, "--range", "44f..46f", "--format", "png", "-o", at("other"), "--no-cache"]);
  expect(frames[45].data.equals(direct.data)).toBe(true);
  expect((await readImage(at("other/frame-000045.png"))).data.equals(direct.data)).toBe(true);

  // Equal because they follow the frame, and not because they stand still.
  expect([widthOfBar(direct, 45), widthOfBar(direct, 65)]).toEqual([150, 150]);
  expect(gap(direct.at(220, 5), [255, 64, 64])).toBeLessThanOrEqual(1);
  expect(widthOfBar(frames[44], 25)).not.toBe(widthOfBar(direct, 25));
  const row = ({ data }) => data.subarray(101 * 320 * 4, 102 * 320 * 4);
  expect(row(frames[3]).equals(row(frames[20])), "chance in useMemo holds still").toBe(true);
});

test("a CSS animation starts with its Sequence, and can be sought backwards", async () => {
  const { video } = customProject(`return <Sequence from={30}>
    <style>{"@keyframes grow { from { width: 0 } to { width: 300px } }"}</style>
    <div style={{ height: 20, width: 7, background: "white", animation: "grow 0.5s linear" }} /></Sequence>;`);
  expect([widthOfBar(await still(video, 55), 5), widthOfBar(await still(video, 33), 5)]).toEqual([7, 60]);
});

test("large type is the same in a still as in a render, and no segment starts blank", async () => {
  const scenes = [{ type: "title-card", duration: 4.2, props: { title: "Quarterly", subtitle: "A review" } }];
  const { video, at } = project({ format: { width: 1280, height: 720, fps: 5 }, scenes });
  const frames = await sequenceOf(video, at("frames"));
  // Another process, which has none of this one's layers.
  const { finish } = await connect("v1");
  for (const frame of [20, 10, 1, 0]) {
    const direct = await finish("preview_video", { video, at: `${frame}f`, check: false });
    expect(frames[frame].data.equals((await readImage(direct.output)).data), `frame ${frame}`).toBe(true);
  }
  expect(frames[10].data.equals(frames[9].data)).toBe(true);
  expect(new Set(frames[10].data).size).toBeGreaterThan(100);
});

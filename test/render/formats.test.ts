import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { psnr } from "../../scripts/psnr.ts";
import { renderVideo } from "../../src/index.ts";
import { renderingWith } from "../support/mcp.ts";
import { alphasOf, decode, describeFile, FFMPEGS, gap, readImage } from "../support/media.ts";
import { project } from "../support/project.ts";
import { customProject, sceneFile, still } from "../support/scenes.ts";

const solid = (color, duration) => ({ type: "solid", duration, props: { color } });

const GLOW = `return <Layer style={{ position: "absolute", left: 120, top: 50, width: 80, height: 80,
  background: "rgba(255,255,255,0.5)", boxShadow: "0 0 24px rgba(255,255,255,0.5)" }} />;`;

describe.each(FFMPEGS)("with %s", (binary) => {
  const render = renderingWith(binary);

  test("MP4 keeps colours, is tagged BT.709, starts fast, and joins segments of any length on time", async () => {
    const colors = { "#4acbdd": 1, "#ffffff": 2, "#faf9f7": 40, "#e0201c": 1, "#000000": 3 };
    const scenes = Object.entries(colors).map(([color, frames]) => solid(color, `${frames}f`));
    const { video, at } = project({ format: { width: 320, height: 180, fps: 29.97 }, scenes });
    expect(await render(video, { output: at("a.mp4") })).toMatchObject({
      output: at("a.mp4"),
      frames: 47,
      segments: { total: 5 },
    });

    const frames = decode(at("a.mp4"), binary);
    const expected = Object.entries(colors).flatMap(([color, count]) =>
      Array(count).fill([...Buffer.from(color.slice(1), "hex")]),
    );
    expect(frames).toHaveLength(47);
    for (const [index, frame] of frames.entries()) {
      expect(gap(frame.at(160, 90), expected[index]), `frame ${index}`).toBeLessThanOrEqual(3);
      expect(frame.time).toBeCloseTo((index * 1001) / 30000, 6);
    }
    expect(gap(frames[2].at(9, 9), frames[3].at(9, 9))).toBeGreaterThanOrEqual(4);
    expect(describeFile(at("a.mp4"))).toMatch(/h264 \(High\).*yuv420p\(tv, bt709[,)].*29\.97 fps/);
    const bytes = readFileSync(at("a.mp4"));
    expect(bytes.indexOf("moov")).toBeLessThan(bytes.indexOf("mdat"));
  });

  test.each(["webm", "mov"])("%s keeps a half-transparent glow, with no dark fringe, across a join", async (format) => {
    const overlays = [0, 0.1].map((start) => ({ type: "glow", start, duration: 0.1 }));
    const { video, at } = project({ overlays }, { "scenes/glow.tsx": sceneFile(GLOW) });
    expect(await render(video, { output: at(`a.${format}`) })).toMatchObject({
      alpha: true,
      frames: 6,
      segments: { total: 2 },
    });
    expect(describeFile(at(`a.${format}`))).toMatch(format === "webm" ? /alpha_mode\s*: 1/i : /prores.*ap4h.*yuva444p/);

    const frames = decode(at(`a.${format}`), binary);
    expect(frames).toHaveLength(6);
    for (const frame of frames) {
      expect(gap(frame.at(160, 90), [255, 255, 255, 128])).toBeLessThanOrEqual(3);
      expect([frame.at(0, 0)[3], frame.at(319, 179)[3]]).toEqual([0, 0]);
      let darkest = 255;
      for (let index = 0; index < frame.data.length; index += 4) {
        const alpha = frame.data[index + 3] / 255;
        darkest = Math.min(darkest, frame.data[index + 1] * alpha + 255 * (1 - alpha));
      }
      expect(darkest, "over white").toBeGreaterThanOrEqual(251);
    }
  });

  test.each(["webm", "mov", "gif"])("an opaque %s keeps its colours and its length", async (format) => {
    const { video, at } = project({ scenes: [solid("#4acbdd", "4f"), solid("#e0201c", "3f")] });
    expect(await render(video, { output: at(`a.${format}`) })).toMatchObject({ alpha: false, frames: 7 });
    const frames = decode(at(`a.${format}`), binary);
    expect(frames).toHaveLength(7);
    expect(gap(frames[3].at(9, 9), [0x4a, 0xcb, 0xdd, 255])).toBeLessThanOrEqual(3);
    expect(gap(frames[4].at(9, 9), [0xe0, 0x20, 0x1c, 255])).toBeLessThanOrEqual(3);
  });

  test("a transparent GIF leaves no trail, and a PNG sequence is exact", async () => {
    const moving = `return <Layer x={frame * 40} style={{ width: 30, height: 30, background: "#e0201c" }} />;`;
    const { video, at } = customProject(moving, { duration: "4f", manifest: { transparent: true } });
    await render(video, { output: at("a.gif") });
    const last = decode(at("a.gif"), binary)[3];
    expect([last.at(10, 10)[3], last.at(130, 10)[3]]).toEqual([0, 255]);

    await render(video, { output: at("100% frames"), format: "png", range: "1f..4f" });
    expect(readdirSync(at("100% frames"))).toEqual(["frame-000001.png", "frame-000002.png", "frame-000003.png"]);
    expect(
      (await readImage(join(at("100% frames"), "frame-000002.png"))).data.equals((await still(video, 2)).data),
    ).toBe(true);
  });
});

test.each(["draft", "standard", "high"])(
  "at %s quality, holds between moves repeat their picture exactly",
  async (quality) => {
    const steps = `const step = [0, 1, 2, 25, 26, 44].filter((at) => at <= frame).length;
    return <Layer x={step * 30} style={{ width: 60, height: 60, background: "#4acbdd" }} />;`;
    const { video, at } = customProject(steps, { duration: "50f" });
    await renderVideo({ video, output: at("a.mp4"), quality });
    const frames = decode(at("a.mp4"), FFMPEGS[0]);
    const changes = frames.flatMap(({ data }, index) =>
      index > 0 && data.equals(frames[index - 1].data) ? [] : index,
    );
    expect(changes).toEqual([0, 1, 2, 25, 26, 44]);
    expect(frames).toHaveLength(50);
    expect(psnr(frames[49].data, (await still(video, 49)).data)).toBeGreaterThan(36);
  },
);

test("an odd size is padded for MP4, with a notice, and kept everywhere else", async () => {
  const { video, at } = project({ format: { width: 1080, height: 723 }, scenes: [solid("#4acbdd", "2f")] });
  const { notices } = await renderVideo({ video, output: at("a.mp4") });
  expect(notices.join()).toContain("1080×723 was padded to 1080×724");
  const [frame] = decode(at("a.mp4"));
  expect([frame.width, frame.height]).toEqual([1080, 724]);
  expect(gap(frame.at(500, 723), [0x4a, 0xcb, 0xdd])).toBeLessThanOrEqual(3);
  expect(await still(video, 0)).toMatchObject({ width: 1080, height: 723 });
  await renderVideo({ video, output: at("a.webm") });
  expect(decode(at("a.webm"))[0].height).toBe(723);
});

test("a transparent video defaults to WebM, and as MP4 gets its backdrop and a notice", async () => {
  const { video, at } = customProject(GLOW, { duration: "2f", manifest: { transparent: true } });
  expect((await renderVideo({ video })).output).toBe(at("out/video.webm"));
  const flat = await renderVideo({ video, format: "mp4" });
  expect(flat.notices.join()).toContain("MP4 has no alpha");
  expect(gap(decode(flat.output)[0].at(160, 90), [128, 128, 128])).toBeLessThanOrEqual(3);
});

test("alpha that nothing shows through is pointed out", async () => {
  const { video } = project({ transparent: true, scenes: [solid("red", "2f")] });
  const { output, notices } = await renderVideo({ video });
  expect(notices.join()).toContain("cover every pixel");
  expect(alphasOf(decode(output)[0]).every((alpha) => alpha >= 250)).toBe(true);
});

test("a range gives exactly its frames", async () => {
  const { video, at } = project({ scenes: [solid("red", 1), { ...solid("blue", 1), id: "second" }] });
  await renderVideo({ video, output: at("a.mp4"), range: "28f..second + 3f" });
  expect(decode(at("a.mp4")).map((frame) => frame.at(9, 9)[0] > 128)).toEqual([true, true, false, false, false]);
});

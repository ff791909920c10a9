import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { decode, describeFile, FFMPEGS, ffmpeg } from "../../support/media.ts";
import { folderWith, project } from "../../support/project.ts";
import { blip, hear, sine, wav, withFfmpeg } from "../../support/sound.ts";

const format = { width: 32, height: 32, fps: 29.97 };
const FRAME = 1001 / 30_000;
const solid = (duration, color = "#123456") => ({ type: "solid", duration, props: { color } });

const media = folderWith({ "tone.wav": wav(2.1, sine(440)) });
const PICTURES = ["-f", "lavfi", "-i", "color=gray:32x32:r=30000/1001:d=2.1"];
ffmpeg([...PICTURES, "-i", "tone.wav", "-c:v", "libx264", "-c:a", "pcm_s16le", "tone.mov"], media);

describe.each(FFMPEGS)("with %s", (binary) => {
  const log = join(folderWith(), "commands");
  const product = {};
  beforeAll(async () => {
    writeFileSync(`${log}.sh`, `#!/bin/sh\nprintf '%s\\n' "$*" >> '${log}'\nexec '${binary}' "$@"\n`, { mode: 0o755 });
    await withFfmpeg(`${log}.sh`, async () =>
      Object.assign(
        product,
        await import("../../../src/index.ts"),
        await import("../../../src/platform/process/shutdown.ts"),
      ),
    );
  });
  afterEach(() => vi.unstubAllEnvs());
  afterAll(() => product.shutdown());

  test.each([
    ["mp4", 1024 / 48_000],
    ["webm", 0.0001],
    ["mov", 0.0001],
  ])("in %s the track starts on time and is as long as the frames, which stay put", async (type, packet) => {
    const { video } = project(
      { format, scenes: [solid("7f"), solid("6f", "#ffffff")], audio: [{ src: "blip.wav", start: 0.1 }] },
      { "blip.wav": wav(1, blip(0.1)) },
    );
    const { output } = await product.renderVideo({ video, format: type });
    const { peakAt, seconds } = hear(output);
    expect(peakAt()).toBeCloseTo(0.2, 4);
    // ffmpeg decodes the last packet of AAC in full, where a player stops at the stated length.
    expect(seconds - 13 * FRAME).toSatisfy((over) => over > -0.0001 && over < packet);
    expect(Math.abs(Number(/Duration: 00:00:([\d.]+)/.exec(describeFile(output))[1]) - 13 * FRAME)).toBeLessThan(FRAME);
    const listing = ffmpeg(["-copyts", "-i", output, "-an", "-c", "copy", "-f", "framecrc", "-"]).toString();
    const [, num, den] = /#tb 0: (\d+)\/(\d+)/.exec(listing).map(Number);
    const times = [...listing.matchAll(/^0, +-?\d+, +(-?\d+)/gm)].map(([, pts]) => (Number(pts) * num) / den);
    expect(times).toEqual(Array.from({ length: 13 }, (_, frame) => expect.closeTo(frame * FRAME, 2.7)));
  });

  test("joins: one sine across 20 footage scenes has no click or gap, and does not drift", async () => {
    const scenes = Array.from({ length: 20 }, (_, part) => ({
      type: "footage",
      props: { src: join(media, "tone.mov"), trim: { start: part / 10, end: (part + 1) / 10 } },
    }));
    const { output } = await product.renderVideo({ video: project({ format, scenes }).video, format: "mov" });
    const { left, bend, seconds } = hear(output);
    expect([decode(output).length, seconds]).toEqual([60, 2.002]);
    expect(bend()).toBeLessThan(0.001);
    expect(left.subarray(200, -200).every((value, at) => Math.abs(value - sine(440)((at + 200) / 48_000)) < 1e-4)).toBe(
      true,
    );
  });

  test("levels and paths: a tone keeps its level under 300 cues, each of which sounds", async () => {
    const odd = join(folderWith(), `-a 'b' "c" [d];e,f=g:h 100%`);
    mkdirSync(odd);
    vi.stubEnv("SCENEWRIGHT_CACHE", odd);
    const pip = (time) => sine(6000, 0.3)(time) * Math.sin((Math.PI * time) / 0.004) ** 2;
    const cues = Array.from({ length: 300 }, (_, index) => ({ src: "-pip:1.wav", start: 0.2 + index * 0.008 }));
    const { video } = project(
      { format, scenes: [solid(3)], audio: [{ src: "هنا é #1 100%.wav", loop: true }, ...cues] },
      { "هنا é #1 100%.wav": wav(1, sine(440)), "-pip:1.wav": wav(0.006, (time) => (time < 0.004 ? pip(time) : 0)) },
    );
    writeFileSync(log, "");
    const { output } = await product.renderVideo({ video, output: join(odd, "هنا #1 100%.mov") });
    const { level, levels } = hear(output);
    for (const size of levels(440, 0.05, 2.95, 0.05)) expect(size).toBeCloseTo(0.25, 3);
    for (const { start } of cues) {
      expect(level(6000, start, start + 0.004)).toBeGreaterThan(0.15);
      expect(level(6000, start + 0.004, start + 0.008)).toBeLessThan(0.01);
    }
    const commands = readFileSync(log, "utf8").trim().split("\n");
    expect(commands.length).toBeLessThan(20);
    expect(Math.max(...commands.map(({ length }) => length))).toBeLessThan(1200);
  });
});

import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { FFMPEGS, ffmpeg } from "../../support/media.ts";
import { descendantsOf } from "../../support/processes.ts";
import { folderWith, task } from "../../support/project.ts";
import { blip, hear, mixerOn, sine, wav } from "../../support/sound.ts";

const { request, mixDown } = await mixerOn(FFMPEGS.at(-1));
const FILES = { "tick.wav": wav(0.01, blip(0.005)), "long.wav": wav(20, sine(440), 8000) };
const folder = folderWith(FILES);
const runningDecoders = () => descendantsOf(process.pid).filter(({ command }) => command.includes("f32le"));
const bytesOf = ({ input }) => ffmpeg([...input, "-f", "s16le", "-"]);

/** The track, and whether it had to be mixed. */
async function mixTrack(sounds, options = {}) {
  const progress = vi.fn();
  const track = await mixDown(await request(folder, 0.5, sounds, { format: "mov", ...options }), { ...task, progress });
  return { ...track, mixed: progress.mock.calls.length > 0 };
}

afterEach(() => vi.unstubAllEnvs());

describe("the cache", () => {
  const loud = [{ src: "tick.wav", volume: 9 }];

  test("keeps a track with its notices, until an input changes", async () => {
    const first = await mixTrack(loud);
    const again = await mixTrack(loud);
    expect([first.mixed, again.mixed]).toEqual([true, false]);
    expect(again.notices).toEqual([expect.stringContaining("too loud")]);
    expect(bytesOf(again).equals(bytesOf(first))).toBe(true);
    for (const change of [{ cache: false }, { loudness: -20 }, { to: 0.4 }]) {
      expect((await mixTrack(loud, change)).mixed).toBe(true);
    }
    expect((await mixTrack([{ ...loud[0], start: 0.1 }])).mixed).toBe(true);
  });

  test("does not trust a damaged entry", async () => {
    const cache = folderWith();
    vi.stubEnv("SCENEWRIGHT_CACHE", cache);
    const expected = bytesOf(await mixTrack(loud));
    writeFileSync(join(cache, "sound", readdirSync(join(cache, "sound")).sort()[0]), "damaged");
    expect(bytesOf(await mixTrack(loud)).equals(expected)).toBe(true);
  });
});

/** The decoders that run at each block of a mix. */
async function decodersOf(length, sounds) {
  const seen = [];
  const progress = () => seen.push(runningDecoders().filter(({ command }) => command.includes(".wav")));
  const wanted = await request(folder, length, sounds, { format: "mov" });
  const { input } = await mixDown(wanted, { ...task, progress });
  expect([runningDecoders(), readdirSync(wanted.folder).length]).toEqual([[], 1]);
  return { seen, most: Math.max(...seen.map(({ length }) => length)), path: input.at(-1).slice("file:".length) };
}

test("a decoder runs only while its sound does", async () => {
  const { seen, most } = await decodersOf(26, [
    { src: "long.wav", end: 13 },
    { src: "long.wav", start: 13 },
  ]);
  expect([most, new Set(seen.flat().map(({ pid }) => pid)).size]).toEqual([1, 2]);
});

test("many long sounds at once all play, with few decoders", async () => {
  const { most, path } = await decodersOf(13, Array(20).fill({ src: "long.wav", volume: 0.1 }));
  expect(most).toBeLessThanOrEqual(8);
  expect(hear(path).level(440, 12, 12.5)).toBeCloseTo(0.5, 2);
});

test.each([undefined, -16])(
  "a cancelled mix leaves no process and no entry, with a loudness of %s",
  async (loudness) => {
    const cache = folderWith();
    vi.stubEnv("SCENEWRIGHT_CACHE", cache);
    const controller = new AbortController();
    const reason = new Error("Cancelled.");
    let before = 0;
    const progress = () => {
      before = runningDecoders().length;
      controller.abort(reason);
    };
    const sounds = [{ src: "long.wav" }, { src: "long.wav", rate: 0.8, loop: true }];
    const wanted = await request(folder, 600, sounds, { format: "mp4", loudness });
    await expect(mixDown(wanted, { signal: controller.signal, progress })).rejects.toBe(reason);
    expect([before, runningDecoders(), readdirSync(cache)]).toEqual([4, [], []]);
  },
);

test.each([1, 2])("a file that goes missing is an error and never silence, at a rate of %s", async (rate) => {
  const own = folderWith(FILES);
  const wanted = await request(own, 20, [{ src: "long.wav", rate }], { format: "mov" });
  rmSync(join(own, "long.wav"));
  await expect(mixDown(wanted, task)).rejects.toMatchObject({ code: "asset-missing" });
  expect(runningDecoders()).toEqual([]);
});

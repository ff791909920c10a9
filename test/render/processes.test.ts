import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { renderVideo } from "../../src/index.ts";
import { cacheFolder } from "../../src/platform/files/locations.ts";
import { findBrowser } from "../../src/render/browser/find-browser.ts";
import { withBrowser } from "../../src/render/browser/pool.ts";
import { decode, FFMPEGS, gap } from "../support/media.ts";
import { cliJson, startCli } from "../support/processes.ts";
import { folderWith, project, task } from "../support/project.ts";
import { customProject, slowProject } from "../support/scenes.ts";

const solids = (...colors) => colors.map((color) => ({ type: "solid", duration: "3f", props: { color } }));

/** An empty cache that shares the unpacked browser. */
async function ownCache() {
  await findBrowser(task);
  const folder = folderWith();
  if (existsSync(cacheFolder("browser"))) symlinkSync(cacheFolder("browser"), join(folder, "browser"));
  return folder;
}

test("two processes render one video at once, through a cache that each keeps emptying", async () => {
  const { video, at } = project({ scenes: solids("red", "teal", "gold", "navy") });
  const env = { SCENEWRIGHT_CACHE: await ownCache(), SCENEWRIGHT_CACHE_MB: "0" };
  const outputs = await Promise.all(
    ["a.mp4", "b.mp4"].map((name) => cliJson(["render", video, "-o", at(name)], { env })),
  );
  expect(decode(outputs[0].output)).toHaveLength(12);
  expect(readFileSync(outputs[0].output).equals(readFileSync(outputs[1].output))).toBe(true);
});

test("a killed render resumes from its finished segments", async () => {
  const scenes = [...solids("red", "teal"), { type: "mine", duration: "8f" }];
  const { video } = slowProject(0.6, { manifest: { scenes } });
  const env = { SCENEWRIGHT_CACHE: await ownCache(), SCENEWRIGHT_WORKERS: "1" };
  const segments = join(env.SCENEWRIGHT_CACHE, "segments");
  const { child, ended } = startCli(["render", video], { env });
  while (!existsSync(segments) || readdirSync(segments).filter((name) => name.endsWith(".sum")).length < 2)
    await sleep(20);
  child.kill("SIGKILL");
  await ended;
  const resumed = await cliJson(["render", video], { env });
  expect([resumed.segments, decode(resumed.output).length]).toEqual([{ total: 3, cached: 2 }, 14]);
});

test("agents in several processes edit one video, and every edit lands", async () => {
  const { video } = project({ scenes: solids("red") });
  const add = (id) => JSON.stringify([{ op: "add", scene: { id, ...solids("teal")[0] } }]);
  const saved = await Promise.all(["a", "b", "c"].map((id) => cliJson(["edit", video, "--edits", add(id)])));
  expect(saved.map(({ revision }) => revision).sort()).toEqual([2, 3, 4]);
  expect(JSON.parse(readFileSync(video, "utf8")).scenes.length).toBe(4);
});

test.runIf(process.platform === "linux")("9,000 frames are held neither in memory nor on disk", async () => {
  const width = 160;
  const height = 90;
  const frames = 9000;
  const body = `return <Layer x={frame % 140} style={{ width: 20, height: 90, background: "red" }} />;`;
  const { video } = customProject(body, { duration: `${frames}f`, manifest: { format: { width, height } } });
  const cache = await ownCache();
  const peaksOf = async (range) => {
    const { child, ended } = startCli(["render", video, "--range", range], { env: { SCENEWRIGHT_CACHE: cache } });
    const peaks = { memory: 0, disk: 0 };
    for (; child.exitCode === null; await sleep(200)) {
      const [, kilobytes = 0] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8")) ?? [];
      const [used] = spawnSync("du", ["-sk", cache], { encoding: "utf8" }).stdout.split("\t");
      Object.assign(peaks, { memory: Math.max(peaks.memory, kilobytes), disk: Math.max(peaks.disk, used) });
    }
    expect((await ended).status).toBe(0);
    return peaks;
  };
  const short = await peaksOf("0f..300f");
  const long = await peaksOf(`0f..${frames}f`);
  const rawKilobytes = (width * height * 4 * frames) / 1024;
  expect(long.memory - short.memory).toBeLessThan(rawKilobytes / 6);
  expect(long.disk - short.disk).toBeLessThan(rawKilobytes / 50);
});

test("an idle browser closes, and the next call starts another", async () => {
  vi.stubEnv("SCENEWRIGHT_IDLE_SECONDS", "0.05");
  const first = await withBrowser(task, async (browser) => browser);
  vi.unstubAllEnvs();
  await vi.waitFor(() => expect(first.process().exitCode ?? first.process().signalCode).not.toBeNull(), 60_000);
  expect(await withBrowser(task, async (browser) => browser.connected)).toBe(true);
});

test("hardware encodes only where a trial works", async () => {
  const { video, at } = project({ scenes: solids("#4acbdd", "navy") });
  const plain = await renderVideo({ video, format: "webm", hardware: true });
  expect(plain.notices).toEqual([expect.stringContaining("in software")]);

  // No test machine has the hardware, so this ffmpeg lists two encoders, fails one, and answers for the other with x264.
  const script = `#!/bin/sh
case "$*" in
  *-encoders*) echo " V..... h264_videotoolbox a"; echo " V..... h264_nvenc b"; exit;;
  *h264_videotoolbox*) exit 1;;
esac
for word; do
  shift
  case "$word" in h264_nvenc) word=libx264;; -rc) word=-preset;; constqp) word=veryfast;; esac
  set -- "$@" "$word"
done
exec "${FFMPEGS[0]}" "$@"`;
  const fake = join(folderWith({ ffmpeg: script }), "ffmpeg");
  chmodSync(fake, 0o755);
  const { notices, output } = await cliJson(["render", video, "--hardware", "-o", at("a.mp4")], {
    env: { SCENEWRIGHT_FFMPEG: fake },
  });
  const frames = decode(output);
  expect([notices, frames.map(({ time }) => Math.round(30 * time))]).toEqual([
    ["It was encoded with h264_nvenc."],
    [0, 1, 2, 3, 4, 5],
  ]);
  expect(gap(frames[2].at(9, 9), [0x4a, 0xcb, 0xdd])).toBeLessThanOrEqual(3);
  expect(gap(frames[3].at(9, 9), [0, 0, 128])).toBeLessThanOrEqual(3);
});

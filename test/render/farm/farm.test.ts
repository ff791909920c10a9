import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { REDIS, startFarm } from "../../../scripts/local-farm.ts";
import { renderBatch, renderVideo } from "../../../src/index.ts";
import { findBrowser } from "../../../src/render/browser/find-browser.ts";
import { decode, swatch } from "../../support/media.ts";
import { eventually } from "../../support/processes.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";
import { customProject, sceneFile, slowProject } from "../../support/scenes.ts";
import { caller, daemon } from "../../support/service.ts";
import { hear, sine, wav } from "../../support/sound.ts";

afterEach(() => vi.unstubAllEnvs());
const stub = (env) => Object.entries(env).map(([name, value]) => vi.stubEnv(name, value));
const solid = (color) => ({ type: "solid", duration: "2f", props: { color } });

test("half a farm's settings are an error, and not a local render", async () => {
  stub({ SCENEWRIGHT_REDIS_URL: "redis://127.0.0.1:1" });
  expect(await problemsOf(renderVideo({ video: project({ scenes: [solid("red")] }).video }))).toMatchObject([
    { path: "SCENEWRIGHT_S3_BUCKET" },
  ]);
});

describe.runIf(REDIS)("with Redis, a bucket and two workers", () => {
  const stops = [];
  const workers = [];
  let farm = {};
  const startWorker = () =>
    daemon(["worker", "--concurrency", "1"], { ...farm.env, SCENEWRIGHT_CACHE: folderWith(), ...farm.tools }, (stop) =>
      stops.push(stop),
    );
  const events = (name, among = workers) => among.flatMap(({ logs }) => logs).filter(({ event }) => event === name);
  const objects = (kind) => readdirSync(join(farm.objects, kind, "local")).filter((name) => name.endsWith("_object"));

  /** The worker that has begun the next segment. */
  async function busyWorker() {
    const before = workers.map((worker) => events("segment.started", [worker]).length);
    return eventually(() =>
      workers.find((worker, index) => events("segment.started", [worker]).length > before[index]),
    );
  }

  beforeAll(async () => {
    // Each worker has a cache of its own, and need not unpack a browser into it.
    const { path, env } = await findBrowser({ progress: () => undefined });
    farm = {
      ...(await startFarm(folderWith())),
      tools: { ...env, SCENEWRIGHT_LEASE_SECONDS: "3", SCENEWRIGHT_BROWSER: path },
    };
    workers.push(...(await Promise.all([startWorker(), startWorker()])));
  });
  afterAll(async () => {
    await Promise.all(stops.map((stop) => stop()));
    await farm.close();
  });

  test.each([
    ["mp4", false],
    ["webm", true],
  ])("as %s they give the frames and sound of a local render", async (format, transparent) => {
    const { video, at } = project(
      {
        transparent,
        scenes: [
          { type: "title-card", duration: "14f", props: { title: "Hello" } },
          { type: "image", duration: "6f", transition: { type: "slide", duration: "3f" }, props: { src: "a.png" } },
          { type: "mine", duration: "6f" },
        ],
        audio: [{ src: "tone.wav" }],
      },
      {
        "a.png": await swatch("teal"),
        "tone.wav": wav(1, sine(440)),
        "scenes/mine.tsx": sceneFile("return <Layer x={frame * 9}><h1>Mine</h1></Layer>;"),
      },
    );
    const local = await renderVideo({ video, output: at(`local.${format}`), quality: "draft" });
    stub(farm.env);
    const before = workers.map((worker) => events("segment.completed", [worker]).length);
    const remote = await renderVideo({ video, output: at(`remote.${format}`), quality: "draft" });
    expect(remote).toMatchObject({ sound: true, alpha: transparent, segments: { total: 4, cached: 0 } });
    expect(workers.map((worker, index) => events("segment.completed", [worker]).length > before[index])).toEqual([
      true,
      true,
    ]);
    const [ours, theirs] = [local, remote].map(({ output }) => ({
      frames: Buffer.concat(decode(output).map(({ data }) => data)),
      sound: hear(output),
    }));
    expect([
      ours.frames.equals(theirs.frames),
      Buffer.from(ours.sound.left.buffer).equals(Buffer.from(theirs.sound.left.buffer)),
    ]).toEqual([true, true]);
    expect(readdirSync(farm.objects).sort()).toEqual(["files", "projects", "segments"]);
  });

  test("a batch draws a shared segment once, and a damaged one is drawn again", async () => {
    stub(farm.env);
    const variables = { tint: { type: "color", default: "red" } };
    const { video } = project({ variables, scenes: [solid("{{tint}}"), solid("#123456")] });
    await renderVideo({ video });
    const drawn = () => events("segment.completed").filter((entry) => entry.drawn).length;
    const before = drawn();
    const { rows } = await renderBatch({ video, rows: [{ tint: "lime" }, { tint: "nonsense" }, { tint: "blue" }] });
    expect([rows.map(({ status }) => status), drawn() - before]).toEqual([["completed", "failed", "completed"], 2]);

    const whole = readFileSync(rows[2].output);
    for (const name of objects("segments")) writeFileSync(join(farm.objects, "segments/local", name), "damaged");
    expect(readFileSync((await renderVideo({ video, vars: { tint: "blue" } })).output).equals(whole)).toBe(true);
  });

  test("a scene's fault comes back with its line, and a cancelled render frees its worker", async () => {
    stub(farm.env);
    const broken = customProject("return <h1>{frame > 3 ? tint : frame}</h1>;", { duration: "6f" });
    expect(await problemsOf(renderVideo({ video: broken.video }))).toMatchObject([
      { code: "scene-error", source: { line: 6 } },
    ]);

    const { video, at } = slowProject(110);
    const stop = new AbortController();
    const busy = busyWorker();
    const rendering = problemsOf(renderVideo({ video }, { signal: stop.signal }));
    const worker = await busy;
    stop.abort();
    expect([await rendering, readdirSync(at("out"))]).toMatchObject([[{ code: "cancelled" }], []]);
    await eventually(() => events("segment.stopped", [worker]).length > 0, 60);
    expect(events("segment.stopped")).toHaveLength(1);
  });

  test("a job outlives Redis with and without its data, the server, and a worker in mid-segment", async () => {
    const data = folderWith();
    const serve = () => daemon(["serve", "--port", "0", "--data", data], farm.env);
    let server = await serve();
    const api = caller(() => server.url);
    const blows = {
      redis: () => farm.restartRedis({ forget: false }),
      "redis and its data": () => farm.restartRedis({ forget: true }),
      server: async () => {
        await server.kill();
        server = await serve();
      },
      worker: (worker) => worker.kill(),
    };
    await api.put("video.json", {
      version: 1,
      format: { width: 160, height: 90 },
      scenes: [{ type: "mine", duration: "8f" }],
    });
    await api.put("scenes/mine.tsx", readFileSync(slowProject(0.7).at("scenes/mine.tsx")));
    const outputs = [];
    for (const [name, blow] of Object.entries(blows)) {
      const busy = busyWorker();
      const { job } = await api.tool("render_video", { video: "video.json", cache: false });
      await blow(await busy);
      if (name === "worker") expect(existsSync(join(data, "workspaces/local/jobs", job, "video.mp4"))).toBe(false);
      const { status, attempts, download } = await api.ended(job);
      expect([name, status, attempts]).toEqual([name, "completed", name === "server" ? 2 : 1]);
      expect(readdirSync(join(data, "workspaces/local/jobs", job))).toEqual(["video.mp4"]);
      outputs.push(await api.bytes(download));
    }
    expect(new Set(outputs.map((bytes) => bytes.toString("base64"))).size).toBe(1);
    expect(decode(join(folderWith({ "a.mp4": outputs[0] }), "a.mp4"))).toHaveLength(8);
  });
});

import { existsSync, readdirSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { getJob, renderVideo } from "../../../src/index.ts";
import { connect } from "../../support/mcp.ts";
import { decode, swatch } from "../../support/media.ts";
import { cli, descendantsOf, eventually, onceEncoding, startCli, stillAlive } from "../../support/processes.ts";
import { slowProject } from "../../support/scenes.ts";

/** The job that renders `video`, once it has drawn a frame. Another process reads it, from the job records. */
function jobFor(video) {
  return eventually(async () => (await getJob({})).jobs.find((job) => job.video === video && job.progress > 0));
}

test("a render that outlasts the client's timeout answers with a job id, and polling gives the result", async () => {
  const { video } = slowProject(26);
  const { call } = await connect("v1");
  // This client gives up after 25 s, whatever the progress.
  const impatient = { timeout: 25_000, resetTimeoutOnProgress: false };
  let answer = await call("render_video", { video }, impatient);
  expect(answer).toMatchObject({
    status: "running",
    job: expect.any(String),
    next: expect.stringContaining("get_job"),
  });
  while (answer.status === "running") answer = await call("get_job", { job: answer.job }, impatient);
  expect(answer).toMatchObject({ status: "completed", progress: 1, result: { frames: 30 } });
  expect(decode(answer.output)).toHaveLength(30);
});

test("a job is cancelled by cancel_job, by the protocol and from another process, and leaves no file", async () => {
  const { call } = await connect();
  const ways = [
    (job) => call("cancel_job", { job }),
    (_, request) => request.abort(),
    (job) => cli(["jobs", "cancel", job]),
  ];
  for (const cancel of ways) {
    const { video, at } = slowProject(100);
    const request = new AbortController();
    const rendering = call("render_video", { video }, { signal: request.signal }).catch(() => undefined);
    const { job } = await jobFor(video);
    await cancel(job, request);
    expect(await getJob({ job })).toMatchObject({ status: "cancelled" });
    expect(readdirSync(at("out"))).toEqual([]);
    await rendering;
  }
});

test("a job whose asset goes missing fails with the reason", async () => {
  const scenes = [
    { type: "mine", duration: 1 },
    { type: "image", props: { src: "a.png" } },
  ];
  const { video, at } = slowProject(4, { manifest: { scenes }, files: { "a.png": await swatch("red") } });
  const rendering = renderVideo({ video, cache: false }).catch(() => undefined);
  const { job } = await jobFor(video);
  rmSync(at("a.png"));
  await rendering;
  expect(await getJob({ job })).toMatchObject({
    status: "failed",
    error: { code: "asset-missing", message: expect.stringContaining(at("a.png")) },
  });
});

describe.runIf(process.platform === "linux")("processes", () => {
  const leftOf = async (tree) => {
    await eventually(() => stillAlive(tree).length === 0, 5);
    return stillAlive(tree);
  };

  test("a killed renderer leaves no browser or ffmpeg, its job reads as failed, and its scraps are swept", async () => {
    const { video, at } = slowProject(100);
    const { child, ended } = startCli(["render", video]);
    const tree = await onceEncoding(child.pid);
    const { job } = await jobFor(video);
    child.kill("SIGKILL");
    await ended;
    expect(await leftOf(tree)).toEqual([]);
    expect(await getJob({ job })).toMatchObject({ status: "failed", error: { code: "job-interrupted" } });
    await renderVideo({ video, range: "0f..2f", output: at("out/part.mp4") });
    expect(readdirSync(at("out"))).toEqual(["part.mp4"]);
  });

  test("Ctrl-C stops a render cleanly", async () => {
    const { video, at } = slowProject(100);
    const { child, ended } = startCli(["render", video]);
    const tree = await onceEncoding(child.pid);
    child.kill("SIGINT");
    expect((await ended).status).toBe(130);
    expect(await leftOf(tree)).toEqual([]);
    expect(readdirSync(at("out"))).toEqual([]);
  });

  test("when the client closes stdin, the server and all that it started end", async () => {
    const { video, at } = slowProject(100);
    const { client, call, pid } = await connect("v1");
    call("render_video", { video }).catch(() => undefined);
    const tree = await onceEncoding(pid);
    const { job } = await jobFor(video);
    // The client's own close() would follow up with signals.
    client.transport._process.stdin.end();
    expect(await leftOf([{ pid }, ...tree])).toEqual([]);
    expect(["failed", "cancelled"]).toContain((await getJob({ job })).status);
    expect(existsSync(at("out/video.mp4"))).toBe(false);
  });

  test.each([
    ["browser", "--remote-debugging-pipe", "browser-died"],
    ["encoder", "rawvideo", "ffmpeg-killed"],
  ])("when the %s dies, the job fails and the next call works", async (_, mark, code) => {
    const { video } = slowProject(3);
    const { finish, pid } = await connect();
    const rendering = finish("render_video", { video, cache: false }).catch((error) => error);
    const { job } = await jobFor(video);
    for (const { pid: victim } of descendantsOf(pid).filter(({ command }) => command.includes(mark)))
      process.kill(victim, "SIGKILL");
    await rendering;
    expect(await getJob({ job })).toMatchObject({ status: "failed", error: { code } });
    expect(decode((await finish("render_video", { video, range: "0f..3f" })).output)).toHaveLength(3);
  });
});

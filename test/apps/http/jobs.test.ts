import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/client/validators/ajv";
import { Validator } from "@seriousme/openapi-schema-validator";
import Sqlite from "libsql";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../../../src/apps/http/server.ts";
import { packVideo } from "../../../src/index.ts";
import { MCP_TOOLS } from "../../../src/tools/index.ts";
import { gap, swatch } from "../../support/media.ts";
import { cliJson, eventually } from "../../support/processes.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";
import { slowProject } from "../../support/scenes.ts";
import { caller, daemon, service } from "../../support/service.ts";
import { framesOf, image, small, solid } from "./helpers.ts";

async function putSlowVideo(api, seconds) {
  await api.put("slow/video.json", small([{ type: "mine", duration: "8f" }]));
  await api.put("slow/scenes/mine.tsx", readFileSync(slowProject(seconds).at("scenes/mine.tsx")));
}

test("an upload becomes a render, with its trace, log, price and ranges, as the OpenAPI document says", async () => {
  const { api, logs } = await service({ prices: { bytes: 0.001, renderSeconds: 0 }, margin: 0.5 }, ["acme"]);
  expect(await api.put("my%20video/%C3%A9%20%231.png", await swatch("red"))).toMatchObject({
    path: "~/my video/é #1.png",
  });
  const created = await api.tool("create_video", {
    video: "my video/video.json",
    manifest: small([image("é #1.png")]),
  });
  const trace = "4bf92f3577b34da6a3ce929d0e0e4736";
  const headers = { "idempotency-key": "order-1", traceparent: `00-${trace}-00f067aa0ba902b7-01` };
  const accepted = await api.raw("POST", "/v1/tools/render_video", { video: created.video }, headers);
  const { job, status } = await accepted.json();
  expect([accepted.status, accepted.headers.get("location"), status]).toEqual([202, `/v1/jobs/${job}`, "queued"]);
  expect((await api.tool("render_video", { video: created.video }, headers)).job).toBe(job);
  await expect(api.tool("render_video", { video: created.video, quality: "high" }, headers)).rejects.toThrow(
    "409 idempotency-conflict",
  );

  const done = await api.ended(job);
  const whole = await api.bytes(done.download);
  expect(done).toMatchObject({
    status: "completed",
    trace,
    output: `~/jobs/${job}/video.mp4`,
    result: { frames: 2 },
  });
  expect(gap(framesOf(whole)[1].at(9, 9), [255, 0, 0])).toBeLessThan(4);
  expect(done.usage).toMatchObject({
    price: expect.closeTo(whole.length * 0.0015, 6),
    lines: [{ unit: "bytes", amount: whole.length }, { unit: "renderSeconds" }],
  });
  expect([await api.get("/v1/usage"), (await api.get("/v1/usage?to=2020-01-01")).price]).toEqual([done.usage, 0]);
  const part = await api.raw("GET", done.download, undefined, { range: "bytes=10-19" });
  expect([part.status, part.headers.get("content-type"), Buffer.from(await part.arrayBuffer())]).toEqual([
    206,
    "video/mp4",
    whole.subarray(10, 20),
  ]);
  const states = (await api.get(`/v1/jobs/${job}/logs`)).logs.filter(({ event }) => event.startsWith("job."));
  expect(states).toMatchObject(["queued", "running", "completed"].map((state) => ({ event: `job.${state}`, trace })));
  expect(logs.at(-1)).toMatchObject({ event: "job.completed", job, trace });

  const document = await api.get("/openapi.json");
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  const fits = (path, method, code, value) =>
    new AjvJsonSchemaValidator().getValidator(
      document.paths[path][method].responses[code].content["application/json"].schema,
    )(value).errorMessage;
  expect([
    fits("/v1/jobs/{id}", "get", 200, done),
    fits("/v1/tools/render_video", "post", 202, done),
    fits("/v1/tools/create_video", "post", 200, created),
  ]).toEqual(Array(3).fill(undefined));
  expect(Object.keys(document.paths)).toEqual(expect.arrayContaining(MCP_TOOLS.map(({ name }) => `/v1/tools/${name}`)));
});

test("a batch of an uploaded pack has its rows as children", async () => {
  const { api } = await service();
  const { video } = project(small([solid("{{tint}}")], { variables: { tint: { type: "color", default: "red" } } }));
  await api.put("card.zip", readFileSync((await packVideo({ video })).output));
  await api.put("rows.csv", "tint\nblue\nnonsense\nlime\n");
  const { job, result } = await api.finish("render_batch", { video: "card.zip", rows: "rows.csv" });
  const { children } = await api.get(`/v1/jobs/${job}/children`);
  expect([result.failed, children]).toMatchObject([
    1,
    [{ status: "completed" }, { status: "failed", line: 3 }, { status: "completed" }],
  ]);
  expect(gap(framesOf(await api.bytes(children[2].download))[0].at(9, 9), [0, 255, 0])).toBeLessThan(4);
  expect((await api.get(`/v1/jobs/${job}/children?after=1&limit=1`)).children).toEqual([children[1]]);
  expect((await api.get(`/v1/files/jobs/${job}`)).files).toHaveLength(2);
});

test("workspaces take turns, a full queue is refused, and jobs are cancelled waiting or running", async () => {
  const {
    callers: [one, other],
    logs,
  } = await service({ renders: 1, queuedJobs: 3 }, ["one", "other"]);
  await putSlowVideo(one, 100);
  for (const api of [one, other]) await api.put("video.json", small([solid("red")]));
  const jobs = [];
  for (const [api, video] of [
    [one, "slow"],
    [one, "."],
    [one, "."],
    [other, "."],
  ])
    jobs.push((await api.tool("render_video", { video })).job);
  const refused = await one.raw("POST", "/v1/tools/render_video", { video: "." });
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "10"]);
  expect(await one.tool("cancel_job", { job: jobs[1] })).toMatchObject({ status: "cancelled" });
  expect(await one.post(`/v1/jobs/${jobs[0]}/cancel`)).toMatchObject({ status: "cancelled", attempts: 1 });
  await one.ended(jobs[2]);
  expect(logs.filter(({ event }) => event === "job.running").map(({ job }) => job)).toEqual([
    jobs[0],
    jobs[3],
    jobs[2],
  ]);
  expect((await one.get("/v1/jobs?status=cancelled&limit=1")).jobs).toMatchObject([{ job: jobs[1] }]);
});

test("twenty clients who each send their requests twice get every job once", async () => {
  const { callers, logs } = await service(
    {},
    Array.from({ length: 20 }, (_, index) => `client ${index}`),
  );
  const finished = callers.map(async (api) => {
    await api.put("video.json", small([solid("red")]));
    const sending = [0, 1, 2, 0, 1, 2].map((order) =>
      api.tool(
        order ? "pack_video" : "render_video",
        { video: order ? "." : "gone" },
        { "idempotency-key": `${order}` },
      ),
    );
    const jobs = new Set((await Promise.all(sending)).map(({ job }) => job));
    return (await Promise.all([...jobs].map(api.ended))).map(({ status, attempts }) => `${status} ${attempts}`);
  });
  expect(await Promise.all(finished)).toEqual(Array(20).fill(["failed 1", "completed 1", "completed 1"]));
  expect(logs.filter(({ event }) => /completed|failed/.test(event))).toHaveLength(60);
});

test("accepted jobs outlive a server that is killed, and a second server is refused meanwhile", async () => {
  const data = folderWith({ "settings.json": { renders: 1 } });
  const { key } = await cliJson(["keys", "create", "acme", "--data", data]);
  let server = await daemon(["serve", "--port", "0", "--data", data]);
  const api = caller(() => server.url, key);
  expect(await problemsOf(startServer({ data, host: "127.0.0.1", port: 0 }))).toMatchObject([{ code: "store-busy" }]);
  await putSlowVideo(api, 1);
  const jobs = [await api.tool("render_video", { video: "slow" }), await api.tool("render_video", { video: "slow" })];
  await eventually(async () => (await api.get(`/v1/jobs/${jobs[0].job}`)).progress > 0);
  await server.kill();
  expect(
    existsSync(join(data, "workspaces", readdirSync(join(data, "workspaces"))[0], "jobs", jobs[0].job, "video.mp4")),
  ).toBe(false);

  server = await startServer({ data, host: "127.0.0.1", port: 0 }, () => undefined);
  onTestFinished(server.close);
  const ended = await Promise.all(jobs.map(({ job }) => api.ended(job)));
  expect(ended).toMatchObject([
    { status: "completed", attempts: 2 },
    { status: "completed", attempts: 1 },
  ]);
  expect(framesOf(await api.bytes(ended[0].download))).toHaveLength(8);
});

test("records of version 1 open, with their key, secrets and unfinished jobs", async () => {
  const data = folderWith({
    secret: "the frozen fixture's secret",
    "workspaces/space-1/video.json": small([solid("red")]),
  });
  new Sqlite(join(data, "service.db")).exec(readFileSync("test/fixtures/version-1/service.sql", "utf8"));
  const server = await startServer({ data, host: "127.0.0.1", port: 0 }, () => undefined);
  onTestFinished(server.close);
  const api = caller(() => server.url, "swk_fixture");
  expect(await Promise.all(["job-1", "job-2", "job-3"].map(api.ended))).toMatchObject([
    { status: "completed", usage: { price: 0.25 } },
    { status: "completed", attempts: 2 },
    // A revision that was cut off may have been saved, so it is not made again.
    { status: "failed", error: { code: "job-interrupted" } },
  ]);
  expect(await api.get("/v1/provider-keys")).toMatchObject({ keys: [{ ending: "6789", status: "ready" }] });
  expect((await api.get("/v1/jobs/job-1/children")).children).toMatchObject([{ line: 2, status: "completed" }]);
});

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { AjvJsonSchemaValidator } from "@modelcontextprotocol/client/validators/ajv";
import { Client as OldClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport as OldTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { Validator } from "@seriousme/openapi-schema-validator";
import Sqlite from "libsql";
import { Webhook } from "standardwebhooks";
import { describe, expect, onTestFinished, test } from "vitest";
import { startServer } from "../../../src/apps/http/server.ts";
import { createKey, listKeys, revokeKey } from "../../../src/apps/http/store/api-keys.ts";
import { packVideo } from "../../../src/index.ts";
import { MCP_TOOLS } from "../../../src/tools/index.ts";
import { change, failure, fakeModel, KEY } from "../../support/fake-model.ts";
import { decode, gap, readImage, swatch } from "../../support/media.ts";
import { cliJson, eventually } from "../../support/processes.ts";
import { folderWith, problemsOf, project } from "../../support/project.ts";
import { sceneFile, slowProject } from "../../support/scenes.ts";
import { caller, daemon, service } from "../../support/service.ts";

const small = (scenes, more = {}) => ({ version: 1, format: { width: 64, height: 36 }, scenes, ...more });
const solid = (color) => ({ id: "it", type: "solid", duration: "2f", props: { color } });
const image = (src) => ({ type: "image", duration: "2f", props: { src } });
const framesOf = (bytes) => decode(join(folderWith({ "a.mp4": bytes }), "a.mp4"));

async function putSlowVideo(api, seconds) {
  await api.put("slow/video.json", small([{ type: "mine", duration: "8f" }]));
  await api.put("slow/scenes/mine.tsx", readFileSync(slowProject(seconds).at("scenes/mine.tsx")));
}

async function loopbackServer(answer) {
  const server = createServer(answer);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe("jobs", () => {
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
    expect(Object.keys(document.paths)).toEqual(
      expect.arrayContaining(MCP_TOOLS.map(({ name }) => `/v1/tools/${name}`)),
    );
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
});

describe("who may do what", () => {
  test("with no keys it serves loopback alone, and after the first key, only keys", async () => {
    expect(await problemsOf(startServer({ data: folderWith(), host: "0.0.0.0", port: 0 }))).toMatchObject([
      { code: "no-keys" },
    ]);
    const { api, url, db, data } = await service();
    const status = (headers) =>
      new Promise((resolve) =>
        request(`${url}/v1/jobs`, { headers }, (response) => resolve(response.resume().statusCode)).end(),
      );
    expect(
      await Promise.all([{}, { host: "rebound.example" }, { origin: "https://other.example" }].map(status)),
    ).toEqual([200, 403, 403]);

    const first = createKey(db, "acme", false).key;
    await caller(() => url, first).put("kept.txt", "x");
    const second = createKey(db, "acme", true).key;
    const withKey = (key) => status({ authorization: `Bearer ${key}` });
    expect(await Promise.all([status({}), withKey(first), withKey(second)])).toEqual([401, 401, 200]);
    expect((await caller(() => url, second).get("/v1/files")).files).toEqual([{ name: "kept.txt", bytes: 1 }]);
    revokeKey(db, "acme");
    expect([await withKey(second), (await api.raw("GET", "/v1/jobs")).status]).toEqual([401, 401]);
    for (const name of ["service.db", "service.db-wal"])
      expect(readFileSync(join(data, name)).includes(second)).toBe(false);
  });

  test("a key sees no file, job, taste, cached segment or page of another", async () => {
    const {
      callers: [ada, eve],
      data,
      db,
    } = await service({}, ["ada", "eve"]);
    const { workspace } = listKeys(db)[0];
    const theirs = [
      `../${workspace}`,
      `~/../${workspace}`,
      `..\\${workspace}`,
      join(data, "workspaces", workspace),
      `file://${join(data, "workspaces", workspace)}`,
    ];
    // Its colour tells whether its page has drawn it before.
    const scene = sceneFile(`return <AbsoluteFill style={{ background: (globalThis.first ??= props.tint) }} />;`, {
      props: "{ tint: z.string() }",
    });
    await ada.put("secret.png", await swatch("red"));
    for (const [api, tint] of [
      [ada, "red"],
      [eve, "blue"],
    ]) {
      await api.put("scenes/mine.tsx", scene);
      await api.put("video.json", small([solid("teal"), { type: "mine", duration: "1f", props: { tint } }]));
      const { result, download } = await api.finish("render_video", { video: "." });
      expect([
        result.segments.cached,
        gap(framesOf(await api.bytes(download))[2].at(9, 9), tint === "red" ? [255, 0, 0] : [0, 0, 255]) < 4,
      ]).toEqual([0, true]);
    }
    await ada.tool("record_feedback", { video: ".", verdict: "approve", notes: "Ada's own words" });
    const [{ job }] = (await ada.get("/v1/jobs")).jobs;

    expect(
      JSON.stringify([await eve.tool("get_preferences"), await eve.tool("get_job"), await eve.get("/v1/jobs")]),
    ).not.toMatch(new RegExp(`own words|${job}|${data}`));
    for (const path of ["", "/logs", "/children"])
      await expect(eve.get(`/v1/jobs/${job}${path}`)).rejects.toThrow("404");
    await expect(eve.tool("cancel_job", { job })).rejects.toThrow("404");
    for (const folder of theirs) {
      const src = `${folder}/secret.png`;
      await expect(eve.get(`/v1/files/${encodeURIComponent(src)}`)).rejects.toThrow("403");
      await expect(eve.put(encodeURIComponent(src), "x")).rejects.toThrow("403");
      await expect(eve.tool("get_video", { video: folder })).rejects.toThrow("403");
      await expect(eve.tool("infer_style", { image: src })).rejects.toThrow("403");
      await expect(eve.tool("create_video", { manifest: small([image(src)]), video: "new.json" })).rejects.toThrow(
        "403",
      );
    }
    await eve.put("template.json", small([solid("red")], { variables: { name: { type: "string", default: "" } } }));
    const reaching = [
      ["render_video", { video: ".", output: `${theirs[0]}/a.mp4` }],
      ["render_batch", { video: "template.json", rows: `${theirs[0]}/a.csv` }],
      ["generate_video", { source: `${theirs[0]}/a.md` }],
      ["make_captions", { source: `${theirs[0]}/a.srt` }],
      ["write_scene", { video: `${theirs[0]}/video.json`, type: "mine" }],
    ];
    for (const call of reaching) expect((await eve.finish(...call)).error?.code, call[0]).toBe("outside-workspace");
    await expect(eve.put(".cache/segments/a", "x")).rejects.toThrow("bad-path");
  });

  test("a private address is fetched or called only where the operator allows it", async () => {
    const png = await swatch("red");
    let asked = 0;
    const url = await loopbackServer((_, response) => response.end(png, () => asked++));
    const manifest = small([image(`${url}/a.png`)]);
    const { api } = await service();
    await expect(api.tool("create_video", { manifest })).rejects.toThrow("private-address");
    await expect(api.post("/v1/webhooks", { url })).rejects.toThrow("private-address");
    expect(asked).toBe(0);
    const lenient = await service({ allowPrivateAddresses: true });
    expect(await lenient.api.tool("create_video", { manifest })).toMatchObject({
      video: "~/projects/video/video.json",
    });
  });

  test("what is too large, too quick or malformed is refused at once, and stores nothing", async () => {
    const { api, url } = await service({ uploadBytes: 1000, requestBytes: 1000, requestsPerMinute: 9 });
    const stated = await new Promise((resolve) =>
      request(`${url}/v1/files/a.bin`, { method: "PUT", headers: { "content-length": 1e12 } }, resolve)
        .on("error", () => undefined)
        .flushHeaders(),
    );
    const long = { description: "x".repeat(2000) };
    const statuses = [
      stated.statusCode,
      (await api.raw("PUT", "/v1/files/a.bin", new Blob([Buffer.alloc(5000)]).stream())).status,
      (await api.raw("POST", "/v1/tools/infer_style", long)).status,
      (
        await api.raw("POST", "/mcp", long, {
          "content-type": "application/json",
          accept: "application/json, text/event-stream",
        })
      ).status,
      (await api.raw("POST", "/v1/tools/render_video", "{")).status,
      (await api.raw("POST", "/v1/tools/render_video", { vidoe: "a" })).status,
    ];
    expect([statuses, (await api.get("/v1/files")).files, (await api.get("/v1/jobs")).jobs]).toEqual([
      [413, 413, 413, 413, 400, 422],
      [],
      [],
    ]);
    await expect(api.post("/v1/tools/render-video")).rejects.toThrow('Did you mean "POST /v1/tools/render_video"?');
    const last = (await Promise.all(Array.from({ length: 9 }, () => api.raw("GET", "/v1/jobs")))).find(
      ({ status }) => status === 429,
    );
    expect(Number(last.headers.get("retry-after"))).toBeGreaterThan(0);
  });
});

test("webhooks are signed, tried again under the same id, recorded, and dropped when gone", async () => {
  const received = [];
  const answers = [500, 302, 204, 410];
  const url = await loopbackServer(async (incoming, response) => {
    received.push({ headers: incoming.headers, body: await text(incoming) });
    response.writeHead(answers.shift(), { location: "/elsewhere" }).end();
  });
  const {
    api,
    callers: [, other],
    data,
  } = await service({ allowPrivateAddresses: true, webhookRetrySeconds: [0, 0] }, ["acme", "other"]);
  const { id, secret } = await api.post("/v1/webhooks", { url });
  await other.finish("check_video", { video: "gone" });
  const { job } = await api.finish("check_video", { video: "gone" }, { "x-trace-id": "order 7" });
  const deliveries = async () => (await api.get(`/v1/webhooks/${id}/deliveries`)).deliveries;
  await expect
    .poll(deliveries, { timeout: 30_000 })
    .toMatchObject([{ status: "delivered", attempts: [{ status: 500 }, { status: 302 }, { status: 204 }] }]);
  for (const { body, headers } of received) {
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({
      type: "job.failed",
      data: { job, trace: "order 7", error: { code: "video-not-found" } },
    });
    expect(headers["webhook-id"]).toBe(received[0].headers["webhook-id"]);
  }
  await expect(other.get(`/v1/webhooks/${id}/deliveries`)).rejects.toThrow("404");
  expect(readFileSync(join(data, "service.db-wal")).includes(secret)).toBe(false);

  await api.finish("check_video", { video: "gone" });
  await expect
    .poll(() => api.get("/v1/webhooks"), { timeout: 30_000 })
    .toMatchObject({ webhooks: [{ disabled: true }] });
  expect([(await deliveries())[0].status, received.length]).toEqual(["failed", 4]);
});

test("provider keys are leased in turn, rest after a 429, retire after a 401, and are never billed or shown", async () => {
  const nothing = () => change([]);
  const requests = await fakeModel([
    nothing(),
    failure(429, { code: "rate_limit_exceeded" }, { "retry-after": "50" }),
    nothing(),
    nothing(),
  ]);
  const { api, data } = await service({ prices: { inputTokens: 0.01 } });
  await api.put("video.json", small([solid("red")]));
  const revise = () => api.finish("revise_video", { video: ".", feedback: "Bluer" });
  const states = async () => (await api.get("/v1/provider-keys")).keys.map(({ status }) => status);
  expect((await revise()).usage).toMatchObject({
    price: 1,
    lines: expect.arrayContaining([{ unit: "outputTokens", amount: 10, price: 0 }]),
  });

  const wrong = "sk-wrong-0123456789";
  const added = [];
  for (const key of [wrong, KEY, KEY]) added.push(await api.post("/v1/provider-keys", { provider: "openai", key }));
  const own = await revise();
  expect([own.status, own.usage.price, await states(), requests.length]).toEqual([
    "completed",
    0,
    ["retired", "resting", "ready"],
    4,
  ]);
  await revise();
  expect(requests).toHaveLength(5);

  for (const { id } of added.slice(1)) await api.raw("DELETE", `/v1/provider-keys/${id}`);
  expect([(await revise()).error.code, requests.length]).toEqual(["model-auth", 5]);
  const stored = ["service.db", "service.db-wal"].map((name) => readFileSync(join(data, name), "latin1")).join();
  expect(stored + JSON.stringify(added)).not.toMatch(new RegExp(`${wrong}|${KEY}`));
});

test.each(["v1", "v2"])("the %s MCP client works over HTTP, in its key's workspace and jobs", async (generation) => {
  const { api, url } = await service({}, ["acme"]);
  const info = { name: "test", version: "1" };
  const options = { requestInit: { headers: { authorization: `Bearer ${api.key}` } } };
  const client = generation === "v1" ? new OldClient(info) : new Client(info, { versionNegotiation: { mode: "auto" } });
  await client.connect(
    new (generation === "v1" ? OldTransport : StreamableHTTPClientTransport)(new URL(`${url}/mcp`), options),
  );
  onTestFinished(() => client.close());
  const call = (name, given) => client.callTool({ name, arguments: given });
  expect([(await client.listTools()).tools.length, client.getInstructions()]).toEqual([
    MCP_TOOLS.length,
    expect.stringContaining("remote"),
  ]);

  const { video } = (await call("create_video", { manifest: small([solid("blue")]) })).structuredContent;
  const { content } = await call("preview_video", { video, at: 0, check: false });
  expect((await readImage(Buffer.from(content[0].data, "base64"))).at(9, 9)).toEqual([0, 0, 255, 255]);
  const { job, output } = (await call("render_video", { video })).structuredContent;
  expect([await api.get(`/v1/jobs/${job}`), (await call("get_job", { job })).structuredContent]).toMatchObject(
    Array(2).fill({ status: "completed", output }),
  );
  expect(await call("get_video", { video: "/etc/video.json" })).toMatchObject({
    isError: true,
    structuredContent: { error: { code: "outside-workspace" } },
  });
});

import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startServer } from "../../../src/apps/http/server.ts";
import { createKey, listKeys, revokeKey } from "../../../src/apps/http/store/api-keys.ts";
import { gap, swatch } from "../../support/media.ts";
import { folderWith, problemsOf } from "../../support/project.ts";
import { sceneFile } from "../../support/scenes.ts";
import { caller, service } from "../../support/service.ts";
import { framesOf, image, loopbackServer, small, solid } from "./helpers.ts";

test("with no keys it serves loopback alone, and after the first key, only keys", async () => {
  expect(await problemsOf(startServer({ data: folderWith(), host: "0.0.0.0", port: 0 }))).toMatchObject([
    { code: "no-keys" },
  ]);
  const { api, url, db, data } = await service();
  const status = (headers) =>
    new Promise((resolve) =>
      request(`${url}/v1/jobs`, { headers }, (response) => resolve(response.resume().statusCode)).end(),
    );
  expect(await Promise.all([{}, { host: "rebound.example" }, { origin: "https://other.example" }].map(status))).toEqual(
    [200, 403, 403],
  );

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

test("a key sees no file, job, preference, cached segment or page of another", async () => {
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
  // The scene keeps its first colour in a global, so a page that two tenants shared would show the wrong one.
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
  for (const path of ["", "/logs", "/children"]) await expect(eve.get(`/v1/jobs/${job}${path}`)).rejects.toThrow("404");
  await expect(eve.tool("cancel_job", { job })).rejects.toThrow("404");
  for (const folder of theirs) {
    const src = `${folder}/secret.png`;
    await expect(eve.get(`/v1/files/${encodeURIComponent(src)}`)).rejects.toThrow("403");
    await expect(eve.put(encodeURIComponent(src), "x")).rejects.toThrow("403");
    await expect(eve.tool("get_video", { video: folder })).rejects.toThrow("403");
    await expect(eve.tool("infer_style", { image: src })).rejects.toThrow("403");
    await expect(eve.tool("create_video", { manifest: small([image(src)]), video: "new.json" })).rejects.toThrow("403");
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

import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { getEncoding } from "js-tiktoken";
import { expect, test } from "vitest";
import { connect } from "../../support/mcp.ts";
import { noise, readImage } from "../../support/media.ts";
import { CLI, eventually } from "../../support/processes.ts";
import { folderWith, project } from "../../support/project.ts";
import { customProject } from "../../support/scenes.ts";

function* schemasIn(schema) {
  yield schema;
  for (const inner of [
    ...Object.values(schema.properties ?? {}),
    ...(schema.anyOf ?? []),
    ...(schema.items ? [schema.items] : []),
  ])
    yield* schemasIn(inner);
}

test("tools/list is small, annotated, and in the schema dialect that every client takes", async () => {
  const { tools } = await (await connect("v2 with the old handshake")).client.listTools();
  expect(tools.map(({ name }) => name)).toEqual(
    expect.arrayContaining(
      "list_scenes infer_style create_video get_video edit_video preview_video render_video get_job cancel_job".split(
        " ",
      ),
    ),
  );
  // The extra 10% is a margin for other tokenisers.
  expect(1.1 * getEncoding("cl100k_base").encode(JSON.stringify(tools)).length).toBeLessThan(6000);
  for (const { name, description, annotations, inputSchema } of tools) {
    expect(description.length, name).toBeLessThan(2000);
    expect(Object.keys(annotations).sort()).toEqual([
      "destructiveHint",
      "idempotentHint",
      "openWorldHint",
      "readOnlyHint",
    ]);
    expect([inputSchema.type, inputSchema.anyOf]).toEqual(["object", undefined]);
    for (const schema of schemasIn(inputSchema)) {
      expect(
        Object.keys(schema).filter((key) => /^(\$ref|\$defs|oneOf|allOf|const|prefixItems)$/.test(key)),
        name,
      ).toEqual([]);
      expect(typeof schema.type === "string" || Array.isArray(schema.anyOf), JSON.stringify(schema)).toBe(true);
      if (schema.type === "array")
        expect([typeof schema.items, Array.isArray(schema.items)], name).toEqual(["object", false]);
    }
  }
});

test('an object sent as a JSON string gives the same result, and the text "123" stays text', async () => {
  const { call } = await connect("v1");
  const manifest = { version: 1, scenes: [{ type: "title-card", props: { title: "123" } }] };
  const plain = await call("create_video", { manifest });
  const quoted = await call("create_video", { manifest: JSON.stringify(manifest) });
  expect(readFileSync(quoted.video, "utf8")).toBe(readFileSync(plain.video, "utf8"));
  await call("edit_video", { video: quoted.video, edits: JSON.stringify([{ op: "set", title: "123" }]) });
  expect((await call("get_video", { video: quoted.video })).manifest).toMatchObject({
    title: "123",
    scenes: [{ props: { title: "123" } }],
  });
});

test("a failure is a tool error that names every place and fix, in both forms", async () => {
  const { raw } = await connect();
  const reply = await raw("create_video", {
    manifest: { version: 1, formt: "reel", scenes: [{ type: "titel-card" }] },
  });
  expect(reply.isError).toBe(true);
  expect(reply.content[0].text).toMatch(/formt: .*\n.*"format".*\nscenes\[0\]\.type: .*\n.*"title-card"/);
  expect(reply.structuredContent.error.problems.map(({ code }) => code)).toEqual(["unknown-key", "unknown-scene"]);
  await expect(raw("render")).rejects.toThrow('Did you mean "render_video"?');
});

test("a noisy 4K preview fits every client", async () => {
  const scenes = [{ type: "image", props: { src: "noise.jpg" } }];
  const { video } = project(
    { format: "youtube-4k", scenes },
    { "noise.jpg": await noise(960, 540).resize(3840, 2160, { kernel: "nearest" }).jpeg().toBuffer() },
  );
  const { raw } = await connect();
  let reply = await raw("preview_video", { video });
  while (reply.structuredContent?.status === "running")
    reply = await raw("get_job", { job: reply.structuredContent.job });
  expect(JSON.stringify(reply).length).toBeLessThan(1_000_000);
  expect(reply.structuredContent).toBeUndefined();
  const { width, height } = await readImage(Buffer.from(reply.content[0].data, "base64"));
  expect(width).toBeLessThanOrEqual(2000);
  expect(width / height).toBeCloseTo(16 / 9, 1);
});

test("started in / with a bare environment and no browser, it answers, and prints only JSON-RPC", async () => {
  const home = folderWith();
  const server = spawn(process.execPath, [CLI, "--mcp"], {
    cwd: "/",
    env: { HOME: home, PATH: "", SCENEWRIGHT_NO_SANDBOX: process.env.SCENEWRIGHT_NO_SANDBOX },
  });
  const lines = [];
  createInterface(server.stdout).on("line", (line) => lines.push(line));
  let id = 0;
  const request = async (method, params) => {
    server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: ++id, method, params })}\n`);
    return (await eventually(() => lines.map((line) => JSON.parse(line)).find((message) => message.id === id))).result;
  };
  const call = async (name, args) => {
    let { structuredContent: answer } = await request("tools/call", {
      name,
      arguments: args,
      _meta: { progressToken: id },
    });
    while (answer.status === "running")
      answer = (await request("tools/call", { name: "get_job", arguments: { job: answer.job } })).structuredContent;
    return answer;
  };

  try {
    const hello = await request("initialize", {
      protocolVersion: "2025-06-18",
      capabilities: {},
      clientInfo: { name: "test", version: "1" },
    });
    expect(hello.serverInfo.name).toBe("scenewright");
    expect(readdirSync(home), "nothing is set up for the handshake").toEqual([]);
    server.stdin.write('{"jsonrpc":"2.0","method":"notifications/initialized"}\n');

    const manifest = {
      version: 1,
      title: "First run",
      format: { width: 160, height: 90 },
      scenes: [{ type: "title-card", duration: "3f", props: { title: "Hi" } }],
    };
    const { video } = await call("create_video", { manifest });
    expect(video).toBe(join(home, "Scenewright/projects/first-run/video.json"));
    expect((await call("render_video", { video })).output).toBe(
      join(home, "Scenewright/projects/first-run/out/video.mp4"),
    );
    const noisy = customProject(`console.log("from the scene"); throw new Error("boom");`);
    expect((await call("render_video", { video: noisy.video })).error.code).toBe("scene-error");
    for (const line of lines) expect(JSON.parse(line).jsonrpc).toBe("2.0");
  } finally {
    server.stdin.end();
    await new Promise((resolve) => server.on("close", resolve));
  }
});

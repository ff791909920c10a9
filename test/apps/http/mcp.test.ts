import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { Client as OldClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport as OldTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { expect, onTestFinished, test } from "vitest";
import { MCP_TOOLS } from "../../../src/tools/index.ts";
import { readImage } from "../../support/media.ts";
import { service } from "../../support/service.ts";
import { small, solid } from "./helpers.ts";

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

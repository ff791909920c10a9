import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as OldClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as OldTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { CLI } from "./processes.ts";

const INFO = { name: "test", version: "1.0.0" };

/** An official client, connected to the built server. It is closed when the test ends. */
export async function connect(
  generation = "v2",
  { env = process.env, cwd = undefined, onEnd = onTestFinished, capabilities = {} } = {},
) {
  const server = { command: process.execPath, args: [CLI, "mcp"], env, cwd };
  const old = generation === "v1";
  const client = old
    ? new OldClient(INFO, { capabilities })
    : new Client(INFO, { capabilities, ...(generation === "v2" && { versionNegotiation: { mode: "auto" } }) });
  const transport = old ? new OldTransport(server) : new StdioClientTransport(server);
  await client.connect(transport);
  onEnd(() => client.close());

  const raw = (name, args = {}, options = {}) =>
    old
      ? client.callTool({ name, arguments: args }, undefined, options)
      : client.callTool({ name, arguments: args }, options);
  const call = async (name, args?, options?) => {
    const reply = await raw(name, args, options);
    const { text } = reply.content.find(({ type }) => type === "text");
    if (reply.isError) throw new Error(text);
    return JSON.parse(text);
  };
  /** What an agent does: follows a job until it ends, and takes its result. */
  const finish = async (name, args, options?) => {
    let answer = await call(name, args, options);
    if (answer.status !== "running") return answer;
    while (answer.status === "running") answer = await call("get_job", { job: answer.job });
    if (answer.error) throw new Error(answer.error.message);
    return answer.result;
  };
  return { client, pid: transport.pid, raw, call, finish };
}

/** For the tests of one `describe`: renders on a server that uses this ffmpeg. A command for each would cost seconds. */
export function renderingWith(binary) {
  const server = {};
  const env = { ...process.env, SCENEWRIGHT_FFMPEG: binary };
  beforeAll(async () => void Object.assign(server, await connect("v1", { env, onEnd: () => undefined })));
  afterAll(() => server.client.close());
  return (video, options = {}) => server.finish("render_video", { video, ...options });
}

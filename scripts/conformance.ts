// Runs the MCP conformance suite against `serve`. Its other scenarios need tools, prompts and resources of its own, or
// capabilities that this server does not declare.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { startServer } from "../src/apps/http/server.ts";
import { removeScratch, scratchFolder } from "../src/platform/files/scratch.ts";
import { mcpTool } from "./node-22.ts";

const SCENARIOS = [
  "server-initialize",
  "ping",
  "tools-list",
  "resources-list",
  "prompts-list",
  "server-sse-multiple-streams",
  "dns-rebinding-protection",
];

const { command, PATH } = mcpTool("conformance");
const data = await scratchFolder();
const server = await startServer({ data, host: "127.0.0.1", port: 0 }, () => undefined);
for (const scenario of SCENARIOS) {
  const options = ["server", "--url", `${server.url}/mcp`, "--scenario", scenario];
  const [status] = await once(
    spawn(command, options, { cwd: data, env: { ...process.env, PATH }, stdio: "inherit" }),
    "close",
  );
  if (status !== 0) process.exitCode = 1;
}
await server.close();
await removeScratch(data);

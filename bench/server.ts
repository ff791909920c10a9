import { Client } from "@modelcontextprotocol/client";
import { getDefaultEnvironment, StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { isObject, type JsonObject } from "../src/core/json.ts";
import { CLI, ENV } from "./ours.ts";

export interface Server {
  /** Follows a job to its end. */
  call: (name: string, given: JsonObject) => Promise<JsonObject>;
  close: () => Promise<void>;
}

/** Starts the MCP server, and resolves after the handshake. */
export async function startServer(): Promise<Server> {
  const client = new Client({ name: "bench", version: "1" });
  const env = { ...getDefaultEnvironment(), ...ENV };
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [CLI, "mcp"], env }));
  const call: Server["call"] = async (name, given) => {
    const { isError, content, structuredContent } = await client.callTool({ name, arguments: given });
    if (isError) throw new Error(`${name} failed: ${JSON.stringify(content)}`);
    const result = isObject(structuredContent) ? structuredContent : {};
    return result.status === "running" ? call("get_job", { job: result.job }) : result;
  };
  return { call, close: () => client.close() };
}

import { createMcpHandler } from "@modelcontextprotocol/server";
import { asTenant } from "../../platform/process/tenant.ts";
import { createServer, type McpBackend } from "../mcp/server.ts";
import type { RequestContext } from "./routes/route.ts";
import { callTool } from "./routes/tools.ts";
import { hideTenantRoot } from "./service/tenants.ts";

const REMOTE =
  "This server is remote, and reads only its own workspace, whose top is ~. Give paths such as ~/review/video.json, or public URLs. Files are uploaded with PUT, and downloaded with GET, at /v1/files/ and the path after ~/, with the same key.";

/** Serves MCP over Streamable HTTP. There are no sessions: each request gets a new server for its own tenant. */
export async function handleMcpRequest(call: RequestContext): Promise<Response> {
  const { request, tenant, settings } = call;
  const backend: McpBackend = {
    call: (...given) => callTool(call, ...given),
    instructions: REMOTE,
    present: (value) => hideTenantRoot(tenant, value),
    locate: (path) => path.replace(/^~/, () => tenant.root),
  };
  const handler = createMcpHandler(() => asTenant(tenant, () => createServer(backend)), {
    maxRequestBodySize: settings.requestBytes,
  });
  return handler.fetch(request);
}

import { existsSync } from "node:fs";
import {
  type CallToolResult,
  McpServer,
  ProtocolError,
  ProtocolErrorCode,
  type ServerContext,
} from "@modelcontextprotocol/server";
import { suggest } from "../../core/errors/suggest.ts";
import type { JsonObject } from "../../core/json.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { failureOf } from "../../platform/jobs/job.ts";
import { VERSION } from "../../platform/package/version.ts";
import type { Progress } from "../../platform/process/task.ts";
import { modelIsConfigured } from "../../providers/ai/model.ts";
import { INSTRUCTIONS } from "../../tools/framework/instructions.ts";
import { invokeWithin } from "../../tools/framework/invoke.ts";
import { portableSchema } from "../../tools/framework/portable-schema.ts";
import type { BaseTool } from "../../tools/framework/tool.ts";
import { toolsFor } from "../../tools/index.ts";
import { APPS_EXTENSION, PLAYER, PLAYER_ONLY_TOOLS, playerMeta, supportsApps } from "./player.ts";
import { registerResources } from "./resources.ts";

/**
 * Some clients give up after 60 s, even while progress arrives. With this timeout, a busy machine still responds within
 * 25 s.
 */
const CALL_TIMEOUT_SECONDS = 20;
const WITH_MODEL = "This server has a model of its own, so generate_video and revise_video can write.";
const WITHOUT_MODEL =
  "This server has no model of its own. generate_video only rearranges a document or data, and revise_video cannot run: write the scenes and edits yourself.";
const PROGRESS_INTERVAL_MS = 250;

/** Runs an MCP server's calls. The HTTP service has its own, which queues them for a tenant. */
export interface McpBackend {
  call: typeof invokeWithin;
  /** Added to the general instructions, to say what is special about this server. */
  instructions?: string;
  /** Rewrites a result or an error before it is sent. */
  present?: <Value>(value: Value) => Value;
  /** Turns a path in a result into the real path on this machine. */
  locate?: (path: string) => string;
}

/** The handlers are set directly, and not through `registerTool`, so that arguments get the same checks and errors everywhere. */
export function createServer(backend: McpBackend = { call: invokeWithin }): McpServer {
  const mcp = new McpServer(
    { name: "scenewright", title: "Scenewright", version: VERSION },
    {
      instructions: [INSTRUCTIONS, modelIsConfigured() ? WITH_MODEL : WITHOUT_MODEL, backend.instructions ?? []]
        .flat()
        .join("\n\n"),
    },
  );
  mcp.server.registerCapabilities({ tools: {}, extensions: { [APPS_EXTENSION]: { mimeTypes: [PLAYER.mimeType] } } });
  registerResources(mcp);
  const toolsOfClient = (context: ServerContext): BaseTool[] => [
    ...toolsFor("mcp"),
    ...(supportsApps(mcp, context) ? PLAYER_ONLY_TOOLS : []),
  ];
  // There is no output schema: any tool may answer with a job, and `--schema` has them for those who want them.
  mcp.server.setRequestHandler("tools/list", (_, context) => ({
    tools: toolsOfClient(context).map((tool) => {
      const _meta = supportsApps(mcp, context) ? playerMeta(tool) : undefined;
      const { name, title, description, annotations } = tool;
      return { name, title, description, inputSchema: Object(portableSchema(tool)), annotations, _meta };
    }),
  }));
  mcp.server.setRequestHandler("tools/call", ({ params }, context) => {
    const tool = toolsOfClient(context).find(({ name }) => name === params.name);
    if (tool) return callTool(backend, tool, params.arguments, context);
    const hint = suggest(
      params.name,
      toolsFor("mcp").map(({ name }) => name),
    );
    throw new ProtocolError(ProtocolErrorCode.InvalidParams, `There is no tool "${params.name}". ${hint}`);
  });
  return mcp;
}

async function callTool(
  { call, present = (value) => value, locate = (path) => path }: McpBackend,
  tool: BaseTool,
  given: unknown,
  context: ServerContext,
): Promise<CallToolResult> {
  try {
    const response = await call(CALL_TIMEOUT_SECONDS, tool, given, {
      signal: context.mcpReq.signal,
      onProgress: progressSender(context),
    });
    const result: JsonObject = "result" in response ? response.result : response.pending;
    const text = { type: "text", text: JSON.stringify(present(result)) } as const;
    const imagePath = "result" in response ? tool.image?.(result) : undefined;
    const picture = imagePath && locate(imagePath);
    if (!picture || !existsSync(picture)) return { content: [text], structuredContent: JSON.parse(text.text) };
    // Some clients drop all other content when there is structured content.
    const { chatImage } = await import("./chat-image.ts");
    return { content: [await chatImage(picture), text] };
  } catch (thrown) {
    const { code, message, problems } = present(failureOf(explainError(thrown)));
    return {
      isError: true,
      content: [{ type: "text", text: `${code}\n${message}` }],
      structuredContent: { error: { code, problems } },
    };
  }
}

function progressSender({ mcpReq }: ServerContext): ((progress: Progress) => void) | undefined {
  const progressToken = mcpReq._meta?.progressToken;
  if (progressToken === undefined) return undefined;
  let last = { progress: -1, at: 0 };
  return ({ fraction, message }) => {
    const progress = Math.round(fraction * 1000) / 10;
    // The protocol requires each value to be above the last.
    if (progress <= last.progress || Date.now() - last.at < PROGRESS_INTERVAL_MS) return;
    last = { progress, at: Date.now() };
    mcpReq
      .notify({ method: "notifications/progress", params: { progressToken, progress, total: 100, message } })
      .catch(() => undefined);
  };
}

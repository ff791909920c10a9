import { readFile } from "node:fs/promises";
import { CLIENT_CAPABILITIES_META_KEY, type McpServer, type ServerContext } from "@modelcontextprotocol/server";
import { valueAt } from "../../core/json.ts";
import { builtPath } from "../../render/scenes/catalog.ts";
import type { BaseTool } from "../../tools/framework/tool.ts";
import { toolsFor } from "../../tools/index.ts";

// The MCP Apps extension: a player that a client may show beside a result.

export const APPS_EXTENSION = "io.modelcontextprotocol/ui";
export const PLAYER = { uri: "ui://scenewright/player.html", name: "player", mimeType: "text/html;profile=mcp-app" };
/** The tools that the player may call and the model may not. */
export const PLAYER_ONLY_TOOLS = toolsFor("chat-player").filter(({ frontEnds }) => !frontEnds.includes("mcp"));

/** The newer protocol states a client's capabilities in each request, and the older one once. */
export function supportsApps({ server }: McpServer, { mcpReq }: ServerContext): boolean {
  const capabilities = valueAt(mcpReq.envelope, [CLIENT_CAPABILITIES_META_KEY]) ?? server.getClientCapabilities();
  const types = valueAt(capabilities, ["extensions", APPS_EXTENSION, "mimeTypes"]);
  return Array.isArray(types) && types.includes(PLAYER.mimeType);
}

/** A tool's `_meta`, for a client that shows apps. */
export function playerMeta(tool: BaseTool): Record<string, unknown> | undefined {
  if (PLAYER_ONLY_TOOLS.includes(tool)) return { ui: { visibility: ["app"] } };
  // Earlier hosts read the flat key.
  return tool.showsPlayer ? { ui: { resourceUri: PLAYER.uri }, "ui/resourceUri": PLAYER.uri } : undefined;
}

export async function playerResource(): Promise<{
  uri: string;
  mimeType: string;
  text: string;
  _meta: Record<string, unknown>;
}> {
  const script = await readFile(builtPath("chat-player.js"), "utf8");
  const text = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Scenewright</title><body><script>${script}</script>`;
  return { uri: PLAYER.uri, mimeType: PLAYER.mimeType, text, _meta: { ui: { prefersBorder: true } } };
}

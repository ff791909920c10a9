import { type McpServer, ProtocolError, ProtocolErrorCode } from "@modelcontextprotocol/server";
import { allSkills } from "../../platform/package/skills.ts";
import { PLAYER, playerResource, supportsApps } from "./player.ts";

const uriOf = (name: string): string => `scenewright://guides/${name}`;

function throwNotFound(kind: string, name: string): never {
  throw new ProtocolError(ProtocolErrorCode.InvalidParams, `There is no ${kind} "${name}".`);
}

/** Registers the player, and each skill as a resource and as a prompt for clients that cannot load skills. */
export function registerResources(mcp: McpServer): void {
  const { server } = mcp;
  server.registerCapabilities({ resources: {}, prompts: {} });
  server.setRequestHandler("resources/list", (_, context) => ({
    resources: [
      ...allSkills().map(({ name, description }) => ({
        uri: uriOf(name),
        name,
        description,
        mimeType: "text/markdown",
      })),
      ...(supportsApps(mcp, context) ? [PLAYER] : []),
    ],
  }));
  server.setRequestHandler("resources/templates/list", () => ({ resourceTemplates: [] }));
  server.setRequestHandler("resources/read", async ({ params: { uri } }) => {
    if (uri === PLAYER.uri) return { contents: [await playerResource()] };
    const { body } = allSkills().find(({ name }) => uriOf(name) === uri) ?? throwNotFound("resource", uri);
    return { contents: [{ uri, mimeType: "text/markdown", text: body }] };
  });

  const request = { name: "request", description: "What to make or change.", required: false };
  server.setRequestHandler("prompts/list", () => ({
    prompts: allSkills().map(({ name, description }) => ({ name, description, arguments: [request] })),
  }));
  server.setRequestHandler("prompts/get", ({ params }) => {
    const { description, body } =
      allSkills().find(({ name }) => name === params.name) ?? throwNotFound("prompt", params.name);
    const texts = [body, ...(params.arguments?.request ? [params.arguments.request] : [])];
    return { description, messages: texts.map((text) => ({ role: "user", content: { type: "text", text } })) };
  });
}

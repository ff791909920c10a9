import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { MCP_TOOLS, operations, toolsFor } from "../../src/tools/index.ts";

const namesFor = (frontEnd) => toolsFor(frontEnd).map(({ name }) => name);

test("the library exports exactly the tools that name it as a front end", () => {
  for (const [name, { frontEnds }] of Object.entries(operations))
    expect(name in library, name).toBe(frontEnds.includes("library"));
});

test("every MCP tool has a command, which the command line's messages name in its place", () => {
  expect(MCP_TOOLS).toEqual(toolsFor("mcp"));
});

test("a tool that changes this machine's set-up is offered to no model, page or remote caller", () => {
  const offered = ["mcp", "langchain", "http", "studio", "chat-player"].flatMap(namesFor);
  for (const name of ["add_scene", "register_server", "add_skills"]) expect(offered).not.toContain(name);
});

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const PACKAGES = ["node@22", "@modelcontextprotocol/inspector@2", "@modelcontextprotocol/conformance@0.1.16"];
const FOLDER = join(tmpdir(), "scenewright-mcp-tools");

/** How to run one of MCP's own tools. They need Node 22, so they are installed outside the checkout with one. */
export function mcpTool(name: "mcp-inspector" | "conformance"): { command: string; PATH: string } {
  const bin = join(FOLDER, "node_modules", ".bin");
  if (!existsSync(join(bin, name)))
    execFileSync("npm", ["install", "--prefix", FOLDER, "--no-audit", "--no-fund", "--loglevel=error", ...PACKAGES], {
      stdio: "inherit",
    });
  return { command: join(bin, name), PATH: bin + delimiter + process.env.PATH };
}

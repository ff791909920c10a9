// Installs the package outside the checkout, and uses it there as a stranger would, with an empty home.
//   --git    from this repository's last commit, and not from `npm pack`
//   --full   also ask the official MCP Inspector, and render the demo whole
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { mcpTool } from "./node-22.ts";

const [fromGit, full] = ["--git", "--full"].map((flag) => process.argv.includes(flag));
const home = mkdtempSync(join(tmpdir(), "scenewright-install-"));
process.on("exit", () => rmSync(home, { recursive: true, force: true }));
const env = { PATH: process.env.PATH ?? "", HOME: home };
const bin = join(home, "npm", "node_modules", ".bin", "scenewright");

function npm(...args: string[]): string {
  return execFileSync("npm", [...args, "--loglevel=error"], {
    cwd: home,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

function scenewright(...args: string[]): string {
  console.log(`$ scenewright ${args.join(" ")}`);
  return execFileSync(bin, [...args, "--json"], { cwd: home, env, encoding: "utf8" });
}

const source = fromGit
  ? `git+${pathToFileURL(PACKAGE_ROOT)}`
  : join(home, npm("pack", "--silent", PACKAGE_ROOT).split("\n").at(-1) ?? "");
console.log(npm("install", "--prefix", join(home, "npm"), "--no-audit", "--no-fund", "--prefer-offline", source));
const installed = readdirSync(join(home, "npm"), { recursive: true, withFileTypes: true }).filter((entry) =>
  entry.isFile(),
);
const bytes = installed.reduce((sum, { parentPath, name }) => sum + statSync(join(parentPath, name)).size, 0);
console.log(`Installed ${installed.length} files, ${Math.round(bytes / 1e6)} MB.`);

scenewright("mcp", "add", "all");
scenewright("skills", "add");
assert(existsSync(join(home, ".claude", "skills", "scenewright-workflow", "SKILL.md")));
const config = join(home, ".cursor", "mcp.json");
const { command, args } = JSON.parse(readFileSync(config, "utf8")).mcpServers.scenewright;
assert(args[0].startsWith(home), "the registered server is the installed one");

const client = new Client({ name: "stranger", version: "1" });
await client.connect(new StdioClientTransport({ command, args, env: { HOME: home }, cwd: "/" }));
const copied = await client.callTool({
  name: "write_scene",
  arguments: { video: "~/own/video.json", type: "mine", from: "feature-grid" },
});
assert(!copied.isError && copied.content.some(({ type }) => type === "image"), JSON.stringify(copied).slice(0, 2000));
await client.close();
console.log("The registered server compiled and drew a custom scene.");

if (full) {
  const inspector = mcpTool("mcp-inspector");
  const ask = (...method: string[]): string =>
    execFileSync(inspector.command, ["--cli", "--config", config, "--server", "scenewright", "--method", ...method], {
      env: { ...env, PATH: inspector.PATH },
      encoding: "utf8",
    });
  assert.match(ask("tools/list"), /"render_video"/);
  assert.match(ask("tools/call", "--tool-name", "list_scenes", "--tool-arg", "type=quote"), /"author"/);
  console.log("It answered the MCP Inspector.");
}

for (const name of ["release-notes", "lower-third"])
  cpSync(join(PACKAGE_ROOT, "examples", name), join(home, name), { recursive: true });
scenewright("generate", "A 30 second video", "--source", "release-notes/notes.md", "-o", "demo/video.json");
for (const video of ["demo", "lower-third"]) {
  const { frames } = JSON.parse(scenewright("render", video, ...(full ? [] : ["--range", "1s..1.2s"])));
  assert(full ? frames > 60 : frames === 6);
}

const studio = spawn(bin, ["studio", "demo", "--no-open"], { cwd: home, env, stdio: ["ignore", "pipe", "inherit"] });
try {
  const [printed] = await once(studio.stdout, "data", { signal: AbortSignal.timeout(120_000) });
  const { origin, hash } = new URL(/http\S+/.exec(printed)?.[0] ?? "");
  for (const path of ["/", "/ui/main.js", "/ui/main.css", "/stage.js", "/pictures/quote"])
    assert((await fetch(origin + path)).ok, path);
  const headers = { authorization: `Bearer ${hash.split("=")[1]}` };
  const view = await fetch(`${origin}/api/view`, { method: "POST", headers, body: JSON.stringify({ video: "demo" }) });
  assert((await view.json()).playable.bundle.timeline.frames > 60);
  console.log("The studio opened the demo.");
} finally {
  studio.kill();
}

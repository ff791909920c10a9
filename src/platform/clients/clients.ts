import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";

/** Where an MCP client keeps its servers and skills. Project paths are relative. */
export interface Client {
  name: string;
  /** It is installed if any of these exists. */
  installPaths: string[];
  config: { user: string; project?: string };
  /** The key above the servers. */
  key: string;
  /** What its entries hold besides the command. */
  extra?: Record<string, string>;
  skills?: { user: string; project: string };
}

export interface Machine {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
}

export const CLIENT_NAMES = ["claude-code", "claude-desktop", "cursor", "vscode", "codex", "gemini"];
const SHARED_SKILLS = ".agents/skills";

/** Claude Desktop's Windows installer gives it a private copy of the roaming folder, and it reads only that. */
function packagedDesktop({ platform, home, env }: Machine): string | undefined {
  const packages = join(env.LOCALAPPDATA || join(home, "AppData", "Local"), "Packages");
  return (platform === "win32" && existsSync(packages) ? readdirSync(packages) : [])
    .filter((name) => name.startsWith("Claude_"))
    .map((name) => join(packages, name, "LocalCache", "Roaming", "Claude"))
    .find(existsSync);
}

export function clientsOf(machine: Machine): Client[] {
  const { platform, home, env } = machine;
  const apps =
    platform === "darwin"
      ? join(home, "Library", "Application Support")
      : platform === "win32"
        ? env.APPDATA || join(home, "AppData", "Roaming")
        : env.XDG_CONFIG_HOME || join(home, ".config");
  const claude = env.CLAUDE_CONFIG_DIR || join(home, ".claude");
  const codex = env.CODEX_HOME || join(home, ".codex");
  const claudeConfig = join(env.CLAUDE_CONFIG_DIR || home, ".claude.json");
  const client = (name: string, user: string, project: string | undefined, more: Partial<Client>): Client => ({
    name,
    installPaths: [dirname(user)],
    config: { user, project },
    key: "mcpServers",
    ...more,
  });
  const skills = (folder: string): Client["skills"] => ({ user: join(folder, "skills"), project: SHARED_SKILLS });
  return [
    client("claude-code", claudeConfig, ".mcp.json", {
      installPaths: [claudeConfig, claude],
      extra: { type: "stdio" },
      skills: { user: join(claude, "skills"), project: ".claude/skills" },
    }),
    client(
      "claude-desktop",
      join(packagedDesktop(machine) ?? join(apps, "Claude"), "claude_desktop_config.json"),
      undefined,
      {},
    ),
    client("cursor", join(home, ".cursor", "mcp.json"), ".cursor/mcp.json", { skills: skills(join(home, ".cursor")) }),
    client("vscode", join(apps, "Code", "User", "mcp.json"), ".vscode/mcp.json", {
      key: "servers",
      extra: { type: "stdio" },
      skills: skills(join(home, ".copilot")),
    }),
    client("codex", join(codex, "config.toml"), ".codex/config.toml", { key: "mcp_servers", skills: skills(codex) }),
    client("gemini", join(home, ".gemini", "settings.json"), ".gemini/settings.json", {
      skills: skills(join(home, ".gemini")),
    }),
  ];
}

/**
 * Chooses the named clients, or else those that are installed, each with the path that `pathOf` gives for it.
 * Naming a client that has no such path is an error, whose message ends with `unsupported`.
 */
export function chooseClients(
  names: string | undefined,
  pathOf: (client: Client) => string | undefined,
  unsupported: string,
): { client: Client; path: string }[] {
  const all = clientsOf({ platform: process.platform, home: homedir(), env: process.env });
  const wanted = names
    ?.toLowerCase()
    .split(",")
    .map((name) =>
      name
        .trim()
        .replace(/[ -]cli$/, "")
        .replace(/^vs[ -]/, "vs")
        .replace(" ", "-"),
    );
  const named = (name: string): Client => {
    const client =
      all.find((candidate) => candidate.name === name) ??
      fail("unknown-client", "client", `there is no client "${name}".`, suggest(name, CLIENT_NAMES));
    return pathOf(client) ? client : fail("conflict", "client", `${name} ${unsupported}`, "Leave it out.");
  };
  const clients = wanted?.includes("all")
    ? all
    : (wanted?.map(named) ?? all.filter(({ installPaths }) => installPaths.some(existsSync)));
  const chosen = [...new Set(clients)].flatMap((client) => {
    const path = pathOf(client);
    return path ? { client, path } : [];
  });
  if (chosen.length === 0)
    fail(
      "no-client",
      "client",
      "no client that takes it was found on this machine.",
      `Name one: ${CLIENT_NAMES.join(", ")}.`,
    );
  return chosen;
}

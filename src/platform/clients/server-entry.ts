import { realpathSync } from "node:fs";
import { join } from "node:path";
import which from "which";
import { fail } from "../../core/errors/problem.ts";
import { PACKAGE_ROOT, userPath } from "../files/locations.ts";

export const SERVER_NAME = "scenewright";

export interface ServerEntry {
  command: string;
  args: string[];
  env: Record<string, string>;
}

/** Clients start a server with an empty environment. With these, it finds the same projects as the command line. */
const INHERITED_VARIABLES = ["SCENEWRIGHT_HOME", "SCENEWRIGHT_CACHE"];

/** Homebrew deletes the versioned path at each upgrade, and keeps a link that lasts. */
function stableNodePath(): string {
  const linked = process.execPath.includes("/Cellar/") ? which.sync("node", { nothrow: true }) : null;
  return linked && realpathSync(linked) === process.execPath ? linked : process.execPath;
}

/** `variables` are `NAME=value`, or a name whose value is taken from this process. */
export function serverEntry(variables: string[]): ServerEntry {
  const inherited = INHERITED_VARIABLES.flatMap((name) =>
    process.env[name] ? [[name, userPath(process.env[name])]] : [],
  );
  const given = variables.map((variable, index) => {
    const [, name = "", value = process.env[name]] = /^([A-Za-z_]\w*)(?:=(.*))?$/s.exec(variable) ?? [];
    // The text may be an API key, so the error does not quote it.
    if (!name) fail("invalid-value", `env[${index}]`, "this is not a variable.", "Write NAME=value, or NAME alone.");
    return [name, value ?? fail("missing", `env[${index}]`, "this variable is not set here.", "Write NAME=value.")];
  });
  const args = [join(PACKAGE_ROOT, "dist", "cli", "main.js"), "mcp"];
  return { command: stableNodePath(), args, env: Object.fromEntries([...inherited, ...given]) };
}

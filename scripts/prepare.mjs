// Builds for `npm pack`, and for an install from git. A global install from git leaves out the tools of the build.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const install = "npm install --global=false --prefix . --include=dev --ignore-scripts --no-save --no-audit --no-fund";
for (const command of [
  ...(existsSync("node_modules/tsx") ? [] : [install]),
  "npm run --silent --global=false --prefix . build",
]) {
  // stdout belongs to npm, which may be printing JSON.
  const { status } = spawnSync(command, { stdio: ["ignore", 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

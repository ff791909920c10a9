// Builds for `npm pack`, and for an install from git. In a fresh clone, the tools of the build come first.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

const install = "npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund";
for (const command of [...(existsSync("node_modules/tsx") ? [] : [install]), "npm run --silent build"]) {
  // stdout belongs to npm, which may be printing JSON.
  const { status } = spawnSync(command, { stdio: ["ignore", 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

// Installs and builds whatever is missing or stale. It is plain JavaScript because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

const stampFile = "node_modules/.scenewright-lock";
const stamp = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
  npm("install --include=dev --no-save --no-audit --no-fund");
  writeFileSync(stampFile, stamp);
}
npm("run --silent build");

// Renders the example projects that need no further files, through the built command line.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/host/locations.ts";

const EXAMPLES = { "data-story": "a 30 s MP4 of six scenes", "lower-third": "a transparent WebM to lay over footage" };

for (const [name, about] of Object.entries(EXAMPLES)) {
  console.log(`\nRendering examples/${name}: ${about}`);
  const args = [join(PACKAGE_ROOT, "dist/cli/main.js"), "render", join(PACKAGE_ROOT, "examples", name, "video.json")];
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
console.log("\nEdit a video.json and run this again: only what changed is rendered.");

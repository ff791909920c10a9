// Makes a video from a document, and renders it and a transparent overlay, through the built command line.
import { spawnSync } from "node:child_process";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";

const GENERATED = "examples/release-notes/out/video.json";
const STEPS: [about: string, command: string[]][] = [
  [
    "A Markdown file becomes a manifest",
    ["generate", "A 30 second video", "--source", "examples/release-notes/notes.md", "-o", GENERATED, "--overwrite"],
  ],
  ["The manifest becomes an MP4", ["render", GENERATED, "-o", "examples/release-notes/out/video.mp4"]],
  ["A transparent WebM, to lay over footage", ["render", "examples/lower-third"]],
];
// A demo must not spend anyone's credit, so it plans by rules even where a model is configured.
const env = { ...process.env, OPENAI_API_KEY: "", OPENAI_BASE_URL: "" };

for (const [about, command] of STEPS) {
  console.log(
    `\n${about}\n$ scenewright ${command.map((word) => (word.includes(" ") ? `"${word}"` : word)).join(" ")}`,
  );
  const { status } = spawnSync(process.execPath, ["dist/cli/main.js", ...command], {
    stdio: "inherit",
    cwd: PACKAGE_ROOT,
    env,
  });
  if (status !== 0) process.exit(status ?? 1);
}
console.log("\nEdit notes.md and run this again: only what changed is rendered.");

// Times whole processes of the built command line, each with an empty segment cache, and prints the medians.
//   npm run bench -- --runs 5
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { usableCores } from "../src/host/capacity.ts";
import { PACKAGE_ROOT } from "../src/host/locations.ts";
import { scratchFolder } from "../src/host/scratch.ts";

interface Measured {
  seconds: number;
  duration: number;
  bytes: number;
}

const { values } = parseArgs({ options: { runs: { type: "string", default: "3" } } });
const folder = await scratchFolder();
const env = { ...process.env, SCENEWRIGHT_HOME: join(folder, "home"), SCENEWRIGHT_CACHE: join(folder, "cache") };

function scenewright(...args: string[]): string {
  return execFileSync(process.execPath, [join(PACKAGE_ROOT, "dist/cli/main.js"), ...args], {
    env,
    encoding: "utf8",
    stdio: "pipe",
  });
}

function render(video: string, ...args: string[]): Measured {
  const started = performance.now();
  const { duration, bytes } = JSON.parse(
    scenewright("render", video, "-o", `${join(folder, "out")}/`, "--json", ...args),
  );
  return { seconds: (performance.now() - started) / 1000, duration, bytes };
}

const story = join(PACKAGE_ROOT, "bench", "bank-scenes.json");
const WORKLOADS: Record<string, (run: number) => Measured> = {
  "Seven bank scenes and an overlay, MP4, cold": () => render(story, "--no-cache"),
  "The same after an edit to its last scene": (run) => {
    const manifest = JSON.parse(readFileSync(story, "utf8"));
    manifest.scenes.at(-1).props.title += ` ${run}`;
    writeFileSync(join(folder, "edited.json"), JSON.stringify(manifest));
    return render(join(folder, "edited.json"));
  },
  "A lower third, alpha WebM, cold": () => render(join(PACKAGE_ROOT, "examples/lower-third/video.json"), "--no-cache"),
};

// This also unpacks the browser, which happens once on a machine and is no part of a render.
console.log(
  `${scenewright("doctor")}${usableCores()} cores of ${cpus()[0]?.model}. Medians of ${values.runs} runs at 1080p30.\n`,
);
console.log("| Work | Video | Time | Range | Size |\n|---|---|---|---|---|");
for (const [name, measure] of Object.entries(WORKLOADS)) {
  const runs = Array.from({ length: Number(values.runs) }, (_, run) => measure(run)).sort(
    (a, b) => a.seconds - b.seconds,
  );
  const { seconds = 0, duration = 0, bytes = 0 } = runs[Math.floor(runs.length / 2)] ?? {};
  const range = `${runs[0]?.seconds.toFixed(1)}–${runs.at(-1)?.seconds.toFixed(1)} s`;
  console.log(`| ${name} | ${duration} s | ${seconds.toFixed(1)} s | ${range} | ${(bytes / 1e6).toFixed(2)} MB |`);
}

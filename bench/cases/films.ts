import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/platform/files/locations.ts";
import { RESULT_COLUMNS, resultCells, runContest } from "../contest.ts";
import { writePage } from "../gsap-page.ts";
import type { Options } from "../options.ts";
import { FOLDER, saved } from "../ours.ts";
import { table } from "../report.ts";

/** A model wrote these pages for HyperFrames, with no thought for our fast path. Do not change how they draw. */
const FILMS = [
  { name: "data", title: "Data (SVG), 20 s", alpha: false },
  { name: "explainer", title: "Explainer (canvas), 20 s", alpha: false },
  { name: "launch", title: "Launch (CSS 3D), 15 s", alpha: false },
  { name: "overlay", title: "Overlay (alpha), 6 s", alpha: true },
];

/** The very same pages by each tool, cold. */
export async function films(options: Options): Promise<void> {
  const row = table("Freehand pages", "Film", ...RESULT_COLUMNS);
  const ratios: number[] = [];
  for (const { name, title, alpha } of FILMS) {
    const assets = join(PACKAGE_ROOT, "bench", "films", name);
    const page = { name: `${name}-film`, html: readFileSync(join(assets, "index.html"), "utf8"), assets };
    writePage(page, join(FOLDER, "scenes", page.name));
    const video = saved(`${page.name}.json`, { version: 1, [alpha ? "overlays" : "scenes"]: [{ type: page.name }] });
    const { ours, theirs } = await runContest({ video, page, format: alpha ? "webm" : "mp4" }, options);
    row(title, ...resultCells(ours, ours));
    if (!theirs) continue;
    row(title, ...resultCells(theirs, ours));
    ratios.push(theirs.run.seconds / ours.run.seconds);
  }
  const mean = ratios.reduce((product, ratio) => product * ratio, 1) ** (1 / ratios.length);
  if (options.peer) console.log(`\nThe geometric mean is ${mean.toFixed(2)}×.`);
}

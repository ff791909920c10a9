import { rmSync } from "node:fs";
import { join } from "node:path";
import { resolveFormat } from "../../src/core/model/format.ts";
import { encodingFor } from "../../src/render/encode/encodings.ts";
import { OUR_FRAMES, RESULT_COLUMNS, type Result, resultCells, runContest } from "../contest.ts";
import { framesIn, TO_BT709 } from "../fidelity.ts";
import { type Measured, repeat, type Typical } from "../measure.ts";
import type { Options } from "../options.ts";
import { FOLDER, ffmpeg, renderCold, workload } from "../ours.ts";
import { PEER_PAGES, type Workload } from "../peer-pages.ts";
import { type Lap, plot } from "../plot.ts";
import { table } from "../report.ts";

const TITLES: Record<Workload, string> = {
  explainer: "Explainer, 16 s",
  "full-motion": "Full motion, 16 s",
  overlay: "Alpha overlay, 4 s",
  counters: "Counters, 8 s",
};
const NAMES: Workload[] = ["explainer", "full-motion", "overlay", "counters"];

/** ffmpeg alone, on the finished frames in the encoder's own pixel format and with our settings. */
async function floor(frames: string, format: "mp4" | "webm", runs: number): Promise<Typical<Measured>> {
  const { pixels, args } = encodingFor(
    format,
    "standard",
    { ...resolveFormat(), transparent: format === "webm" },
    new Set(),
  );
  const raw = ["-f", "rawvideo", "-pix_fmt", pixels, "-s", "1920x1080"];
  const path = join(FOLDER, "frames.raw");
  await ffmpeg(...framesIn(frames), "-vf", TO_BT709, ...raw, path);
  const measured = await repeat(runs, () =>
    ffmpeg(...raw, "-framerate", "30", "-i", path, ...args, join(FOLDER, "floor")),
  );
  rmSync(path);
  return measured;
}

/** The same pictures by each tool, cold: ours from React scenes with layers, and the peer's from GSAP pages. */
export async function race(options: Options): Promise<void> {
  const row = table("Cold renders", "Work", ...RESULT_COLUMNS);
  const laps: Lap[] = [];
  for (const name of NAMES) {
    const format = name === "overlay" ? "webm" : "mp4";
    const video = workload(name);
    const { ours, theirs } = await runContest({ video, page: { name, html: PEER_PAGES[name] }, format }, options);
    const results: Result[] = [
      ours,
      ...(theirs ? [theirs] : []),
      { tool: "A screenshot a frame", run: await repeat(1, () => renderCold(video, "--capture", "frames")) },
      { tool: "ffmpeg alone", run: await floor(OUR_FRAMES, format, options.runs) },
    ];
    for (const result of results) {
      row(TITLES[name], ...resultCells(result, ours));
      laps.push({ work: TITLES[name], tool: result.tool, seconds: result.run.seconds });
    }
  }
  if (options.peer) console.log(`\nThe plot is in ${plot(laps)}`);
}

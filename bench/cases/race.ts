import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { resolveFormat } from "../../src/core/model/format.ts";
import { encodingFor } from "../../src/render/encode/encodings.ts";
import { framesIn, ssim, TO_BT709 } from "../fidelity.ts";
import { type Measured, repeat, type Typical, typical, weighed } from "../measure.ts";
import type { Options } from "../options.ts";
import { FOLDER, ffmpeg, type Rendered, renderCold, scenewright, workload } from "../ours.ts";
import type { Workload } from "../peer-pages.ts";
import { type Lap, plot } from "../plot.ts";
import { ratio, table, time } from "../report.ts";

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

/** The same pictures by each tool, cold. The two take turns, so that a slow spell of the machine falls on both. */
export async function race({ runs, peer }: Options): Promise<void> {
  const row = table("Cold renders", "Work", "Tool", "Time", "Against ours", "Memory", "Size", "SSIM");
  const laps: Lap[] = [];
  for (const name of NAMES) {
    const format = name === "overlay" ? "webm" : "mp4";
    const theirFile = join(FOLDER, `peer.${format}`);
    const ourRuns: Rendered[] = [];
    const theirRuns: Measured[] = [];
    const takeTurns = async (): Promise<void> => {
      ourRuns.push(await renderCold(workload(name)));
      if (peer) theirRuns.push(await peer.run("render", name, "--format", format, "-o", theirFile));
    };
    for (let run = 0; run < runs; run++) await (run === 0 ? weighed(takeTurns) : takeTurns());
    const ours = typical(ourRuns);
    const print = (tool: string, run: Typical<Measured>, bytes?: number, score?: number): void => {
      const size = bytes === undefined ? "" : `${(bytes / 1e6).toFixed(2)} MB`;
      const against = ratio(run.seconds, ours.seconds);
      row(TITLES[name], tool, time(run), against, `${Math.round(run.megabytes)} MB`, size, score?.toFixed(4) ?? "");
      laps.push({ work: TITLES[name], tool, seconds: run.seconds });
    };

    const frames = join(FOLDER, "frames");
    await scenewright("render", workload(name), "--format", "png", "-o", frames);
    print("Scenewright", ours, ours.bytes, await ssim(ours.output, frames));
    if (peer) {
      const theirFrames = await peer.lossless(name);
      if (readdirSync(theirFrames).length !== readdirSync(frames).length)
        throw new Error(`${name}: the lengths differ.`);
      print("HyperFrames", typical(theirRuns), statSync(theirFile).size, await ssim(theirFile, theirFrames));
    }
    print("A screenshot a frame", await repeat(1, () => renderCold(workload(name), "--capture", "frames")));
    print("ffmpeg alone", await floor(frames, format, runs));
  }
  if (peer) console.log(`\nThe plot is in ${plot(laps)}`);
}

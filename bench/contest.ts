import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { ssim } from "./fidelity.ts";
import type { GsapPage } from "./gsap-page.ts";
import { type Measured, type Typical, typical, weighed } from "./measure.ts";
import type { Options } from "./options.ts";
import { FOLDER, type Rendered, renderCold, scenewright } from "./ours.ts";
import { ratio, time } from "./report.ts";

/** One video, as our manifest and as the peer's page. */
interface Contest {
  video: string;
  page: GsapPage;
  format: "mp4" | "webm";
}

export interface Result {
  tool: string;
  run: Typical<Measured>;
  bytes?: number;
  ssim?: number;
}

export const RESULT_COLUMNS = ["Tool", "Time", "Against ours", "Memory", "Size", "SSIM"];
/** Where a contest leaves our lossless frames. */
export const OUR_FRAMES = join(FOLDER, "frames");

export function resultCells({ tool, run, bytes, ssim }: Result, ours: Result): string[] {
  const size = bytes === undefined ? "" : `${(bytes / 1e6).toFixed(2)} MB`;
  return [
    tool,
    time(run),
    ratio(run.seconds, ours.run.seconds),
    `${Math.round(run.megabytes)} MB`,
    size,
    ssim?.toFixed(4) ?? "",
  ];
}

/** Renders a video cold with each tool. They take turns, so that a slow spell of the machine falls on both. */
export async function runContest(
  { video, page, format }: Contest,
  { runs, peer }: Options,
): Promise<{ ours: Result; theirs?: Result }> {
  const theirFile = join(FOLDER, `peer.${format}`);
  const ourRuns: Rendered[] = [];
  const theirRuns: Measured[] = [];
  const takeTurns = async (): Promise<void> => {
    ourRuns.push(await renderCold(video));
    if (peer) theirRuns.push(await peer.run("render", page, "--format", format, "-o", theirFile));
  };
  for (let run = 0; run < runs; run++) await (run === 0 ? weighed(takeTurns) : takeTurns());

  const run = typical(ourRuns);
  await scenewright("render", video, "--format", "png", "-o", OUR_FRAMES);
  const ours = { tool: "Scenewright", run, bytes: run.bytes, ssim: await ssim(run.output, OUR_FRAMES) };
  if (!peer) return { ours };
  const theirFrames = await peer.lossless(page);
  if (readdirSync(theirFrames).length !== readdirSync(OUR_FRAMES).length)
    throw new Error(`${page.name}: the lengths differ.`);
  const bytes = statSync(theirFile).size;
  return {
    ours,
    theirs: { tool: "HyperFrames", run: typical(theirRuns), bytes, ssim: await ssim(theirFile, theirFrames) },
  };
}

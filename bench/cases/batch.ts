import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { repeat } from "../measure.ts";
import type { Options } from "../options.ts";
import { emptyCache, FOLDER, renderCold, saved, scenewright, workload } from "../ours.ts";
import { seconds, share, table, time } from "../report.ts";

const ROWS = 11;

function rowsFile(count: number): string {
  const path = join(FOLDER, "rows.csv");
  writeFileSync(path, `name\n${Array.from({ length: count }, (_, index) => `Reader ${index + 1}`).join("\n")}\n`);
  return path;
}

/** Six scenes, of which the first greets its row by name. */
export function personalised(): unknown {
  const twelve = JSON.parse(readFileSync(workload("twelve-scenes"), "utf8"));
  const [first, ...others] = twelve.scenes.slice(0, 6);
  const scenes = [{ ...first, props: { title: "A year with {{name}}" } }, ...others];
  return { ...twelve, variables: { name: { type: "string", default: "Ada" } }, scenes };
}

export async function batch({ runs }: Options): Promise<void> {
  const video = saved("template.json", personalised());
  const outDir = join(FOLDER, "batch");
  const cold = (count: number): ReturnType<typeof scenewright> => {
    emptyCache();
    rmSync(outDir, { recursive: true, force: true });
    return scenewright("batch", video, rowsFile(count), "--out-dir", outDir);
  };

  const one = await repeat(runs, () => renderCold(video));
  const many = await repeat(runs, () => cold(ROWS));
  const further = (many.seconds - one.seconds) / (ROWS - 1);
  const row = table("A batch", "Work", "Time", "Of cold");
  row(`One video of ${one.duration} s, cold`, time(one), "");
  row(`${ROWS} rows, cold`, time(many), "");
  row("Each further video", seconds(further), share(further, one.seconds));

  const line = table("Validating rows", "Rows", "Time", "Memory");
  for (const count of [10_000, 100_000]) {
    const run = await repeat(1, () => scenewright("batch", video, rowsFile(count), "--dry-run"));
    line(count.toLocaleString("en"), time(run), `${Math.round(run.megabytes)} MB`);
  }
}

import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/platform/files/locations.ts";
import { repeat } from "../measure.ts";
import type { Options } from "../options.ts";
import { renderCold } from "../ours.ts";
import { seconds, share, table, time } from "../report.ts";

const SHOWCASE = ["data-story", "launch-short", "review-overlays", "year-in-review"];

export async function examples({ runs }: Options): Promise<void> {
  const row = table("Examples, cold", "Example", "Length", "Time", "Of its length");
  for (const name of SHOWCASE) {
    const run = await repeat(runs, () => renderCold(join(PACKAGE_ROOT, "examples", name)));
    row(name, seconds(run.duration), time(run), share(run.seconds, run.duration));
  }
}

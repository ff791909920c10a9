import { readFileSync } from "node:fs";
import { repeat } from "../measure.ts";
import type { Options } from "../options.ts";
import { renderCold, saved, workload } from "../ours.ts";
import { ratio, seconds, table, time } from "../report.ts";

/** Four scenes, and the same ten times over with other words and figures, so that no segment repeats. */
export async function length({ runs }: Options): Promise<void> {
  const { scenes, style } = JSON.parse(readFileSync(workload("twelve-scenes"), "utf8"));
  const rounds = (count: number): string =>
    saved("long.json", {
      version: 1,
      style,
      scenes: Array.from({ length: 4 * count }, (_, index) => {
        const { id: _id, props, ...scene } = scenes[index % 4];
        const own = "value" in props ? { value: props.value + 7919 * index } : { title: `${props.title} ${index}` };
        return { ...scene, props: { ...props, ...own } };
      }),
    });
  const short = await repeat(runs, () => renderCold(rounds(1)));
  const long = await repeat(1, () => renderCold(rounds(10)));
  const row = table("Length", "Video", "Time", "Memory");
  for (const run of [short, long]) row(seconds(run.duration), time(run), `${Math.round(run.megabytes)} MB`);
  row(ratio(long.duration, short.duration), ratio(long.seconds, short.seconds), ratio(long.megabytes, short.megabytes));
}

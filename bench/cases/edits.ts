import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyEdits, type Edit } from "../../src/core/model/edits.ts";
import { repeat, timed } from "../measure.ts";
import type { Options } from "../options.ts";
import { FOLDER, ffmpeg, render, renderCold, saved, workload } from "../ours.ts";
import { share, table, time } from "../report.ts";
import { startServer } from "../server.ts";

const MOVED = ["claim", "speed", "quote", "chapter", "lessons", "months"];

/** Each gives a video that no earlier run has rendered. */
const EDITS: Record<string, (run: number) => Edit> = {
  "Editing a scene": (run) => ({
    op: "update",
    id: "speed",
    props: { title: `Now the quickest way in ${2030 + run}` },
  }),
  "Inserting a scene": (run) => ({
    op: "add",
    after: "months",
    scene: { type: "title-card", duration: 4, transition: "slide", props: { title: `Part ${run + 2}` } },
  }),
  "Moving a scene": (run) => ({
    op: "move",
    id: MOVED[run % MOVED.length] ?? "",
    after: run < 6 ? "opening" : "close",
  }),
  "Changing the sound": (run) => ({ op: "add", audio: { src: "music.m4a", loop: true, volume: 1 / (run + 2) } }),
};

/** A video of twelve scenes, cold and after one change, from the command line and from a warm server. */
export async function edits({ runs }: Options): Promise<void> {
  const original = workload("twelve-scenes");
  const edited = (edit: Edit): string =>
    saved("edited.json", applyEdits(JSON.parse(readFileSync(original, "utf8")), [edit]));
  await ffmpeg("-f", "lavfi", "-i", "anoisesrc=d=20:c=pink:seed=1", join(FOLDER, "music.m4a"));
  const cold = await repeat(runs, () => renderCold(original));
  const row = table("Twelve scenes", "Work", "Segments drawn", "Command", "Of cold", "Warm server", "Of cold");
  row(`Cold, ${cold.duration} s`, cold.segments.total, time(cold), "", "", "");

  const server = await startServer();
  await server.call("preview_video", { video: original });
  for (const [name, edit] of Object.entries(EDITS)) {
    const command = await repeat(runs, (run) => render(edited(edit(run))));
    const warm = await repeat(runs, (run) =>
      timed(() => server.call("render_video", { video: edited(edit(runs + run)) })),
    );
    const { total, cached } = command.segments;
    row(
      name,
      total - cached,
      time(command),
      share(command.seconds, cold.seconds),
      time(warm),
      share(warm.seconds, cold.seconds),
    );
  }
  await server.close();
}

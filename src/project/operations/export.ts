import { join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { toBundleFile } from "../../core/protocol/player-bundle.ts";
import { userPath } from "../../platform/files/locations.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import type { Task } from "../../platform/process/task.ts";
import { refuseToOverwriteInput } from "../deliver/output-path.ts";
import { withProject } from "../open-project.ts";
import { buildStandaloneBundle, buildStandalonePage, refuseToReplaceOtherJson } from "../player-bundle/standalone.ts";
import { resolveFinal } from "../resolve-project.ts";
import type { ProjectSource } from "./project-source.ts";

/** Writes a video as one self-contained HTML page, or as a player bundle if the output ends in .json. */
export function exportProject(
  options: ProjectSource & { output?: string },
  task: Task,
): Promise<{ output: string; bytes: number; notices: string[] }> {
  return withProject(options, task, async (project) => {
    const { path, outDir, stem } = project;
    const output = options.output ? userPath(options.output) : join(outDir, `${stem}.html`);
    if (!/\.(html?|json)$/i.test(output))
      fail("bad-output", "output", `${output} does not end in .html or .json.`, "For a film, use render_video.");
    const { video, unusedValueNotices } = await resolveFinal(project, options, task);
    await refuseToOverwriteInput(output, video, [path]);
    const asJson = /json$/i.test(output);
    if (asJson) await refuseToReplaceOtherJson(output);
    const bundle = await buildStandaloneBundle(video, task);
    const text = asJson ? JSON.stringify(toBundleFile(bundle)) : await buildStandalonePage(bundle);
    await writeAtomic(output, text);
    return { output, bytes: Buffer.byteLength(text), notices: [...unusedValueNotices, ...video.notices] };
  });
}

import { stat } from "node:fs/promises";
import { basename, join, parse } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { variablesOf } from "../../core/model/template.ts";
import { userPath } from "../../platform/files/locations.ts";
import { removeScratch } from "../../platform/files/scratch.ts";
import { stageOutput } from "../../platform/files/staged-output.ts";
import type { Task } from "../../platform/process/task.ts";
import { refuseToOverwriteInput } from "../deliver/output-path.ts";
import { collectPackContents } from "../pack/collect-files.ts";
import { writePack } from "../pack/write-pack.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import { speakAndResolve } from "../resolve/speak-and-resolve.ts";
import { readVideo } from "../store/video-file.ts";

/** Writes a video and every file that it needs into one zip. */
export async function packProject(
  options: { video: string; output?: string },
  task: Task,
): Promise<{ output: string; bytes: number; files: string[]; notices: string[] }> {
  const { path, folder, json } = await readVideo(options.video);
  const stem = parse(path).name === "video" ? basename(folder) : parse(path).name;
  const output = options.output === undefined ? join(folder, "out", `${stem}.zip`) : userPath(options.output);
  if (!/\.zip$/i.test(output))
    fail("bad-output", "output", `${output} does not end in .zip.`, "Name a file such as invitation.zip.");
  // Speech is packed, so that the video sounds the same elsewhere. A template is not spoken: its words are not known yet.
  const resolve = (): Promise<ResolvedVideo> => resolveVideo(json, folder, task);
  const video = await (variablesOf(json) ? resolve() : speakAndResolve(resolve, folder, task));
  await refuseToOverwriteInput(output, video, [path]);
  const contents = await collectPackContents(json, folder, video, task);
  for (const [name, file] of contents.files) if (file === output) contents.files.delete(name);

  const staged = await stageOutput(output);
  try {
    await writePack(contents, staged.path, task.signal);
    await staged.commit();
  } finally {
    await removeScratch(staged.path);
  }
  const files = ["video.json", ...[...contents.files.keys()].sort()];
  return { output, bytes: (await stat(output)).size, files, notices: contents.notices };
}

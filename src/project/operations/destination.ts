import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import type { SceneDrafts } from "../resolve/scene-finder.ts";
import { changeVideo } from "../store/history.ts";
import { formatJson } from "../store/rewrite-json.ts";
import { saveScene } from "../store/scene-files.ts";
import { createProjectFolder, placeholderProjectFolder, rememberVideo, videoPath } from "../store/video-file.ts";

/** Where a new video will go. */
export interface VideoDestination {
  /**
   * The folder that the manifest's paths start from. For a project that is not created yet, it is an empty placeholder.
   */
  folder: string;
  /** The project whose profile applies, if there is one already. */
  project?: string;
  save: (
    manifest: { title?: unknown },
    summary: "created" | "generated",
    code?: SceneDrafts,
  ) => Promise<{ video: string; revision: number }>;
}

/** Fails at once if the path is wrong or taken. With no path, saving makes a new project. */
export function destinationFor(given: string | undefined, place: string, overwrite = false): VideoDestination {
  const wanted = given === undefined ? undefined : videoPath(given);
  const refuseToReplace = (path: string): void => {
    if (overwrite || !existsSync(path)) return;
    fail(
      "video-exists",
      place,
      `${path} exists already.`,
      "Change it with edit_video, choose another path, or set overwrite (--overwrite).",
    );
  };
  if (wanted && !/\.jsonc?$/i.test(wanted)) {
    fail(
      "bad-path",
      place,
      `${wanted} does not end in .json.`,
      'This is where the manifest goes, such as "review/video.json". render_video makes the film.',
    );
  }
  if (wanted) refuseToReplace(wanted);
  const project = wanted && dirname(wanted);
  return {
    project,
    folder: project ?? placeholderProjectFolder(),
    async save(manifest, summary, code = new Map()) {
      const video =
        wanted ?? (await createProjectFolder(typeof manifest.title === "string" ? manifest.title : undefined));
      const revision = await changeVideo(video, async () => {
        refuseToReplace(video);
        for (const [type, text] of code) await saveScene(dirname(video), type, text);
        return { text: formatJson(manifest), summary };
      });
      await rememberVideo(video);
      return { video, revision };
    },
  };
}

import { collect } from "../../core/errors/problem.ts";
import type { ResolveHost } from "../../core/resolve/host.ts";
import { type AssetFile, assetKindOf, openAsset } from "../../media/assets/asset-file.ts";
import { paginate } from "../../media/captions/paginate.ts";
import type { Task } from "../../platform/process/task.ts";
import { findLine } from "../../providers/speech/narration/find-line.ts";
import { captionLook, catalog } from "../../render/scenes/catalog.ts";
import type { SceneFinder } from "./scene-finder.ts";

export type ProjectHost = ResolveHost<AssetFile>;

/** The resolver's host in Node. Relative paths start at `folder`. */
export function createProjectHost(folder: string, task: Task, findScene: SceneFinder): ProjectHost {
  const { signal } = task;
  const open: ProjectHost["openAsset"] = (request) => openAsset({ ...request, folder, signal });

  // A video file is first opened as footage. Its time then counts from its first picture, so that the cue stays in
  // sync with a scene that shows the same file.
  const openSound = async (src: string, place: string): Promise<AssetFile> => {
    const footage =
      assetKindOf(src) === "video"
        ? await open({ src, kind: "video", place }).catch((error) => collect([], error))
        : undefined;
    return footage?.asset.audible ? footage : open({ src, kind: "audio", place });
  };

  return {
    bank: catalog(),
    signal,
    findScene,
    openAsset: open,
    audio: {
      openSound,
      findLine: (narration, context) => findLine(narration, { ...context, folder }, task),
      findCaptionLook: captionLook,
      readCaptions: async ({ path }, place, encoding) =>
        (await import("../../media/captions/read-captions.ts")).readCaptions(path, place, encoding),
      paginate,
    },
  };
}

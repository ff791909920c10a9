import { join } from "node:path";
import type { Clip } from "../../core/timeline/shot.ts";
import { openAsset } from "../../media/assets/asset-file.ts";
import type { Task } from "../../platform/process/task.ts";
import { bankScene } from "../../render/scenes/bank.ts";
import { renderVideo } from "../../render/video/render-video.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";

const ASSET_NAME = "baked";

/**
 * Footage may be long or in a codec that browsers lack, an animated image is a file for each frame, and an HTML scene
 * needs an origin, which a sandboxed frame has not.
 */
function needsPrerender({ scripts }: ResolvedVideo, { code, assets }: Clip): boolean {
  return (
    Boolean(scripts.get(code)?.maps) || Object.values(assets).some(({ kind, delays }) => kind === "video" || delays)
  );
}

/** The video with each clip that cannot play live rendered into `folder`, and played from there. */
export async function prerenderClips(video: ResolvedVideo, folder: string, task: Task): Promise<ResolvedVideo> {
  const { script } = bankScene("footage");
  const clips = new Map(video.clips);
  const files = new Map(video.files);
  const baking = [...video.clips].filter(([, clip]) => needsPrerender(video, clip));
  for (const [index, [id, clip]] of baking.entries()) {
    const transparent = video.config.transparent || clip.role === "overlay";
    const format = transparent ? "webm" : "mp4";
    const output = join(folder, `${index}.${format}`);
    const range = { start: 0, end: clip.frames };
    const timeline = {
      ...video.timeline,
      frames: clip.frames,
      scenes: [{ id, type: clip.type, ...range }],
      overlays: [],
    };
    await renderVideo(
      { ...video, timeline, pages: [], config: { ...video.config, transparent } },
      { output, format, range, quality: "standard", capture: "layers", cache: true, sound: false },
      {
        ...task,
        progress: ({ fraction }) =>
          task.progress({ fraction: (index + fraction) / baking.length, message: `Rendering ${id}` }),
      },
    );
    const file = await openAsset({ src: output, folder, place: id, signal: task.signal });
    files.set(file.asset.id, file);
    const { role, frames } = clip;
    const props = { src: ASSET_NAME, fit: "fill" };
    clips.set(id, {
      type: "footage",
      code: script.code,
      role,
      frames,
      props,
      assets: { [ASSET_NAME]: file.asset },
      anchors: {},
    });
  }
  return { ...video, clips, files, scripts: new Map(video.scripts).set(script.code, script) };
}

import { join } from "node:path";
import { defaultVideoFormat } from "../../core/output/formats/index.ts";
import type { Clip } from "../../core/timeline/shot.ts";
import { openAsset } from "../../media/assets/asset-file.ts";
import type { Task } from "../../platform/process/task.ts";
import { bankScene } from "../../render/scenes/bank.ts";
import { renderVideo } from "../../render/video/render-video.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";

/** The name under which the `footage` scene finds a prerendered clip. */
const ASSET_NAME = "baked";

/**
 * True for a clip that cannot play live in a standalone page. Footage may be long, or in a codec that browsers lack. An
 * animated image would need a file for each frame. An HTML scene (the only kind with `maps`) needs an origin, and a
 * sandboxed frame has none.
 */
function needsPrerender({ scripts }: ResolvedVideo, { code, assets }: Clip): boolean {
  return (
    Boolean(scripts.get(code)?.maps) || Object.values(assets).some(({ kind, delays }) => kind === "video" || delays)
  );
}

/** Renders each clip that cannot play live to a video file in `folder`, and replaces it with a `footage` clip. */
export async function prerenderClips(video: ResolvedVideo, folder: string, task: Task): Promise<ResolvedVideo> {
  const { script } = bankScene("footage");
  const clips = new Map(video.clips);
  const files = new Map(video.files);
  const toRender = [...video.clips].filter(([, clip]) => needsPrerender(video, clip));
  for (const [index, [id, clip]] of toRender.entries()) {
    const transparent = video.config.transparent || clip.role === "overlay";
    const format = defaultVideoFormat(transparent);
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
          task.progress({ fraction: (index + fraction) / toRender.length, message: `Rendering ${id}` }),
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

import { fail } from "../../core/errors/problem.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";

/**
 * Returns the video with its captions, without them, or as captions alone on a transparent background. Laying "only"
 * over "off" gives the same picture as "on".
 */
export function withCaptions(video: ResolvedVideo, choice: "on" | "off" | "only"): ResolvedVideo {
  if (choice !== "only") return choice === "on" ? video : { ...video, pages: [] };
  if (!video.config.captions)
    fail("missing", "captions", "this video has no captions.", 'Set "captions" in it, or call make_captions.');
  return {
    ...video,
    config: { ...video.config, transparent: true },
    timeline: { ...video.timeline, scenes: [], overlays: [] },
  };
}

import type { ClipNotice } from "../../core/protocol/page-api.ts";
import type { Segment } from "../../core/timeline/segments.ts";
import type { ScenePage } from "../browser/scene-page.ts";

const MESSAGES: Record<ClipNotice["kind"], string> = {
  whole: "looks different as flat layers, so some of its frames were captured whole, which is slower.",
  alpha:
    "has a blend mode or backdrop filter, and the video is transparent. It cannot act on what the video is laid over later.",
  page: "mixes a blend mode with other content, so its blend modes and backdrop filters act only within its page. Move what blends with the picture below to an overlay of its own.",
};

/** Notices for the user about the frames of a segment that the page has shown. */
export async function readClipNotices(page: ScenePage, { ids }: Segment): Promise<string[]> {
  const notices = await page.call("notices", null);
  return notices.flatMap(({ clipIndex, kind }) => (ids[clipIndex] ? `"${ids[clipIndex]}" ${MESSAGES[kind]}` : []));
}

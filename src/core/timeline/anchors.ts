import type { Span } from "../model/time.ts";
import { type PlacedClip, scopeOf, type Timeline } from "./timeline.ts";

/**
 * The spans of the ids that a scene mentions. Others are left out, or moving any scene would invalidate this one's
 * cache.
 */
export function anchorsIn(
  { source, trusted }: { source: string; trusted: boolean },
  props: unknown,
  clip: PlacedClip,
  timeline: Timeline,
): Record<string, Span> {
  const { anchors } = scopeOf(timeline);
  if (!anchors || !/\buse(Time|Progress|Keyframes)\b/.test(source)) return {};
  const text = (trusted ? "" : source) + JSON.stringify(props);
  const mentioned = anchors.names.filter((id) => new RegExp(`["'\`+ -]${id}["'\`+ .-]`).test(text));
  return Object.fromEntries(
    mentioned.map((id) => {
      const { start, end } = anchors.span(id);
      return [id, { start: start - clip.start, end: end - clip.start }];
    }),
  );
}

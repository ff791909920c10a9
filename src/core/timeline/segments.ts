import { CAPTIONS, type PlacedPage } from "../model/captions.ts";
import type { Span } from "../model/time.ts";
import type { Clip, RenderConfig, Shot, ShotClip } from "./shot.ts";
import type { Timeline } from "./timeline.ts";

/** A timeline with a clip for each of its scenes and overlays, by id. */
export interface Composition {
  config: RenderConfig;
  timeline: Timeline;
  clips: ReadonlyMap<string, Clip>;
  /** The captions in order, in frames of the video. `config.captions` says how they are drawn. */
  pages: PlacedPage[];
}

/** The unit of encoding and caching. */
export interface Segment {
  start: number;
  frames: number;
  shot: Shot;
  /**
   * The ids of the shot's clips. They are kept out of the shot, so that renaming a scene does not invalidate the cache.
   */
  ids: string[];
}

const MAX_SEGMENT_SECONDS = 4;

/** Cuts at every scene, transition and overlay edge. Longer stretches are split by their own length alone. */
export function cutSegments(composition: Composition, range: Span, maxSeconds = MAX_SEGMENT_SECONDS): Segment[] {
  const { scenes, overlays, frames, fps } = composition.timeline;
  const edges = new Set([0, frames]);
  for (const { start, end } of [...scenes, ...overlays]) edges.add(start).add(end);
  for (const { start, transition } of scenes) edges.add(start + (transition?.frames ?? 0));
  const sorted = [...edges].sort((a, b) => a - b);
  return sorted.flatMap((from, index) => {
    const length = (sorted[index + 1] ?? from) - from;
    const parts = Math.ceil(length / Math.ceil(maxSeconds * fps));
    return Array.from({ length: parts }, (_, part) => ({
      start: Math.max(range.start, from + Math.floor((length * part) / parts)),
      end: Math.min(range.end, from + Math.floor((length * (part + 1)) / parts)),
    }))
      .filter(({ start, end }) => end > start)
      .map(({ start, end }) => segmentAt(composition, start, end - start));
  });
}

export function segmentAt({ config, timeline, clips, pages }: Composition, start: number, frames = 1): Segment {
  const slots: ShotClip[] = [];
  const ids: string[] = [];
  const show = (id: string, from: number, side?: ShotClip["side"]): void => {
    const clip = clips.get(id);
    if (!clip) throw new Error(`The timeline names "${id}", which has no clip.`);
    slots.push({ clip, from, ...(side && { side }) });
    ids.push(id);
  };
  const showing = (span: Span): boolean => span.start <= start && start < span.end;

  const index = timeline.scenes.findIndex(showing);
  const previous = timeline.scenes[index - 1];
  const scene = timeline.scenes[index];
  const from = start - (scene?.start ?? 0);
  const transition = scene?.transition && from < scene.transition.frames ? { ...scene.transition, from } : undefined;
  if (transition && previous) show(previous.id, previous.end - previous.start, "from");
  if (scene) show(scene.id, from, transition && "to");
  for (const overlay of timeline.overlays.filter(showing)) show(overlay.id, start - overlay.start);
  const shown = config.captions ? pages.filter((page) => page.start < start + frames && page.end > start) : [];
  if (shown.length > 0) {
    slots.push({ clip: captionClip(shown, start, frames), from: 0 });
    ids.push(CAPTIONS);
  }
  return { start, frames, ids, shot: { config, clips: slots, ...(transition && { transition }) } };
}

/** Its times count from the segment's start, so the shot is the same wherever in the video the segment comes. */
function captionClip(shown: PlacedPage[], origin: number, frames: number): Clip {
  const own = ({ start, end }: Span): { start: number; end: number } => ({ start: start - origin, end: end - origin });
  const pages = shown.map((page) => ({
    ...own(page),
    words: page.words.map((word) => ({ ...own(word), text: word.text, joined: word.joined ?? false })),
  }));
  return { type: CAPTIONS, code: CAPTIONS, role: "overlay", props: { pages }, frames, assets: {}, anchors: {} };
}

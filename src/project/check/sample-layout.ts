import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { Box } from "../../core/geometry.ts";
import { CAPTIONS } from "../../core/model/captions.ts";
import type { Span } from "../../core/model/time.ts";
import type { LayoutSnapshot, TextSnapshot } from "../../core/protocol/layout-snapshot.ts";
import { cutSegments, type Segment } from "../../core/timeline/segments.ts";
import { digest } from "../../platform/files/digest.ts";
import type { Task } from "../../platform/process/task.ts";
import { renderConcurrency } from "../../render/concurrency.ts";
import { withShot } from "../../render/frames/frames.ts";
import type { RenderInput } from "../../render/render-input.ts";

/** The page's layout at one frame. */
export interface LayoutSample {
  /** Counted from the start of the video. */
  frame: number;
  /** How many frames of the video this sample represents. */
  frames: number;
  segment: Segment;
  snapshot: LayoutSnapshot;
}

/** One text in one sample. */
export interface TextSample {
  sample: LayoutSample;
  text: TextSnapshot;
  /**
   * True if the text has the same box and opacity in a neighbouring sample. Text that is still moving is not checked.
   */
  settled: boolean;
}

/** One text, followed through all the samples of its clip. */
export interface TextTrack {
  /** The clip's id. */
  id: string;
  textSamples: TextSample[];
  /** The settled sample in which the text is largest and most visible. Absent if the text never settles. */
  best?: TextSample;
}

const SAMPLE_INTERVAL_SECONDS = 0.2;
const MAX_SAMPLES_PER_CLIP = 40;
/** Text counts as settled if it moves less than this share of the frame's shorter side in a second. */
const MAX_DRIFT_PER_SECOND = 0.02;

/** Each `frame` is counted from the start of the segment. */
type SegmentSnapshots = { frame: number; snapshot: LayoutSnapshot }[];

/** Keyed by a hash of the shot, so that after an edit only the changed segments are sampled again. */
const snapshotCache = new LRUCache<string, SegmentSnapshots>({ max: 200 });

/** Takes a layout snapshot a few times a second within `ranges`. Transitions are skipped: nobody reads during one. */
export async function sampleLayout(video: RenderInput, ranges: Span[], task: Task): Promise<LayoutSample[]> {
  const segments = ranges
    .flatMap((range) => cutSegments(video, range))
    .filter(({ shot }) => !shot.transition && shot.clips.length > 0);
  let done = 0;
  const sampled = await pLimit(renderConcurrency(video.config)).map(segments, async (segment) => {
    const key = digest([segment.shot, segment.frames]);
    const snapshots = snapshotCache.get(key) ?? (await sampleSegment(video, segment, task));
    snapshotCache.set(key, snapshots);
    task.progress({ fraction: (0.7 * ++done) / segments.length, message: "Measuring the layout" });
    const frames = segment.frames / snapshots.length;
    return snapshots.map(({ frame, snapshot }) => ({ frame: segment.start + frame, frames, segment, snapshot }));
  });
  return sampled.flat();
}

function sampleSegment(video: RenderInput, segment: Segment, task: Task): Promise<SegmentSnapshots> {
  return withShot(video, segment, task, async (page) => {
    const minClipFrames = Math.min(...segment.shot.clips.map(({ clip }) => clip.frames));
    const interval = Math.max(SAMPLE_INTERVAL_SECONDS * video.config.fps, minClipFrames / MAX_SAMPLES_PER_CLIP);
    const count = Math.min(segment.frames, Math.max(2, Math.round(segment.frames / interval)));
    const snapshots: SegmentSnapshots = [];
    for (let index = 0; index < count; index++) {
      const frame = Math.floor(((index + 0.5) * segment.frames) / count);
      const last = snapshots.at(-1)?.snapshot;
      const snapshot = (await page.call("read", { frame, unless: last?.signature })) ?? last;
      if (snapshot) snapshots.push({ frame, snapshot });
    }
    return snapshots;
  });
}

/** The opacity of a text's most opaque piece. */
export function opacityOf({ pieces }: TextSnapshot): number {
  return Math.max(0, ...pieces.map(({ color }) => color[3]));
}

/** Follows each text from sample to sample. Equal texts in one clip are told apart by their order. */
export function trackTexts(samples: LayoutSample[], { config }: RenderInput): TextTrack[] {
  const tracks = new Map<string, TextTrack>();
  for (const sample of samples) {
    const counts = new Map<string, number>();
    for (const text of sample.snapshot.texts) {
      const id = sample.segment.ids[text.clipIndex] ?? "";
      const name = `${id} ${text.text}`;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${counts.get(name)} ${name}`;
      const track = tracks.get(key) ?? { id, textSamples: [] };
      tracks.set(key, track);

      const previous = track.textSamples.at(-1);
      const tolerance = (MAX_DRIFT_PER_SECOND * Math.min(config.width, config.height) * sample.frames) / config.fps;
      const consecutive = previous && sample.frame - previous.sample.frame <= sample.frames + previous.sample.frames;
      const settled = Boolean(consecutive && looksTheSame(previous.text, text, tolerance));
      if (previous) previous.settled ||= settled;
      track.textSamples.push({
        sample,
        text,
        // A caption page or a one-frame clip may be gone by the next sample, so one sample is enough for them.
        settled: settled || id === CAPTIONS || sample.segment.shot.clips[text.clipIndex]?.clip.frames === 1,
      });
    }
  }
  const score = ({ text }: TextSample): number => text.visibleShare * (1 + opacityOf(text)) * text.size;
  for (const track of tracks.values()) {
    const settledSamples = track.textSamples.filter(({ settled }) => settled);
    const topScore = Math.max(...settledSamples.map(score));
    const topSamples = settledSamples.filter((textSample) => score(textSample) >= 0.995 * topScore);
    track.best = topSamples[Math.floor(topSamples.length / 2)];
  }
  return [...tracks.values()];
}

function looksTheSame(one: TextSnapshot, other: TextSnapshot, tolerance: number): boolean {
  const sides: (keyof Box)[] = ["x", "y", "width", "height"];
  return (
    sides.every((side) => Math.abs(one.box[side] - other.box[side]) <= tolerance) &&
    Math.abs(one.visibleShare - other.visibleShare) < 0.01 &&
    Math.abs(opacityOf(one) - opacityOf(other)) < 0.03
  );
}

import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { CAPTIONS } from "../../core/model/captions.ts";
import type { Span } from "../../core/model/time.ts";
import type { Box } from "../../core/protocol/display-list.ts";
import type { LayoutSnapshot, TextSnapshot } from "../../core/protocol/layout-snapshot.ts";
import { cutSegments, type Segment } from "../../core/timeline/segments.ts";
import { digest } from "../../platform/files/digest.ts";
import type { Task } from "../../platform/process/task.ts";
import { renderConcurrency } from "../../render/concurrency.ts";
import { withShot } from "../../render/frames/frames.ts";
import type { RenderInput } from "../../render/render-input.ts";

export interface LayoutSample {
  /** Of the video. */
  frame: number;
  /** How many frames it stands for. */
  frames: number;
  segment: Segment;
  snapshot: LayoutSnapshot;
}

export interface TextSample {
  sample: LayoutSample;
  text: TextSnapshot;
  /** It is where and as it is in a neighbouring sample. What is still moving is not judged. */
  settled: boolean;
}

/** One text through the life of its clip. */
export interface TextTrack {
  id: string;
  textSamples: TextSample[];
  /** Where it shows best, if it ever rests. */
  best?: TextSample;
}

const SAMPLE_INTERVAL_SECONDS = 0.2;
const MAX_SAMPLES_PER_CLIP = 40;
/** A drift slower than this share of the frame a second is as good as still. */
const MAX_DRIFT_PER_SECOND = 0.02;

/** At frames of one segment. */
type SegmentSnapshots = { frame: number; snapshot: LayoutSnapshot }[];

/** By shot, so that after an edit only what it touched is read again. */
const snapshotCache = new LRUCache<string, SegmentSnapshots>({ max: 200 });

/** Reads the page a few times a second, all through `ranges`. Transitions are left out: nothing is read in them. */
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
    const shortest = Math.min(...segment.shot.clips.map(({ clip }) => clip.frames));
    const step = Math.max(SAMPLE_INTERVAL_SECONDS * video.config.fps, shortest / MAX_SAMPLES_PER_CLIP);
    const count = Math.min(segment.frames, Math.max(2, Math.round(segment.frames / step)));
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

export function opacityOf({ pieces }: TextSnapshot): number {
  return Math.max(0, ...pieces.map(({ color }) => color[3]));
}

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
      const slack = (MAX_DRIFT_PER_SECOND * Math.min(config.width, config.height) * sample.frames) / config.fps;
      const next = previous && sample.frame - previous.sample.frame <= sample.frames + previous.sample.frames;
      const resting = Boolean(next && isSame(previous.text, text, slack));
      if (previous) previous.settled ||= resting;
      track.textSamples.push({
        sample,
        text,
        // A page of captions may be gone by the next sample.
        settled: resting || id === CAPTIONS || sample.segment.shot.clips[text.clipIndex]?.clip.frames === 1,
      });
    }
  }
  const merit = ({ text }: TextSample): number => text.visibleShare * (1 + opacityOf(text)) * text.size;
  for (const track of tracks.values()) {
    const rests = track.textSamples.filter(({ settled }) => settled);
    const most = Math.max(...rests.map(merit));
    const equals = rests.filter((sighting) => merit(sighting) >= 0.995 * most);
    track.best = equals[Math.floor(equals.length / 2)];
  }
  return [...tracks.values()];
}

function isSame(one: TextSnapshot, other: TextSnapshot, slack: number): boolean {
  const sides: (keyof Box)[] = ["x", "y", "width", "height"];
  return (
    sides.every((side) => Math.abs(one.box[side] - other.box[side]) <= slack) &&
    Math.abs(one.visibleShare - other.visibleShare) < 0.01 &&
    Math.abs(opacityOf(one) - opacityOf(other)) < 0.03
  );
}

import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { digest } from "../host/digest.ts";
import type { Task } from "../host/task.ts";
import { CAPTIONS } from "../manifest/captions.ts";
import type { Box } from "../manifest/display-list.ts";
import type { Reading, SeenText } from "../manifest/reading.ts";
import { cutSegments, type Segment } from "../manifest/segments.ts";
import type { Span } from "../manifest/time.ts";
import { withShot } from "../render/frames.ts";
import { laneCount } from "../render/lanes.ts";
import type { Production } from "../render/production.ts";

export interface Sample {
  /** Of the video. */
  frame: number;
  /** How many frames it stands for. */
  frames: number;
  segment: Segment;
  reading: Reading;
}

export interface Sighting {
  sample: Sample;
  text: SeenText;
  /** It is where and as it is in a neighbouring sample. What is still moving is not judged. */
  resting: boolean;
}

/** One text through the life of its clip. */
export interface Track {
  id: string;
  sightings: Sighting[];
  /** Where it shows best, if it ever rests. */
  best?: Sighting;
}

const STEP_SECONDS = 0.2;
const MOST_SAMPLES_A_CLIP = 40;
/** A drift slower than this share of the frame a second is as good as still. */
const DRIFT = 0.02;

/** At frames of one segment. */
type Readings = { frame: number; reading: Reading }[];

/** By shot, so that after an edit only what it touched is read again. */
const remembered = new LRUCache<string, Readings>({ max: 200 });

/** Reads the page a few times a second, all through `ranges`. Transitions are left out: nothing is read in them. */
export async function observe(video: Production, ranges: Span[], task: Task): Promise<Sample[]> {
  const segments = ranges
    .flatMap((range) => cutSegments(video, range))
    .filter(({ shot }) => !shot.transition && shot.slots.length > 0);
  let done = 0;
  const sampled = await pLimit(laneCount(video.look)).map(segments, async (segment) => {
    const key = digest([segment.shot, segment.frames]);
    const readings = remembered.get(key) ?? (await readThrough(video, segment, task));
    remembered.set(key, readings);
    task.progress({ fraction: (0.7 * ++done) / segments.length, message: "Measuring the layout" });
    const frames = segment.frames / readings.length;
    return readings.map(({ frame, reading }) => ({ frame: segment.start + frame, frames, segment, reading }));
  });
  return sampled.flat();
}

function readThrough(video: Production, segment: Segment, task: Task): Promise<Readings> {
  return withShot(video, segment, task, async (page) => {
    const shortest = Math.min(...segment.shot.slots.map(({ clip }) => clip.frames));
    const step = Math.max(STEP_SECONDS * video.look.fps, shortest / MOST_SAMPLES_A_CLIP);
    const count = Math.min(segment.frames, Math.max(2, Math.round(segment.frames / step)));
    const readings: Readings = [];
    for (let index = 0; index < count; index++) {
      const frame = Math.floor(((index + 0.5) * segment.frames) / count);
      const last = readings.at(-1)?.reading;
      const reading = (await page.call("read", { frame, unless: last?.signature })) ?? last;
      if (reading) readings.push({ frame, reading });
    }
    return readings;
  });
}

export function strengthOf({ pieces }: SeenText): number {
  return Math.max(0, ...pieces.map(({ color }) => color[3]));
}

export function trackTexts(samples: Sample[], { look }: Production): Track[] {
  const tracks = new Map<string, Track>();
  for (const sample of samples) {
    const counts = new Map<string, number>();
    for (const text of sample.reading.texts) {
      const id = sample.segment.ids[text.slot] ?? "";
      const name = `${id} ${text.text}`;
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${counts.get(name)} ${name}`;
      const track = tracks.get(key) ?? { id, sightings: [] };
      tracks.set(key, track);

      const previous = track.sightings.at(-1);
      const slack = (DRIFT * Math.min(look.width, look.height) * sample.frames) / look.fps;
      const next = previous && sample.frame - previous.sample.frame <= sample.frames + previous.sample.frames;
      const resting = Boolean(next && isSame(previous.text, text, slack));
      if (previous) previous.resting ||= resting;
      track.sightings.push({
        sample,
        text,
        // A page of captions may be gone by the next sample.
        resting: resting || id === CAPTIONS || sample.segment.shot.slots[text.slot]?.clip.frames === 1,
      });
    }
  }
  const merit = ({ text }: Sighting): number => text.shown * (1 + strengthOf(text)) * text.size;
  for (const track of tracks.values()) {
    const rests = track.sightings.filter(({ resting }) => resting);
    const most = Math.max(...rests.map(merit));
    const equals = rests.filter((sighting) => merit(sighting) >= 0.995 * most);
    track.best = equals[Math.floor(equals.length / 2)];
  }
  return [...tracks.values()];
}

function isSame(one: SeenText, other: SeenText, slack: number): boolean {
  const sides: (keyof Box)[] = ["x", "y", "width", "height"];
  return (
    sides.every((side) => Math.abs(one.box[side] - other.box[side]) <= slack) &&
    Math.abs(one.shown - other.shown) < 0.01 &&
    Math.abs(strengthOf(one) - strengthOf(other)) < 0.03
  );
}

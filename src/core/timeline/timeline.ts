import { attempt, fail, type Problem, quote } from "../errors/problem.ts";
import { suggest } from "../errors/suggest.ts";
import { LIMITS } from "../limits.ts";
import { createIdAssigner } from "../model/ids.ts";
import type { Direction, Manifest, OverlayEntry, SceneEntry } from "../model/schema.ts";
import { type Span, type Time, type TimeScope, toFrames, toSeconds } from "../model/time.ts";

export interface PlacedClip extends Span {
  id: string;
  type: string;
}

export interface PlacedTransition {
  type: string;
  frames: number;
  direction: Direction;
}

export interface PlacedScene extends PlacedClip {
  transition?: PlacedTransition;
}

/** Where everything falls, in frames. The lists keep the manifest's order. */
export interface Timeline {
  fps: number;
  frames: number;
  scenes: PlacedScene[];
  overlays: PlacedClip[];
  markers: { id: string; frame: number; label?: string }[];
  /** The ids of the audio cues. */
  cues: string[];
}

interface TimelineOptions {
  fps: number;
  /** The seconds that an entry needs when it gives no duration. */
  naturalSeconds: (entry: SceneEntry | OverlayEntry) => number;
  /** The minimum length of a video that has no scenes. */
  minFrames?: number;
  problems: Problem[];
  notices: string[];
}

const TRANSITION_SECONDS = 0.4;

export function buildTimeline(manifest: Manifest, options: TimelineOptions): Timeline {
  const { fps, problems, minFrames = 0 } = options;
  const { scenes: sceneEntries = [], overlays: overlayEntries = [], markers: markerEntries = [] } = manifest;
  const idOf = createIdAssigner([...sceneEntries, ...overlayEntries, ...markerEntries, ...(manifest.audio ?? [])]);
  const spans = new Map<string, () => Span>();
  const taken = new Set<string>();
  const claim = (id: string, place: string): boolean => {
    if (!taken.has(id)) return Boolean(taken.add(id));
    const hint = "Give each scene, overlay, cue and marker an id of its own.";
    problems.push({ code: "duplicate-id", path: `${place}.id`, message: `"${id}" is used twice.`, hint });
    return false;
  };
  const name = (id: string, place: string, span: () => Span): (() => Span) => {
    const once = resolveOnce(span, place);
    if (claim(id, place)) spans.set(id, once);
    return once;
  };

  let cursor = 0;
  const scenes = sceneEntries.map((entry, index): PlacedScene => {
    const place = `scenes[${index}]`;
    const frames = attempt(problems, () => lengthOf(entry, { fps }, place, options)) ?? Math.ceil(fps);
    const span = { start: cursor, end: cursor + frames };
    cursor = span.end;
    const id = idOf(entry);
    name(id, place, () => span);
    const transition = attempt(problems, () => transitionOf(entry, frames, `${place}.transition`, fps));
    return { id, type: entry.type, ...span, ...(transition && { transition }) };
  });

  const names: string[] = [];
  const length = (): number => cursor || Math.max(minFrames, ...pendingOverlays.map(({ span }) => span().end));
  const scope: TimeScope = { fps, length, anchors: { names, span: (id) => spans.get(id)?.() ?? EMPTY_SPAN } };
  const pendingOverlays: { id: string; type: string; span: () => Span }[] = overlayEntries.map((entry, index) => {
    const id = idOf(entry);
    const place = `overlays[${index}]`;
    return { id, type: entry.type, span: name(id, place, () => placeOverlay(entry, place, cursor, scope, options)) };
  });
  const pendingMarkers = markerEntries.map(({ at, ...marker }, index) => {
    const span = name(marker.id, `markers[${index}]`, () => {
      const frame = frameWithin(at, scope, `markers[${index}].at`, cursor ? cursor + 1 : 0);
      return { start: frame, end: frame };
    });
    return { marker, span };
  });
  names.push(...spans.keys());
  const cues = (manifest.audio ?? []).map(idOf);
  for (const [index, id] of cues.entries()) claim(id, `audio[${index}]`);

  const found: Problem[] = [];
  const overlays = pendingOverlays.map(({ span, ...rest }) => ({ ...rest, ...(attempt(found, span) ?? EMPTY_SPAN) }));
  const unplaced = overlayEntries.filter(({ start, end }) => start === undefined && end === undefined);
  if (unplaced.length > 2) {
    options.notices.push(
      `${unplaced.length} overlays have no start, so they all begin together. For one after another, give "start": "ID.end + 0.5s".`,
    );
  }
  const markers = pendingMarkers.map(({ marker, span }) => ({ ...marker, frame: attempt(found, span)?.start ?? 0 }));
  // If a scene's length is only a placeholder, "too early" and "too late" could be wrong, so they are not reported.
  const guessed = problems.some(({ path }) => hidesLength(path, sceneEntries));
  problems.push(...found.filter(({ code }) => !guessed || code !== "out-of-range"));
  const frames = cursor || Math.max(minFrames, ...overlays.map(({ end }) => end));
  if (frames / fps > LIMITS.seconds) {
    const message = `the video lasts ${toSeconds(frames, fps)} s, and the limit is ${LIMITS.seconds} s.`;
    const hint = 'A plain number is seconds: write frames as "90f" and milliseconds as "500ms".';
    problems.push({ code: "too-long", path: cursor ? "scenes" : "overlays", message, hint });
  }
  return { fps, frames, scenes, overlays, markers, cues };
}

/** The scope in which a time given for a whole video, such as a preview's, is read. */
export function scopeOf({ fps, frames, scenes, overlays, markers }: Timeline): TimeScope {
  const moments = markers.map(({ id, frame }) => ({ id, start: frame, end: frame }));
  const spans = new Map([...scenes, ...overlays, ...moments].map((span) => [span.id, span]));
  return {
    fps,
    length: () => frames,
    anchors: { names: [...spans.keys()], span: (id) => spans.get(id) ?? EMPTY_SPAN },
  };
}

const EMPTY_SPAN: Span = { start: 0, end: 0 };

/** Whether a problem at `path` leaves the length of a scene unknown. */
function hidesLength(path: string, scenes: SceneEntry[]): boolean {
  const [, index, key] = /^scenes\[(\d+)\]\.?(\w*)/.exec(path) ?? [];
  if (index === undefined || key === "transition" || key === "id") return false;
  return key === "duration" || scenes[Number(index)]?.duration === undefined;
}

function resolveOnce(resolve: () => Span, place: string): () => Span {
  let span: Span | undefined;
  let resolving = false;
  return () => {
    if (span) return span;
    if (resolving) {
      const hint = 'Give a time in seconds. With no scenes, "end", "middle" and % are measured from the overlays.';
      fail("circular-time", place, "its time depends on itself.", hint);
    }
    resolving = true;
    try {
      span = resolve();
      return span;
    } finally {
      resolving = false;
    }
  };
}

function lengthOf(entry: SceneEntry | OverlayEntry, scope: TimeScope, place: string, options: TimelineOptions): number {
  if (entry.duration === undefined) return Math.max(1, Math.round(options.naturalSeconds(entry) * scope.fps));
  const frames = toFrames(entry.duration, scope, `${place}.duration`);
  if (frames >= 1) return frames;
  const hint = "Give a longer one, or leave it out to suit the content.";
  return fail("bad-time", `${place}.duration`, `${quote(entry.duration)} is less than one frame.`, hint);
}

/** Converts a time to a frame, which must be from 0 up to, but not including, `limit`. A limit of 0 means no limit. */
function frameWithin(time: Time, scope: TimeScope, place: string, limit: number): number {
  const frame = toFrames(time, scope, place);
  const at = `${quote(time)} is at ${toSeconds(frame, scope.fps)} s`;
  if (frame < 0) fail("out-of-range", place, `${at}, before the video starts.`, "Give a later time.");
  if (limit > 0 && frame >= limit) {
    const end = toSeconds(scope.length?.() ?? limit, scope.fps);
    fail("out-of-range", place, `${at}, and the video ends at ${end} s.`, "Give an earlier time, or lengthen a scene.");
  }
  return frame;
}

function placeOverlay(
  entry: OverlayEntry,
  place: string,
  limit: number,
  scope: TimeScope,
  options: TimelineOptions,
): Span {
  if (entry.end !== undefined && entry.duration !== undefined) {
    fail("conflict", place, 'it has both "end" and "duration".', "Remove one of them.");
  }
  const start = frameWithin(entry.start ?? 0, scope, `${place}.start`, limit);
  const end =
    entry.end === undefined
      ? start + lengthOf(entry, scope, place, options)
      : toFrames(entry.end, scope, `${place}.end`);
  if (end <= start)
    fail("out-of-range", `${place}.end`, `${quote(entry.end)} is not after its start.`, "Give a later time.");
  if (limit === 0 || end <= limit) return { start, end };
  options.notices.push(`${place} would outlast the scenes, so it ends with them at ${toSeconds(limit, scope.fps)} s.`);
  return { start, end: limit };
}

function transitionOf(entry: SceneEntry, room: number, place: string, fps: number): PlacedTransition | undefined {
  const { transition = "cut" } = entry;
  const { type, duration, direction = "left" } = typeof transition === "string" ? { type: transition } : transition;
  if (type === "cut") return undefined;
  const usual = Math.min(Math.round(TRANSITION_SECONDS * fps), Math.floor(room / 2));
  const frames = duration === undefined ? usual : toFrames(duration, { fps }, `${place}.duration`);
  if (frames < 0 || frames > room) {
    const message = `expected 0 to ${toSeconds(room, fps)} s, the length of its scene, got ${quote(duration)}.`;
    fail("bad-time", `${place}.duration`, message, "A transition takes from its scene. 0.3 to 0.5 s suits most.");
  }
  return { type, frames, direction };
}

/** `known` are the bank's transitions. */
export function transitionProblems({ scenes = [] }: Manifest, known: string[]): Problem[] {
  const names = ["cut", ...known];
  return scenes.flatMap(({ transition = "cut" }, index) => {
    const type = typeof transition === "string" ? transition : transition.type;
    const path = `scenes[${index}].transition`;
    const message = `there is no transition "${type}".`;
    return names.includes(type) ? [] : { code: "unknown-transition", path, message, hint: suggest(type, names) };
  });
}

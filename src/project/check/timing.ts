import { quote } from "../../core/errors/problem.ts";
import type { Edit } from "../../core/model/edits.ts";
import { toSeconds } from "../../core/model/time.ts";
import type { PlacedClip } from "../../core/timeline/timeline.ts";
import { words } from "../../page/text/segmentation.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { type Finding, findingLocation } from "./finding.ts";
import type { LayoutSample, TextTrack } from "./sample-layout.ts";

/**
 * Even a quick reader cannot keep up with more. For comparison, scenes size themselves for three words a second, plus
 * one second.
 */
const MAX_WORDS_PER_SECOND = 4.5;
/** A shorter text is taken for a label, such as one on an axis. Viewers do not read every label. */
const MIN_SENTENCE_WORDS = 3;
/**
 * How long a picture may stand still before it looks frozen. A scene gets this on top of the time that its content
 * needs. Footage that has ended looks frozen much sooner.
 */
const MAX_STILL_SECONDS = { scene: 6, footage: 1.5 };
/** The longest video that an ordinary account may post, by format preset. */
const PLATFORM_LIMITS: Record<string, [name: string, seconds: number]> = {
  short: ["YouTube Shorts", 180],
  reel: ["Instagram Reels", 180],
  tiktok: ["TikTok", 600],
  x: ["X", 140],
};

function wordCount(text: string): number {
  return words(text).filter((word) => /\p{L}/u.test(word)).length;
}

/** An edit that sets a clip's duration, rounded up to a tenth of a second. */
function durationEdit(id: string, seconds: number): Edit {
  return { op: "update", id, duration: Math.ceil(seconds * 10 - 1e-6) / 10 };
}

/** Reports a clip whose text cannot be read in the time that it shows. `tracks` are the clip's own. */
export function readingTimeFindings(
  clip: PlacedClip,
  tracks: TextTrack[],
  { config, naturalSeconds, timeline }: ResolvedVideo,
): Finding[] {
  const texts = tracks.flatMap(({ textSamples, best }) => {
    const maxVisibleShare = Math.max(...textSamples.map(({ text }) => text.visibleShare));
    const legible = textSamples.filter(({ text }) => text.visibleShare >= 0.6 * maxVisibleShare);
    const shown = best ?? legible.at(-1);
    if (!shown) return [];
    const { text, box } = shown.text;
    const seconds = legible.reduce((sum, { sample }) => sum + sample.frames, 0) / config.fps;
    return { text, box, frame: shown.sample.frame, seconds, count: wordCount(text), settles: best !== undefined };
  });
  // A typewriter effect gives a new text for each letter: "H", "He", "Hel". Only the complete one counts.
  const complete = texts.filter(
    ({ text }) => !texts.some((other) => other.text.length > text.length && other.text.startsWith(text)),
  );
  const sentences = complete.filter(({ count }) => count >= MIN_SENTENCE_WORDS);
  const clipSeconds = (clip.end - clip.start) / config.fps;
  const totalWords = sentences.filter(({ settles }) => settles).reduce((sum, { count }) => sum + count, 0);
  const [worst] = sentences.sort((one, other) => one.seconds / one.count - other.seconds / other.count);
  if (!worst) return [];

  // Each load is the reading time needed over the time given, so above 1 is too fast.
  const sentenceLoad = worst.count / MAX_WORDS_PER_SECOND / (worst.seconds + 0.2);
  const clipLoad = totalWords / MAX_WORDS_PER_SECOND / clipSeconds;
  if (Math.max(sentenceLoad, clipLoad) <= 1) return [];
  const message =
    sentenceLoad >= clipLoad
      ? `${quote(worst.text)} shows for ${worst.seconds.toFixed(1)} s, too briefly to read its ${worst.count} words.`
      : `${clip.id} shows ${totalWords} words in ${clipSeconds.toFixed(1)} s, too many to read.`;
  const neededSeconds = Math.max(
    naturalSeconds.get(clip.id) ?? 0,
    clipSeconds * Math.max(clipLoad, Math.min(sentenceLoad, 2)) * 1.3,
  );
  // An overlay cannot outlast the scenes.
  const fits =
    timeline.scenes.length === 0 ||
    timeline.scenes.some(({ id }) => id === clip.id) ||
    clip.start + neededSeconds * config.fps <= timeline.frames;
  const location = findingLocation(clip.id, worst.frame, config.fps, worst.box);
  return [
    {
      code: "text-too-brief",
      severity: "warning",
      message,
      hint: "Lengthen it, or cut words.",
      ...location,
      fix: fits ? durationEdit(clip.id, neededSeconds) : undefined,
    },
  ];
}

/** Reports a scene in which nothing moves for too long. `samples` are the scene's own. */
export function frozenFindings(
  scene: PlacedClip,
  samples: LayoutSample[],
  { config, naturalSeconds, clips }: ResolvedVideo,
): Finding[] {
  let longest = { frame: 0, frames: 0 };
  let run = { frame: 0, frames: 0 };
  for (const [index, { frame, frames, snapshot }] of samples.entries()) {
    run =
      snapshot.signature === samples[index - 1]?.snapshot.signature
        ? { ...run, frames: run.frames + frames }
        : { frame, frames };
    if (run.frames > longest.frames) longest = run;
  }
  const neededSeconds = naturalSeconds.get(scene.id) ?? 0;
  const hasFootage = Object.values(clips.get(scene.id)?.assets ?? {}).some(({ kind }) => kind === "video");
  const seconds = longest.frames / config.fps;
  if (seconds <= (hasFootage ? MAX_STILL_SECONDS.footage : neededSeconds + MAX_STILL_SECONDS.scene)) return [];
  const fix: Edit =
    scene.type === "image"
      ? { op: "update", id: scene.id, props: { motion: "zoom-in" } }
      : durationEdit(scene.id, neededSeconds);
  return [
    {
      code: "frozen-scene",
      severity: "warning",
      message: `Nothing moves in ${scene.id} for ${Math.round(seconds)} s${hasFootage ? ", because its footage has ended" : ""}.`,
      hint: "Shorten it, or give it something that moves.",
      ...findingLocation(scene.id, longest.frame, config.fps, { x: 0, y: 0, ...config }),
      fix,
    },
  ];
}

/** Reports a video that is too long for the platform that its format preset names. */
export function platformFindings({ manifest: { format }, timeline: { frames, fps } }: ResolvedVideo): Finding[] {
  const [name, limit = Number.POSITIVE_INFINITY] = (typeof format === "string" && PLATFORM_LIMITS[format]) || [];
  if (frames / fps <= limit) return [];
  const message = `The video lasts ${toSeconds(frames, fps)} s, and the usual limit of ${name} is ${limit} s.`;
  return [
    { code: "too-long-for-platform", severity: "warning", message, hint: "Remove or shorten scenes.", time: limit },
  ];
}

import { quote } from "../../core/errors/problem.ts";
import type { Edit } from "../../core/model/edits.ts";
import { toSeconds } from "../../core/model/time.ts";
import type { PlacedClip } from "../../core/timeline/timeline.ts";
import { words } from "../../page/text/segmentation.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { type Finding, findingLocation } from "./finding.ts";
import type { LayoutSample, TextTrack } from "./sample-layout.ts";

/** Scenes allow three words a second and one second more. Past this pace, even a quick reader is left behind. */
const MAX_WORDS_PER_SECOND = 4.5;
/** Shorter texts are labels, which are looked up and not read through. */
const MIN_SENTENCE_WORDS = 3;
/** Seconds of stillness, beyond what a scene needs, after which it looks stuck. Footage that stops looks so at once. */
const MAX_STILL_SECONDS = { scene: 6, footage: 1.5 };
/** Seconds, for an ordinary account. */
const PLATFORM_LIMITS: Record<string, [name: string, seconds: number]> = {
  short: ["YouTube Shorts", 180],
  reel: ["Instagram Reels", 180],
  tiktok: ["TikTok", 600],
  x: ["X", 140],
};

function wordCount(text: string): number {
  return words(text).filter((word) => /\p{L}/u.test(word)).length;
}

function durationEdit(id: string, seconds: number): Edit {
  return { op: "update", id, duration: Math.ceil(seconds * 10 - 1e-6) / 10 };
}

/** `tracks` are those of the clip. */
export function readingTimeFindings(
  clip: PlacedClip,
  tracks: TextTrack[],
  { config, naturalSeconds, timeline }: ResolvedVideo,
): Finding[] {
  const texts = tracks.flatMap(({ textSamples, best }) => {
    const most = Math.max(...textSamples.map(({ text }) => text.visibleShare));
    const whole = textSamples.filter(({ text }) => text.visibleShare >= 0.6 * most);
    const sighting = best ?? whole.at(-1);
    const seconds = whole.reduce((sum, { sample }) => sum + sample.frames, 0) / config.fps;
    return sighting ? [{ sighting, seconds, count: wordCount(sighting.text.text), rests: best !== undefined }] : [];
  });
  // Text that is typed out is a new text at each step. Only the last counts.
  const final = texts.filter(
    ({ sighting: { text } }) =>
      !texts.some(
        (other) => other.sighting.text.text.length > text.text.length && other.sighting.text.text.startsWith(text.text),
      ),
  );
  const sentences = final.filter(({ count }) => count >= MIN_SENTENCE_WORDS);
  const length = (clip.end - clip.start) / config.fps;
  const all = sentences.filter(({ rests }) => rests).reduce((sum, { count }) => sum + count, 0);
  const [worst] = sentences.sort((one, other) => one.seconds / one.count - other.seconds / other.count);
  if (!worst) return [];

  const alone = worst.count / MAX_WORDS_PER_SECOND / (worst.seconds + 0.2);
  const together = all / MAX_WORDS_PER_SECOND / length;
  if (Math.max(alone, together) <= 1) return [];
  const { sample, text } = worst.sighting;
  const message =
    alone >= together
      ? `${quote(text.text)} shows for ${worst.seconds.toFixed(1)} s, too briefly to read its ${worst.count} words.`
      : `${clip.id} shows ${all} words in ${length.toFixed(1)} s, too many to read.`;
  const needed = Math.max(naturalSeconds.get(clip.id) ?? 0, length * Math.max(together, Math.min(alone, 2)) * 1.3);
  // An overlay cannot outlast the scenes.
  const fits =
    timeline.scenes.length === 0 ||
    timeline.scenes.some(({ id }) => id === clip.id) ||
    clip.start + needed * config.fps <= timeline.frames;
  const where = findingLocation(clip.id, sample.frame, config.fps, text.box);
  return [
    {
      code: "text-too-brief",
      severity: "warning",
      message,
      hint: "Lengthen it, or cut words.",
      ...where,
      fix: fits ? durationEdit(clip.id, needed) : undefined,
    },
  ];
}

/** `samples` are those of the scene. */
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
  const needs = naturalSeconds.get(scene.id) ?? 0;
  const footage = Object.values(clips.get(scene.id)?.assets ?? {}).some(({ kind }) => kind === "video");
  const seconds = longest.frames / config.fps;
  if (seconds <= (footage ? MAX_STILL_SECONDS.footage : needs + MAX_STILL_SECONDS.scene)) return [];
  const fix: Edit =
    scene.type === "image"
      ? { op: "update", id: scene.id, props: { motion: "zoom-in" } }
      : durationEdit(scene.id, needs);
  return [
    {
      code: "frozen-scene",
      severity: "warning",
      message: `Nothing moves in ${scene.id} for ${Math.round(seconds)} s${footage ? ", because its footage has ended" : ""}.`,
      hint: "Shorten it, or give it something that moves.",
      ...findingLocation(scene.id, longest.frame, config.fps, { x: 0, y: 0, ...config }),
      fix,
    },
  ];
}

export function platformFindings({ manifest: { format }, timeline: { frames, fps } }: ResolvedVideo): Finding[] {
  const [name, limit = Number.POSITIVE_INFINITY] = (typeof format === "string" && PLATFORM_LIMITS[format]) || [];
  if (frames / fps <= limit) return [];
  const message = `The video lasts ${toSeconds(frames, fps)} s, and the usual limit of ${name} is ${limit} s.`;
  return [
    { code: "too-long-for-platform", severity: "warning", message, hint: "Remove or shorten scenes.", time: limit },
  ];
}

import { attempt, collect } from "../errors/problem.ts";
import type { Word } from "../model/captions.ts";
import { UNREADABLE_TYPE } from "../model/parse.ts";
import type { Manifest } from "../model/schema.ts";
import type { Sound } from "../model/sound.ts";
import { placeCue } from "../timeline/cues.ts";
import type { PlacedClip, Timeline } from "../timeline/timeline.ts";
import type { HostFile, ResolveContext } from "./host.ts";
import type { PreparedClip } from "./prepare-clips.ts";

/** A sound with the id of the cue or clip that plays it. */
export interface OwnedSound {
  id: string;
  sound: Sound;
}

/** Plays a file from its start, unchanged. */
export const SOUND_DEFAULTS = {
  from: 0,
  rate: 1,
  loop: false,
  volume: 1,
  fadeIn: 0,
  fadeOut: 0,
  duck: 0,
  speech: true,
};

/** Opens the files of the manifest's `audio` cues, and places them on the timeline. */
export async function openCueSounds<File extends HostFile>(
  manifest: Manifest,
  timeline: Timeline,
  { host, files, problems }: ResolveContext<File>,
): Promise<OwnedSound[]> {
  const sounds: OwnedSound[] = [];
  for (const [index, cue] of (manifest.audio ?? []).entries()) {
    if (cue.src === UNREADABLE_TYPE) continue;
    const place = `audio[${index}]`;
    const file = await host.audio?.openSound(cue.src, `${place}.src`).catch((error) => collect(problems, error));
    if (!file) continue;
    files.set(file.asset.id, file);
    const sound = attempt(problems, () => placeCue(cue, file.asset, timeline, place));
    if (sound) sounds.push({ id: timeline.cues[index] ?? "", sound });
  }
  return sounds;
}

/**
 * The sounds that a scene's `sounds()` declares. Footage with no audio track is kept at volume 0, so that captions can
 * still follow it.
 */
export function placeClipSounds(
  { sounds, assets }: PreparedClip,
  { id, start, end }: PlacedClip,
  fps: number,
): OwnedSound[] {
  return sounds.flatMap(({ src, from = 0, to, rate = 1, loop = false, volume = 1 }) => {
    const asset = assets[src];
    if (!asset) return [];
    const sound: Sound = {
      ...SOUND_DEFAULTS,
      asset: asset.id,
      start: start / fps,
      end: end / fps,
      from,
      ...(to !== undefined && to < asset.seconds && { to }),
      rate,
      loop,
      volume: asset.kind === "audio" || asset.audible ? volume : 0,
    };
    return { id, sound };
  });
}

/**
 * Converts words from their file's time to the video's, following the trim, rate and loop of `sound`. Words that are
 * not played are dropped.
 */
export function retimeWords(words: Word[], { start, end, from, to, rate, loop }: Sound, fileSeconds: number): Word[] {
  const fromMs = from * 1000;
  const toMs = (to ?? fileSeconds) * 1000;
  const middle = ({ startMs, endMs }: Word): number => (startMs + endMs) / 2;
  const inside = words.filter((word) => middle(word) >= fromMs && middle(word) < toMs);
  const periodMs = (toMs - fromMs) / rate;
  const rounds = loop ? Math.ceil(((end - start) * 1000) / periodMs) : 1;
  return Array.from({ length: rounds }, (_, round) => {
    const toVideoMs = (ms: number): number =>
      start * 1000 + round * periodMs + (Math.min(toMs, Math.max(fromMs, ms)) - fromMs) / rate;
    return inside.map((word) => ({ ...word, startMs: toVideoMs(word.startMs), endMs: toVideoMs(word.endMs) }));
  })
    .flat()
    .filter((word) => middle(word) < end * 1000);
}

import { attempt, collect } from "../../core/errors/problem.ts";
import type { Word } from "../../core/model/captions.ts";
import { UNREADABLE_TYPE } from "../../core/model/parse.ts";
import type { Manifest } from "../../core/model/schema.ts";
import type { Sound } from "../../core/model/sound.ts";
import { placeCue } from "../../core/timeline/cues.ts";
import type { PlacedClip, Timeline } from "../../core/timeline/timeline.ts";
import { assetKindOf, openAsset } from "../../media/assets/asset-file.ts";
import type { PreparedClip, ResolveContext } from "./prepare-clip.ts";

/** A sound with the id of the cue or clip that plays it. */
export interface OwnedSound {
  id: string;
  sound: Sound;
}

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

export async function openCueSounds(
  manifest: Manifest,
  timeline: Timeline,
  resolving: ResolveContext,
): Promise<OwnedSound[]> {
  const { folder, files, problems, task } = resolving;
  const sounds: OwnedSound[] = [];
  for (const [index, cue] of (manifest.audio ?? []).entries()) {
    if (cue.src === UNREADABLE_TYPE) continue;
    const place = `audio[${index}]`;
    const request = { src: cue.src, kind: "audio", folder, place: `${place}.src`, signal: task.signal } as const;
    // As footage, a file's time counts from its first picture, so that it stays in step with a scene that shows it.
    const asFootage = { ...request, kind: "video" } as const;
    const filmed =
      assetKindOf(cue.src) === "video" ? await openAsset(asFootage).catch((error) => collect([], error)) : undefined;
    const file = filmed?.asset.audible ? filmed : await openAsset(request).catch((error) => collect(problems, error));
    if (!file) continue;
    files.set(file.asset.id, file);
    const sound = attempt(problems, () => placeCue(cue, file.asset, timeline, place));
    if (sound) sounds.push({ id: timeline.cues[index] ?? "", sound });
  }
  return sounds;
}

/** What a scene declares that it plays. A file with no sound track is kept, silent, for captions to follow. */
export function clipSounds(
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

/** Words timed in a file, at the times at which `sound` plays them. Those that it leaves out are dropped. */
export function retimeWords(words: Word[], { start, end, from, to, rate, loop }: Sound, fileSeconds: number): Word[] {
  const first = from * 1000;
  const last = (to ?? fileSeconds) * 1000;
  const middle = ({ startMs, endMs }: Word): number => (startMs + endMs) / 2;
  const inside = words.filter((word) => middle(word) >= first && middle(word) < last);
  const period = (last - first) / rate;
  const rounds = loop ? Math.ceil(((end - start) * 1000) / period) : 1;
  return Array.from({ length: rounds }, (_, round) => {
    const moved = (ms: number): number =>
      start * 1000 + round * period + (Math.min(last, Math.max(first, ms)) - first) / rate;
    return inside.map((word) => ({ ...word, startMs: moved(word.startMs), endMs: moved(word.endMs) }));
  })
    .flat()
    .filter((word) => middle(word) < end * 1000);
}

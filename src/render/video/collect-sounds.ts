import { z } from "zod";
import { rateSchema, type Sound, volumeSchema } from "../../core/model/sound.ts";
import type { PlacedClip } from "../../core/timeline/timeline.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { readRecord } from "../../platform/files/read-record.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import type { Task } from "../../platform/process/task.ts";
import { dryRunClip } from "../frames/dry-run.ts";
import type { RenderInput } from "../render-input.ts";
import { catalog } from "../scenes/catalog.ts";
import { SoundCollector } from "./sound-collector.ts";

const seconds = z.number().min(0);

/** The cached sounds of a clip. New ones are checked too, since they are worked out from what the page reported. */
const soundsSchema = z.array(
  z.object({
    asset: z.string(),
    start: seconds,
    end: seconds,
    from: seconds,
    to: seconds.optional(),
    rate: rateSchema,
    loop: z.boolean(),
    volume: z.union([volumeSchema, z.array(volumeSchema)]),
    fadeIn: seconds,
    fadeOut: seconds,
    duck: seconds,
    speech: z.boolean(),
  }),
);

/** Every sound of a video: those that resolving found, and those that custom scenes play with `<Audio>` or `<Video>`. */
export async function collectSounds(video: RenderInput, task: Task): Promise<Sound[]> {
  const sounds = [...video.sounds];
  for (const placed of [...video.timeline.scenes, ...video.timeline.overlays]) {
    const shift = placed.start / video.config.fps;
    for (const sound of await soundsOfClip(video, placed, task))
      sounds.push({ ...sound, start: sound.start + shift, end: sound.end + shift });
  }
  return sounds;
}

async function soundsOfClip(video: RenderInput, { id }: PlacedClip, task: Task): Promise<Sound[]> {
  const clip = video.clips.get(id);
  const script = clip && video.scripts.get(clip.code);
  if (!script || script.trusted || !/\b(Audio|Video)\b/.test(script.source)) return [];
  const audible = Object.values(clip.assets).filter(({ kind, audible }) => kind === "audio" || audible);
  if (audible.length === 0) return [];

  const path = cacheFolder("probes", digest([catalog().engine, "sounds", video.config, clip]));
  const stored = await readRecord(path, soundsSchema);
  if (stored) return stored;

  const collector = new SoundCollector(video.config.fps, new Map(audible.map((asset) => [asset.id, asset.seconds])));
  await dryRunClip(video, id, task, (playbacks) => collector.add(playbacks));
  const sounds = soundsSchema.parse(collector.sounds());
  await writeAtomic(path, JSON.stringify(sounds));
  return sounds;
}

import type { Span } from "../../core/model/time.ts";
import { listFormats, SOUND_FORMATS, type VideoFileFormat, videoOutput } from "../../core/output/formats/index.ts";
import type { EncodedAudioTrack } from "../../media/audio/mix-down.ts";
import type { Task } from "../../platform/process/task.ts";
import type { RenderInput } from "../render-input.ts";
import { collectSounds } from "./collect-sounds.ts";

interface SoundTrackOptions {
  format: VideoFileFormat;
  range: Span;
  /** A folder for scratch files. */
  folder: string;
  silent: boolean;
  cache: boolean;
}

/** Mixes and encodes a render's sound. Returns undefined if there is none, or if the format cannot hold it. */
export async function renderSoundTrack(
  video: RenderInput,
  { format, range, folder, silent, cache }: SoundTrackOptions,
  task: Task,
  notices: Set<string>,
): Promise<EncodedAudioTrack | undefined> {
  const sounds = silent ? [] : await collectSounds(video, task);
  if (sounds.length === 0) return undefined;
  if (!videoOutput(format).audio) {
    notices.add(`${format.toUpperCase()} holds no sound. Render ${listFormats(SOUND_FORMATS)} to hear it.`);
    return undefined;
  }
  const { files, loudness, timeline } = video;
  const { fps, frames } = timeline;
  const from = range.start / fps;
  const to = range.end / fps;
  const length = frames / fps;
  const { mixDown } = await import("../../media/audio/mix-down.ts");
  // Only the frames move the progress bar.
  const quiet = { ...task, progress: () => undefined };
  const track = await mixDown({ sounds, files, fps, from, to, length, loudness, format, folder, cache }, quiet);
  for (const notice of track.notices) notices.add(notice);
  return track;
}

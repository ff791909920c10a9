import type { EncodedAudioTrack } from "../audio/mix-down.ts";
import type { Task } from "../host/task.ts";
import type { Span } from "../manifest/time.ts";
import type { OutputFormat } from "./encode/encodings.ts";
import { listen } from "./listen.ts";
import type { RenderInput } from "./production.ts";

interface SoundTrackOptions {
  format: OutputFormat;
  range: Span;
  /** For scratch files. */
  folder: string;
  silent: boolean;
  cache: boolean;
}

/** The encoded mix of a render, or nothing if it has no sound. */
export async function renderSoundTrack(
  video: RenderInput,
  { format, range, folder, silent, cache }: SoundTrackOptions,
  task: Task,
  notices: Set<string>,
): Promise<EncodedAudioTrack | undefined> {
  const sounds = silent ? [] : await listen(video, task);
  if (sounds.length === 0) return undefined;
  if (format === "gif" || format === "png") {
    notices.add(`${format.toUpperCase()} holds no sound. Render mp4, webm or mov to hear it.`);
    return undefined;
  }
  const { files, loudness, timeline } = video;
  const { fps, frames } = timeline;
  const [from, to, length] = [range.start / fps, range.end / fps, frames / fps];
  const { mixDown } = await import("../audio/mix-down.ts");
  // The frames report the progress.
  const quiet = { ...task, progress: () => undefined };
  const track = await mixDown({ sounds, files, fps, from, to, length, loudness, format, folder, cache }, quiet);
  for (const notice of track.notices) notices.add(notice);
  return track;
}

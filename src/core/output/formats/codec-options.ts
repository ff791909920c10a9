import { frameRate } from "../../model/format.ts";
import type { EncodeConfig, Quality, SegmentCodec } from "./output-format.ts";

// Encoder options that several formats share.

/** Splits options that are written as on a command line. None of them may hold a space. */
export function splitArgs(text: string): string[] {
  return text.split(" ");
}

/** Marks a stream as limited-range BT.709. */
export const COLOR_TAGS = splitArgs("-colorspace bt709 -color_primaries bt709 -color_trc bt709 -color_range tv");

/** sharp's quality for lossy images. */
export const IMAGE_QUALITY: Record<Quality, number> = { draft: 75, standard: 90, high: 97 };
export const PREVIEW_IMAGE_QUALITY = 92;

/** Sets a QuickTime time scale in which every frame is a whole number of ticks. */
export function timescaleArgs(fps: number): string[] {
  const { num } = frameRate(fps);
  return ["-video_track_timescale", String(num * Math.ceil(10_000 / num))];
}

/** For a finished MP4 or MOV: exact frame times, the index first so that it streams, and the colour tags. */
export function quickTimeArgs(fps: number): string[] {
  return [...timescaleArgs(fps), "-movflags", "+faststart+write_colr"];
}

/**
 * Segments for a format that is only encoded at the join. QuickTime Animation is lossless, quick, and small for graphics.
 * Every frame is a keyframe, because otherwise ffmpeg 4.1 drops a frame that repeats the last when it decodes them.
 */
export function losslessSegments({ fps, transparent }: EncodeConfig): SegmentCodec {
  const codec = splitArgs(`-c:v qtrle -g 1 -pix_fmt ${transparent ? "argb" : "rgb24"}`);
  return { pixels: "rgba", args: [...codec, ...timescaleArgs(fps), "-f", "mov"] };
}

import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { EncodedAudioTrack } from "../../media/audio/mix-down.ts";
import { fileUrl, runFfmpeg } from "../../media/ffmpeg/run-ffmpeg.ts";
import { type Encoding, timescaleArgs } from "./encodings.ts";
import { clearBetweenFrames } from "./gif-disposal.ts";
import { mergeIvf } from "./h264/ivf.ts";

interface JoinOptions {
  /** Holds the segments. ffmpeg runs in it, so that no user's path has to be quoted in the list. */
  folder: string;
  files: { name: string; frames: number }[];
  encoding: Encoding;
  track?: EncodedAudioTrack;
  /** A file, or for a PNG sequence a folder. */
  target: string;
  /** The number of the first PNG. */
  firstFrame: number;
}

/** ffmpeg's options for reading all the segments as one input. */
async function asOneInput({ folder, files, encoding }: JoinOptions, signal: AbortSignal): Promise<string[]> {
  const { format, fps, addHolds } = encoding;
  if (format === "mp4" && addHolds) {
    const paths = files.map(({ name }) => join(folder, name));
    const frames = files.reduce((sum, file) => sum + file.frames, 0);
    await mergeIvf(paths, frames, join(folder, "all"), signal);
    return ["-f", "ivf", "-i", "all"];
  }
  // Each length is the gap between two rounded times, so that rounding never adds up.
  let frames = 0;
  const entries = files.map((file) => {
    const microseconds = (): number => Math.round((frames / fps) * 1e6);
    const start = microseconds();
    frames += file.frames;
    return `file ${file.name}\nduration ${((microseconds() - start) / 1e6).toFixed(6)}\n`;
  });
  await writeFile(join(folder, "list"), `ffconcat version 1.0\n${entries.join("")}`);
  return ["-f", "concat", "-auto_convert", "0", "-i", "list"];
}

export async function joinSegments(parts: JoinOptions, signal: AbortSignal): Promise<void> {
  const { folder, encoding, track, target, firstFrame } = parts;
  const { format, fps, alpha } = encoding;
  const input = await asOneInput(parts, signal);
  const run = (args: string[]): Promise<unknown> => runFfmpeg([...input, ...args], { cwd: folder, signal });
  const output = ["-f", format, "-y", fileUrl(target)];
  const copy = [...(track?.input ?? []), "-c", "copy", ...(track?.output ?? [])];

  if (format === "png") {
    await mkdir(target);
    const pattern = join(target.replaceAll("%", "%%"), "frame-%06d.png");
    await run([
      "-pix_fmt",
      alpha ? "rgba" : "rgb24",
      "-compression_level",
      "3",
      "-start_number",
      String(firstFrame),
      "-f",
      "image2",
      fileUrl(pattern),
    ]);
  } else if (format === "gif") {
    // Two passes, because one would hold every frame in memory until the palette was known.
    await run(["-vf", "palettegen", "-update", "1", "palette.png"]);
    await run([
      "-i",
      "palette.png",
      "-lavfi",
      "paletteuse=dither=bayer:bayer_scale=4",
      ...(alpha ? ["-gifflags", "0"] : []),
      ...output,
    ]);
    if (alpha) await clearBetweenFrames(target);
  } else if (format === "webm") {
    await run([...copy, ...(alpha ? ["-metadata:s:v:0", "alpha_mode=1"] : []), ...output]);
  } else {
    await run([
      ...copy,
      ...(format === "mp4" ? ["-tag:v", "avc1"] : []),
      ...timescaleArgs(fps),
      "-movflags",
      "+faststart+write_colr",
      ...output,
    ]);
  }
}

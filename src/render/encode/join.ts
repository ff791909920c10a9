import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { videoOutput } from "../../core/output/formats/index.ts";
import type { EncodedAudioTrack } from "../../media/audio/mix-down.ts";
import { fileUrl, runFfmpeg } from "../../media/ffmpeg/run-ffmpeg.ts";
import type { Encoding } from "./encodings.ts";
import { clearBetweenFrames } from "./gif-disposal.ts";
import { mergeIvf } from "./h264/ivf.ts";

interface JoinOptions {
  /**
   * The folder of the segments. ffmpeg runs in it, so that its list of files holds no user's path that needs quoting.
   */
  folder: string;
  files: { name: string; frames: number }[];
  encoding: Encoding;
  track?: EncodedAudioTrack;
  /** A file, or for a sequence a folder. */
  target: string;
  /** The number in the name of a sequence's first file. */
  firstFrame: number;
}

/** Writes a file that holds or lists all the segments, and returns ffmpeg's options for reading it. */
async function prepareInput({ folder, files, encoding }: JoinOptions, signal: AbortSignal): Promise<string[]> {
  const { fps, holds } = encoding;
  if (holds === "h264") {
    const paths = files.map(({ name }) => join(folder, name));
    const frames = files.reduce((sum, file) => sum + file.frames, 0);
    await mergeIvf(paths, frames, join(folder, "all"), signal);
    return ["-f", "ivf", "-i", "all"];
  }
  // Each duration is the difference of two rounded times, so that rounding errors never add up.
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

/** Makes the output's folder if it is a sequence, and returns ffmpeg's options for writing the output. */
async function prepareOutput({ encoding: { format }, target, firstFrame }: JoinOptions): Promise<string[]> {
  const { container, sequence } = videoOutput(format);
  if (!sequence) return ["-f", container, "-y", fileUrl(target)];
  await mkdir(target);
  const pattern = join(target.replaceAll("%", "%%"), `frame-%06d.${format}`);
  return ["-start_number", String(firstFrame), "-f", container, fileUrl(pattern)];
}

/** Joins encoded segments and the sound track into the output. */
export async function joinSegments(options: JoinOptions, signal: AbortSignal): Promise<void> {
  const { folder, encoding, track, target } = options;
  const { format, fps, alpha } = encoding;
  const { joinPasses, alphaRepair } = videoOutput(format);
  const inputArgs = await prepareInput(options, signal);
  const outputArgs = await prepareOutput(options);
  const copyArgs = [...(track?.input ?? []), "-c", "copy", ...(track?.output ?? [])];
  for (const args of joinPasses({ fps, alpha, copyArgs, outputArgs }))
    await runFfmpeg([...inputArgs, ...args], { cwd: folder, signal });
  if (alpha && alphaRepair === "gif-disposal") await clearBetweenFrames(target);
}

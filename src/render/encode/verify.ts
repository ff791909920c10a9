import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { videoOutput } from "../../core/output/formats/index.ts";
import type { VideoOutput } from "../../core/output/formats/output-format.ts";
import { type PacketSummary, parsePackets } from "../../media/ffmpeg/probe.ts";
import { fileUrl, runFfmpeg, startFfmpeg } from "../../media/ffmpeg/run-ffmpeg.ts";
import { openImage } from "../../media/pictures/images.ts";
import type { Encoding } from "./encodings.ts";

interface VerifiedOutput {
  bytes: number;
  /** Some pixel of some frame is not opaque. */
  seeThrough: boolean;
}

function failInvalid(message: string): never {
  return fail(
    "output-invalid",
    "",
    `the encoded file ${message}, so it was not kept.`,
    "Render with the cache off. If that fails too, run `scenewright doctor`.",
  );
}

/** Reads the finished output back, and throws unless its frames, size, alpha and sound are as planned. */
export async function verifyOutput(
  path: string,
  encoding: Encoding,
  { frames, sound }: { frames: number; sound: boolean },
  signal: AbortSignal,
): Promise<VerifiedOutput> {
  const { format, size, alpha } = encoding;
  const output = videoOutput(format);
  const { sequence, container } = output;
  const files = sequence ? (await readdir(path)).sort().map((name) => join(path, name)) : [path];
  const probe = sequence ? await readSequence(files) : await readPackets(path, container, signal);
  if (probe.count !== frames) failInvalid(`has ${probe.count} frames and not ${frames}`);
  if (probe.width !== size.width || probe.height !== size.height) {
    failInvalid(`is ${probe.width}×${probe.height} and not ${size.width}×${size.height}`);
  }
  if (sound && !probe.sound) failInvalid("has no sound track");
  if (alpha && !probe.alpha) failInvalid("has no alpha channel");

  let bytes = 0;
  let seeThrough = alpha && !sequence && (await showsAlpha(path, output, signal));
  for (const file of files) {
    bytes += (await stat(file)).size;
    if (alpha && sequence && !seeThrough) seeThrough = !(await (await openImage(file)).stats()).isOpaque;
  }
  return { bytes, seeThrough };
}

type OutputProbe = Omit<PacketSummary, "seconds"> & { alpha: boolean; sound: boolean };

async function readSequence(files: string[]): Promise<OutputProbe> {
  const last = files.at(-1) ?? failInvalid("has no frames");
  const { width, height, hasAlpha } = await (await openImage(last)).metadata();
  return { count: files.length, width, height, alpha: hasAlpha, sound: false };
}

async function readPackets(path: string, container: string, signal: AbortSignal): Promise<OutputProbe> {
  const checksumArgs = ["-c", "copy", "-f", "framecrc", "-"];
  const { stdout, log } = await runFfmpeg(["-f", container, "-i", fileUrl(path), "-map", "0:v:0", ...checksumArgs], {
    signal,
    logLevel: "info",
  });
  // VP9 stores alpha as a second stream, which shows only in the alpha_mode tag.
  return {
    ...parsePackets(stdout.toString()),
    alpha: /alpha_mode\s*:\s*1|Video: .*(yuva|bgra)/i.test(log),
    sound: /Stream #0.*: Audio: /.test(log),
  };
}

/** Decodes frames until it finds a pixel that is not opaque. For most overlays that is in the first frame. */
async function showsAlpha(
  path: string,
  { container, alphaDecoderArgs = [] }: VideoOutput,
  signal: AbortSignal,
): Promise<boolean> {
  const output = ["-vf", "format=rgba,alphaextract", "-pix_fmt", "gray", "-f", "rawvideo", "-"];
  const { child, done, stop } = await startFfmpeg(
    [...alphaDecoderArgs, "-f", container, "-i", fileUrl(path), ...output],
    {
      signal,
    },
  );
  try {
    const chunks: AsyncIterable<Buffer> = child.stdout;
    for await (const chunk of chunks) if (chunk.some((value) => value < 250)) return true;
    await done;
    return false;
  } finally {
    await stop();
  }
}

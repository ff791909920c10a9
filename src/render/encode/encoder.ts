import { writeFile } from "node:fs/promises";
import { frameRate } from "../../core/model/format.ts";
import { COLOR_TAGS } from "../../core/output/formats/codec-options.ts";
import type { SegmentCodec } from "../../core/output/formats/output-format.ts";
import { type FfmpegProcess, fileUrl, startFfmpeg } from "../../media/ffmpeg/run-ffmpeg.ts";
import { FrameBuffer } from "../compose/frame-buffer.ts";
import type { Encoding } from "./encodings.ts";
import { withH264Holds } from "./h264/holds.ts";
import { toIvf } from "./h264/ivf.ts";
import { withVp9Holds } from "./vp9/holds.ts";

/** Makes a segment's file from ffmpeg's stream of its distinct frames, and the number of frames that each lasts. */
type AddHolds = (stream: Buffer, lengths: number[], encoding: Encoding) => Buffer;

const ADD_HOLDS: Record<NonNullable<SegmentCodec["holds"]>, AddHolds> = {
  h264: (stream, lengths, { size, fps }) => toIvf(withH264Holds(stream, lengths), size, fps),
  vp9: (stream, lengths, { fps }) => withVp9Holds(stream, lengths, fps),
};

/** Streams one segment's frames into ffmpeg. At most one frame is in flight, so memory does not grow with length. */
export class SegmentEncoder {
  private writing: Promise<unknown> = Promise.resolve();
  private readonly encoded: Buffer[] = [];
  /** For each distinct frame that ffmpeg got, the number of frames that it lasts. */
  private readonly lengths: number[] = [];

  private constructor(
    private readonly process: FfmpegProcess,
    readonly frameBuffer: FrameBuffer,
    private readonly encoding: Encoding,
    private readonly path: string,
  ) {
    process.child.stdout.on("data", (chunk: Buffer) => this.encoded.push(chunk));
  }

  static async start(encoding: Encoding, path: string, threads: number, signal: AbortSignal): Promise<SegmentEncoder> {
    const { size, fps, pixels, args, holds } = encoding;
    const { num, den } = frameRate(fps);
    const input = ["-f", "rawvideo", "-pix_fmt", pixels, "-s", `${size.width}x${size.height}`];
    // Tag the input as BT.709, or ffmpeg 7.1 and later would convert it to that a second time.
    const tags = pixels === "rgba" ? [] : COLOR_TAGS;
    const output = ["-threads", String(threads), ...args, "-y", holds ? "-" : fileUrl(path)];
    const process = await startFfmpeg([...input, ...tags, "-framerate", `${num}/${den}`, "-i", "-", ...output], {
      signal,
    });
    return new SegmentEncoder(process, new FrameBuffer(size, pixels), encoding, path);
  }

  /** Writes the next frame. `paint` paints it, or is undefined for a hold: a frame that repeats the last one. */
  async write(paint: (() => void) | undefined): Promise<void> {
    if (this.encoding.holds && !paint) {
      this.lengths.push((this.lengths.pop() ?? 0) + 1);
      return;
    }
    await this.drain();
    paint?.();
    this.lengths.push(1);
    this.writing = new Promise((resolve) => this.process.child.stdin.write(this.frameBuffer.bytes, resolve));
  }

  async finish(): Promise<void> {
    await this.drain();
    this.process.child.stdin.end();
    await this.process.done;
    const { holds } = this.encoding;
    if (holds) await writeFile(this.path, ADD_HOLDS[holds](Buffer.concat(this.encoded), this.lengths, this.encoding));
  }

  async stop(): Promise<void> {
    await this.process.stop();
    this.frameBuffer.release();
  }

  private async drain(): Promise<void> {
    const error = await this.writing;
    if (!error) return;
    await this.process.done;
    throw error;
  }
}

import { writeFile } from "node:fs/promises";
import { frameRate } from "../../core/model/format.ts";
import { type FfmpegProcess, fileUrl, startFfmpeg } from "../../media/ffmpeg/run-ffmpeg.ts";
import { FrameBuffer } from "../compose/frame-buffer.ts";
import { COLOR_TAGS, type Encoding } from "./encodings.ts";

/** Streams one segment's frames into ffmpeg. One frame is in flight at most, so memory does not grow with length. */
export class SegmentEncoder {
  private writing: Promise<unknown> = Promise.resolve();
  private readonly encoded: Buffer[] = [];
  /** For each picture that ffmpeg got, the frames for which it shows. */
  private readonly lengths: number[] = [];

  private constructor(
    private readonly process: FfmpegProcess,
    readonly picture: FrameBuffer,
    private readonly encoding: Encoding,
    private readonly path: string,
  ) {
    process.child.stdout.on("data", (chunk: Buffer) => this.encoded.push(chunk));
  }

  static async start(encoding: Encoding, path: string, threads: number, signal: AbortSignal): Promise<SegmentEncoder> {
    const { size, fps, pixels, args, addHolds } = encoding;
    const { num, den } = frameRate(fps);
    const input = ["-f", "rawvideo", "-pix_fmt", pixels, "-s", `${size.width}x${size.height}`];
    // From ffmpeg 7.1 on, frames that do not say that they are BT.709 already would be converted to it again.
    const tags = pixels === "rgba" ? [] : COLOR_TAGS;
    const output = ["-threads", String(threads), ...args, "-y", addHolds ? "-" : fileUrl(path)];
    const process = await startFfmpeg([...input, ...tags, "-framerate", `${num}/${den}`, "-i", "-", ...output], {
      signal,
    });
    return new SegmentEncoder(process, new FrameBuffer(size, pixels), encoding, path);
  }

  /** Takes the step that paints the next frame, or nothing for a hold. Returns once that frame is on its way. */
  async write(paint: (() => void) | undefined): Promise<void> {
    if (this.encoding.addHolds && !paint) {
      this.lengths.push((this.lengths.pop() ?? 0) + 1);
      return;
    }
    await this.drain();
    paint?.();
    this.lengths.push(1);
    this.writing = new Promise((resolve) => this.process.child.stdin.write(this.picture.bytes, resolve));
  }

  async finish(): Promise<void> {
    await this.drain();
    this.process.child.stdin.end();
    await this.process.done;
    const { addHolds } = this.encoding;
    if (addHolds) await writeFile(this.path, addHolds(Buffer.concat(this.encoded), this.lengths));
  }

  async stop(): Promise<void> {
    await this.process.stop();
    this.picture.release();
  }

  private async drain(): Promise<void> {
    const error = await this.writing;
    if (!error) return;
    await this.process.done;
    throw error;
  }
}

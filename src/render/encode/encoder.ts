import { writeFile } from "node:fs/promises";
import { frameRate } from "../../manifest/format.ts";
import { type FfmpegProcess, fileUrl, startFfmpeg } from "../../media/ffmpeg.ts";
import type { OverFootage, Patch } from "../compose/painter.ts";
import { COLOR_TAGS, type Encoding } from "./encodings.ts";
import type { FrameBuffer } from "./rgba-frame.ts";

/** Streams one segment's frames into ffmpeg. One frame is in flight at most, so memory does not grow with length. */
export class SegmentEncoder {
  private writing: Promise<unknown> = Promise.resolve();
  private readonly encoded: Buffer[] = [];
  /** For each picture that ffmpeg got, the frames for which it shows. */
  private readonly lengths: number[] = [];

  private constructor(
    private readonly process: FfmpegProcess,
    private readonly frame: FrameBuffer,
    private readonly encoding: Encoding,
    private readonly path: string,
  ) {
    process.child.stdout.on("data", (chunk: Buffer) => this.encoded.push(chunk));
  }

  static async start(encoding: Encoding, path: string, threads: number, signal: AbortSignal): Promise<SegmentEncoder> {
    const frame = encoding.newFrame();
    const { size, fps, args, addHolds } = encoding;
    const { num, den } = frameRate(fps);
    const input = ["-f", "rawvideo", "-pix_fmt", frame.pixelFormat, "-s", `${size.width}x${size.height}`];
    // From ffmpeg 7.1 on, frames that do not say that they are BT.709 already would be converted to it again.
    const tags = frame.pixelFormat === "rgba" ? [] : COLOR_TAGS;
    const output = ["-threads", String(threads), ...args, "-y", addHolds ? "-" : fileUrl(path)];
    const process = await startFfmpeg([...input, ...tags, "-framerate", `${num}/${den}`, "-i", "-", ...output], {
      signal,
    });
    return new SegmentEncoder(process, frame, encoding, path);
  }

  get takesFootage(): boolean {
    return this.frame.lay !== undefined;
  }

  /** Returns once the frame is on its way, so that the next can be drawn meanwhile. */
  async write(update: Patch[] | OverFootage): Promise<void> {
    if (this.encoding.addHolds && Array.isArray(update) && update.length === 0) {
      this.lengths.push((this.lengths.pop() ?? 0) + 1);
      return;
    }
    await this.drain();
    if (Array.isArray(update)) for (const patch of update) this.frame.apply(patch);
    else this.frame.lay?.(update);
    this.lengths.push(1);
    this.writing = new Promise((resolve) => this.process.child.stdin.write(this.frame.bytes, resolve));
  }

  async finish(): Promise<void> {
    await this.drain();
    this.process.child.stdin.end();
    await this.process.done;
    const { addHolds } = this.encoding;
    if (addHolds) await writeFile(this.path, addHolds(Buffer.concat(this.encoded), this.lengths));
  }

  stop(): Promise<void> {
    return this.process.stop();
  }

  private async drain(): Promise<void> {
    const error = await this.writing;
    if (!error) return;
    await this.process.done;
    throw error;
  }
}

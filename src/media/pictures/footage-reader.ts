import { fail } from "../../core/errors/problem.ts";
import type { MediaRequest } from "../../core/protocol/display-list.ts";
import { findFfmpeg, TONE_MAP_LIBRARY } from "../ffmpeg/find-ffmpeg.ts";
import { type FootageInfo, mediaInputArgs } from "../ffmpeg/probe.ts";
import { type FfmpegProcess, startFfmpeg } from "../ffmpeg/run-ffmpeg.ts";
import { type FootagePixelFormat, footageFilters } from "./footage-filters.ts";

/** Decoding forwards is quicker than seeking when the wanted frame is at most this far ahead. */
const MAX_READ_AHEAD_FRAMES = 30;

/** Reads the frames of one file at one size. Frames that are asked for in order share one ffmpeg process. */
export class FootageReader {
  private decoder: { process: FfmpegProcess; chunks: AsyncIterator<Buffer> } | undefined;
  /** Bytes from ffmpeg that belong to the next frame. */
  private leftover: Buffer = Buffer.alloc(0);
  /** The index of the frame that ffmpeg gives next. */
  private next = 0;
  /** Every frame is copied into this buffer, because allocating a new one costs more than the copy. */
  private readonly picture: Buffer;
  private hasPicture = false;

  constructor(
    private readonly path: string,
    private readonly info: FootageInfo,
    private readonly request: MediaRequest,
    private readonly pixels: FootagePixelFormat,
  ) {
    this.picture = Buffer.alloc(request.width * request.height * (pixels === "yuv" ? 1.5 : 4));
  }

  /** The frame at `index`, or the last frame if the file ends sooner. The next call overwrites the buffer. */
  async frame(index: number): Promise<Buffer> {
    if (!this.decoder || index < this.next - 1 || index > this.next + MAX_READ_AHEAD_FRAMES) await this.open(index);
    // A file's stated length can outlast its video, as when the sound runs on. Then seek further and further back,
    // until the last frame turns up.
    for (let back = MAX_READ_AHEAD_FRAMES; ; back *= 4) {
      const atStart = this.secondsAt(this.next) <= 0;
      while (this.next <= index && (await this.read()));
      if (this.hasPicture) return this.picture;
      if (atStart) fail("asset-unreadable", "", `${this.path} gave no picture.`, "Export the footage again.");
      await this.open(index - back);
    }
  }

  async close(): Promise<void> {
    await this.decoder?.process.stop();
    this.decoder = undefined;
  }

  private async read(): Promise<boolean> {
    for (let filled = 0; filled < this.picture.length; ) {
      if (this.leftover.length === 0) {
        const chunk = await this.decoder?.chunks.next();
        if (!chunk || chunk.done) {
          await this.decoder?.process.done;
          return false;
        }
        this.leftover = chunk.value;
      }
      const copied = this.leftover.copy(this.picture, filled);
      this.leftover = this.leftover.subarray(copied);
      filled += copied;
    }
    this.hasPicture = true;
    this.next++;
    return true;
  }

  private secondsAt(index: number): number {
    return (this.request.origin ?? 0) + index / this.request.fps;
  }

  private async open(index: number): Promise<void> {
    await this.close();
    const { info, request, pixels } = this;
    const filters = footageFilters(info, request, pixels, (await findFfmpeg()).libraries.includes(TONE_MAP_LIBRARY));
    const seconds = this.secondsAt(index);
    const seek = seconds > 0 ? ["-noaccurate_seek", "-ss", seconds.toFixed(6)] : [];
    const output = ["-map", "0:V:0", "-vf", filters, "-f", "rawvideo", "-"];
    const process = await startFfmpeg([...seek, ...info.decoderArgs, ...mediaInputArgs(this.path), ...output]);
    this.decoder = { process, chunks: process.child.stdout[Symbol.asyncIterator]() };
    this.leftover = Buffer.alloc(0);
    this.hasPicture = false;
    this.next = index;
  }
}

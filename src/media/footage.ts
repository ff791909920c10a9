import type { MediaRequest } from "../manifest/display-list.ts";
import { frameRate } from "../manifest/format.ts";
import { fail } from "../manifest/problem.ts";
import { type FfmpegProcess, startFfmpeg } from "./ffmpeg.ts";
import { findFfmpeg } from "./find-ffmpeg.ts";
import { placePicture } from "./placement.ts";
import { type FootageInfo, footageInput } from "./probe.ts";

/** Reading on is quicker than seeking when the wanted frame is at most this far ahead. */
const NEAR_FRAMES = 30;
const TONE_MAP =
  "zscale=t=linear:npl=100,format=gbrpf32le,zscale=p=bt709,tonemap=hable:desat=0,zscale=t=bt709:m=bt709:r=tv,format=yuv444p";

/** Frames of one file at one size, as straight RGBA. Asking for them in order costs one decode. */
export class FootageReader {
  private decoder: { process: FfmpegProcess; chunks: AsyncIterator<Buffer> } | undefined;
  private spare: Buffer = Buffer.alloc(0);
  private next = 0;
  private current: Buffer | undefined;

  constructor(
    private readonly path: string,
    private readonly info: FootageInfo,
    private readonly request: MediaRequest,
  ) {}

  /** Past the end of the file, its last frame. */
  async frame(index: number): Promise<Buffer> {
    if (!this.decoder || index < this.next - 1 || index > this.next + NEAR_FRAMES) await this.open(index);
    // The stated length can outlast the pictures, as when the sound runs on. Then start earlier to find the last one.
    for (let back = NEAR_FRAMES; ; back *= 4) {
      const from = this.next;
      while (this.next <= index && (await this.read()));
      if (this.current) return this.current;
      if (from === 0) fail("asset-unreadable", "", `${this.path} gave no picture.`, "Export the footage again.");
      await this.open(Math.max(0, index - back));
    }
  }

  async close(): Promise<void> {
    await this.decoder?.process.stop();
    this.decoder = undefined;
  }

  private async read(): Promise<boolean> {
    const frame = Buffer.allocUnsafe(this.request.width * this.request.height * 4);
    for (let filled = 0; filled < frame.length; ) {
      if (this.spare.length === 0) {
        const chunk = await this.decoder?.chunks.next();
        if (!chunk || chunk.done) {
          await this.decoder?.process.done;
          return false;
        }
        this.spare = chunk.value;
      }
      const copied = this.spare.copy(frame, filled);
      this.spare = this.spare.subarray(copied);
      filled += copied;
    }
    this.current = frame;
    this.next++;
    return true;
  }

  private async open(index: number): Promise<void> {
    await this.close();
    const { info, request } = this;
    const { source, target } = placePicture(info, request);
    const { num, den } = frameRate(request.fps);
    const part = (length: number, of: number, side: string): string => `${side}*${length / of}`;
    const crop = [
      part(source.width, info.width, "iw"),
      part(source.height, info.height, "ih"),
      part(source.x, info.width, "iw"),
      part(source.y, info.height, "ih"),
    ];
    const toneMap = info.hdr && (await findFfmpeg()).libraries.includes("libzimg");
    const matrix = info.assumedMatrix ? `:in_color_matrix=${info.assumedMatrix}` : "";
    const filters = [
      // Decoding starts at the keyframe before, so a frame that began earlier and still shows is not lost.
      `fps=${num}/${den}:start_time=0`,
      `crop=${crop.join(":")}`,
      ...(toneMap ? [TONE_MAP] : []),
      `scale=${target.width}:${target.height}:flags=bicubic+accurate_rnd+full_chroma_int${matrix}`,
      "format=rgba",
      `pad=${request.width}:${request.height}:${target.x}:${target.y}:black@0`,
    ];
    const seek = index > 0 ? ["-noaccurate_seek", "-ss", (index / request.fps).toFixed(6)] : [];
    const output = ["-map", "0:V:0", "-vf", filters.join(","), "-f", "rawvideo", "-"];
    const process = await startFfmpeg([...seek, ...info.decoder, ...footageInput(this.path), ...output]);
    this.decoder = { process, chunks: process.child.stdout[Symbol.asyncIterator]() };
    this.spare = Buffer.alloc(0);
    this.current = undefined;
    this.next = index;
  }
}

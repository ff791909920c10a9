import type { Size } from "../../media/placement.ts";
import type { OverFootage, Patch } from "../compose/painter.ts";

/** The current frame in the form that the encoder reads. It is kept, and only what changed is written into it. */
export interface FrameBuffer {
  /** ffmpeg's name for the layout of `bytes`. */
  readonly pixelFormat: string;
  readonly bytes: Uint8Array;
  apply(patch: Patch): void;
  /** Only where the layout is that of decoded footage. */
  lay?: (update: OverFootage) => void;
}

export class RgbaFrame implements FrameBuffer {
  readonly pixelFormat = "rgba";
  readonly bytes: Uint8Array;

  constructor(private readonly size: Size) {
    this.bytes = new Uint8Array(size.width * size.height * 4);
  }

  apply({ box, rgba }: Patch): void {
    const row = box.width * 4;
    for (let y = 0; y < box.height; y++) {
      this.bytes.set(rgba.subarray(y * row, (y + 1) * row), ((box.y + y) * this.size.width + box.x) * 4);
    }
  }
}

import { createWriteStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { frameRate } from "../../../core/model/format.ts";
import type { Size } from "../../../media/pictures/placement.ts";

const HEADER = 32;
const PREFIX = 12;

/** Wraps frames in IVF, the simplest container that gives ffmpeg an exact time for each. */
export function toIvf(frames: Buffer[], { width, height }: Size, fps: number): Buffer {
  const { num, den } = frameRate(fps);
  const header = Buffer.alloc(HEADER);
  header.write("DKIF\0\0\x20\0H264", "latin1");
  header.writeUInt16LE(width, 12);
  header.writeUInt16LE(height, 14);
  header.writeUInt32LE(num, 16);
  header.writeUInt32LE(den, 20);
  header.writeUInt32LE(frames.length, 24);
  const packets = frames.flatMap((frame, index) => {
    const prefix = Buffer.alloc(PREFIX);
    prefix.writeUInt32LE(frame.length, 0);
    prefix.writeUInt32LE(index, 4);
    return [prefix, frame];
  });
  return Buffer.concat([header, ...packets]);
}

/** Joins IVF files that hold `frames` frames in all. ffmpeg's own concat would decode part of each file. */
export function mergeIvf(paths: string[], frames: number, target: string, signal: AbortSignal): Promise<void> {
  async function* renumbered(): AsyncGenerator<Buffer> {
    let index = 0;
    for (const path of paths) {
      const file = await readFile(path);
      file.writeUInt32LE(frames, 24);
      const start = index === 0 ? 0 : HEADER;
      for (let at = HEADER; at < file.length; at += PREFIX + file.readUInt32LE(at)) file.writeUInt32LE(index++, at + 4);
      yield file.subarray(start);
    }
  }
  return pipeline(renumbered(), createWriteStream(target), { signal });
}

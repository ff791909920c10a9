import { readFile, writeFile } from "node:fs/promises";

const EXTENSION = 0x21;
const IMAGE = 0x2c;
const GRAPHIC_CONTROL = 0xf9;
const DISPOSAL_BITS = 0b11100;
const RESTORE_BACKGROUND = 2 << 2;

/**
 * Sets each frame of a GIF to be cleared before the next. ffmpeg 4.1 does not, so anything that moves over alpha
 * smears.
 */
export async function clearBetweenFrames(path: string): Promise<void> {
  const gif = await readFile(path);
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0);
  let at = 13 + paletteBytes(gif.readUInt8(10));
  for (let block = gif[at]; block === EXTENSION || block === IMAGE; block = gif[at]) {
    if (block === EXTENSION && gif[at + 1] === GRAPHIC_CONTROL) {
      gif.writeUInt8((gif.readUInt8(at + 3) & ~DISPOSAL_BITS) | RESTORE_BACKGROUND, at + 3);
    }
    at += block === EXTENSION ? 2 : 11 + paletteBytes(gif.readUInt8(at + 9));
    while (gif.readUInt8(at) > 0) at += gif.readUInt8(at) + 1;
    at++;
  }
  await writeFile(path, gif);
}

import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { explainError } from "../host/file-errors.ts";
import { BLOCK, bytesOf, fromBytes, type Pcm } from "./pcm.ts";

/** Writes samples to a scratch file, for sound that is too long to keep in memory. */
export async function writeSpool(path: string, source: Pcm, signal: AbortSignal): Promise<void> {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const piece of source) yield bytesOf(piece);
  }
  await writeFile(path, bytes()).catch((error) => {
    signal.throwIfAborted();
    throw explainError(error, dirname(path));
  });
}

/** Its samples from `first` on. */
export async function* readSpool(path: string, first: number, signal: AbortSignal): Pcm {
  for await (const piece of fromBytes(createReadStream(path, { start: first * 8, highWaterMark: BLOCK * 8 }))) {
    signal.throwIfAborted();
    yield piece;
  }
}

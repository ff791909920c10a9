import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { explainError } from "../../platform/files/file-errors.ts";
import { BLOCK_SAMPLES, bytesOf, fromBytes, type PcmStream } from "./pcm.ts";

/** Writes samples to a scratch file, for sound that is too long to keep in memory. */
export async function writeSpool(path: string, source: PcmStream, signal: AbortSignal): Promise<void> {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source) yield bytesOf(chunk);
  }
  await writeFile(path, bytes()).catch((error) => {
    signal.throwIfAborted();
    throw explainError(error, dirname(path));
  });
}

/** Reads a file that `writeSpool` wrote, from sample `first` on. */
export async function* readSpool(path: string, first: number, signal: AbortSignal): PcmStream {
  for await (const chunk of fromBytes(createReadStream(path, { start: first * 8, highWaterMark: BLOCK_SAMPLES * 8 }))) {
    signal.throwIfAborted();
    yield chunk;
  }
}

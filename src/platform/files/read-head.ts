import { createReadStream } from "node:fs";

/** A file's first bytes, or all of a shorter one. */
export async function readHead(path: string, bytes: number): Promise<Buffer> {
  return Buffer.concat(await createReadStream(path, { end: bytes - 1 }).toArray());
}

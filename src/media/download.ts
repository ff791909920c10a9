import { createWriteStream, existsSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { digest } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import { discard, scratchPath } from "../host/scratch.ts";
import { LIMITS } from "../manifest/limits.ts";
import { fail, messageOf } from "../manifest/problem.ts";

export function isRemote(src: string): boolean {
  return /^https?:\/\//i.test(src);
}

/** Fetches a URL once, and returns the path of the cached copy. */
export async function download(url: string, place: string, signal: AbortSignal): Promise<string> {
  const scratch = scratchPath(cacheFolder("downloads"));
  try {
    const ending = /^\.\w{1,5}$/.exec(extname(new URL(url).pathname))?.[0] ?? "";
    const path = cacheFolder("downloads", digest(url) + ending);
    if (existsSync(path)) return path;
    await mkdir(cacheFolder("downloads"), { recursive: true });
    const response = await fetch(url, {
      signal: AbortSignal.any([signal, AbortSignal.timeout(LIMITS.downloadSeconds * 1000)]),
    });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    if (response.headers.get("content-type")?.startsWith("text/html")) throw new Error("it is a web page, not a file");
    await pipeline(capped(response.body, Number(response.headers.get("content-length"))), createWriteStream(scratch));
    await rename(scratch, path);
    return path;
  } catch (error) {
    signal.throwIfAborted();
    const cause = messageOf(error instanceof Error && error.cause ? error.cause : error);
    return fail(
      "download-failed",
      place,
      `${url} could not be fetched: ${cause}.`,
      "Check the address, or save the file beside the manifest.",
    );
  } finally {
    await discard(scratch);
  }
}

async function* capped(body: ReadableStream<Uint8Array>, stated: number): AsyncGenerator<Uint8Array> {
  const reader = body.getReader();
  try {
    for (let size = 0; ; ) {
      if (Math.max(size, stated) > LIMITS.downloadBytes)
        throw new Error(`it is over the limit of ${LIMITS.downloadBytes} bytes`);
      const { done, value } = await reader.read();
      if (done) return;
      size += value.length;
      yield value;
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

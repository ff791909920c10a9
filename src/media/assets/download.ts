import { createWriteStream, existsSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { ALLOW_HOST_HINT } from "../../platform/files/pack-sandbox.ts";
import { removeScratch, scratchPath } from "../../platform/files/scratch.ts";
import { getPublic, PrivateAddressError } from "../../platform/net/public-fetch.ts";
import { currentTenant } from "../../platform/process/tenant.ts";

export function isRemote(src: string): boolean {
  return /^https?:\/\//i.test(src);
}

interface DownloadResponse {
  status: number;
  header: (name: string) => string;
  body: AsyncIterable<Uint8Array>;
}

/**
 * The cache file for a URL. Public-only downloads have their own keys, so that an untrusted caller never gets a copy
 * that was fetched from a private address.
 */
function downloadPath(url: string, publicOnly: boolean): string {
  const extension = URL.canParse(url) ? (/^\.\w{1,5}$/.exec(extname(new URL(url).pathname))?.[0] ?? "") : "";
  return cacheFolder("downloads", digest(publicOnly ? [url] : url) + extension);
}

async function sendRequest(url: string, publicOnly: boolean, signal: AbortSignal): Promise<DownloadResponse> {
  if (publicOnly) {
    const message = await getPublic(url, signal);
    return { status: message.statusCode ?? 0, header: (name) => String(message.headers[name] ?? ""), body: message };
  }
  const { status, headers, body } = await fetch(url, { signal });
  async function* chunks(): AsyncGenerator<Uint8Array> {
    const reader = body?.getReader();
    for (let read = await reader?.read(); read?.value; read = await reader?.read()) yield read.value;
  }
  return { status, header: (name) => headers.get(name) ?? "", body: chunks() };
}

/** Fetches a URL once, and returns the path of the cached copy. With `publicOnly`, private addresses are refused. */
export async function download(url: string, place: string, signal: AbortSignal, publicOnly = false): Promise<string> {
  const path = downloadPath(url, publicOnly);
  if (existsSync(path)) return path;
  const scratch = scratchPath(cacheFolder("downloads"));
  const cleanup = new AbortController();
  try {
    await mkdir(cacheFolder("downloads"), { recursive: true });
    const timeout = AbortSignal.timeout(LIMITS.downloadSeconds * 1000);
    const { status, header, body } = await sendRequest(
      url,
      publicOnly,
      AbortSignal.any([signal, timeout, cleanup.signal]),
    );
    if (status < 200 || status > 299) throw new Error(`the server answered ${status}`);
    if (header("content-type").startsWith("text/html")) throw new Error("it is a web page, not a file");
    await pipeline(limitSize(body, Number(header("content-length"))), createWriteStream(scratch));
    await rename(scratch, path);
    return path;
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof PrivateAddressError && currentTenant())
      fail("private-address", place, `${url} was not fetched: ${error.message}.`, "Upload the file instead.");
    if (error instanceof PrivateAddressError)
      fail("outside-pack", place, `${url} was not fetched: ${error.message}.`, ALLOW_HOST_HINT);
    const cause = messageOf(error instanceof Error && error.cause ? error.cause : error);
    return fail(
      "download-failed",
      place,
      `${url} could not be fetched: ${cause}.`,
      "Check the address, or save the file beside the manifest.",
    );
  } finally {
    cleanup.abort();
    await removeScratch(scratch);
  }
}

/** Passes the body on, and throws as soon as its stated or its actual size is over the limit. */
async function* limitSize(body: AsyncIterable<Uint8Array>, contentLength: number): AsyncGenerator<Uint8Array> {
  const assertWithinLimit = (size: number): void => {
    if (size > LIMITS.downloadBytes) throw new Error(`it is over the limit of ${LIMITS.downloadBytes} bytes`);
  };
  assertWithinLimit(contentLength);
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    assertWithinLimit(size);
    yield chunk;
  }
}

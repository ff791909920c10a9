import { buffer } from "node:stream/consumers";
import { fail } from "../../../core/errors/problem.ts";
import { decodeText, parseJson } from "../../../platform/files/read-text.ts";

/**
 * Streams a request's body, and fails once it passes `maxBytes`. A larger Content-Length fails before anything is read.
 */
export function streamBody(request: Request, maxBytes: number): AsyncGenerator<Uint8Array> {
  const checkSize = (size: number): void => {
    if (size > maxBytes)
      fail(
        "body-too-large",
        "",
        `the request is over the limit of ${maxBytes} bytes.`,
        "Send less, or upload it as a file and name that.",
      );
  };
  checkSize(Number(request.headers.get("content-length")));
  return (async function* () {
    const reader = request.body?.getReader();
    let size = 0;
    for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
      size += read.value.length;
      checkSize(size);
      yield read.value;
    }
  })();
}

/** An empty body is an empty object. */
export async function readJsonBody(request: Request, maxBytes: number): Promise<unknown> {
  const bytes = await buffer(streamBody(request, maxBytes));
  return bytes.length === 0 ? {} : parseJson(decodeText(bytes, "body"), "body");
}

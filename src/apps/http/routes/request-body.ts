import { buffer } from "node:stream/consumers";
import { fail } from "../../../core/errors/problem.ts";
import { decodeText, parseJson } from "../../../platform/files/read-text.ts";

/** A request's bytes. One that says it is over the limit is refused before any is read. */
export function streamBody(request: Request, maxBytes: number): AsyncGenerator<Uint8Array> {
  const refuse = (size: number): void => {
    if (size > maxBytes)
      fail(
        "body-too-large",
        "",
        `the request is over the limit of ${maxBytes} bytes.`,
        "Send less, or upload it as a file and name that.",
      );
  };
  refuse(Number(request.headers.get("content-length")));
  return (async function* () {
    const reader = request.body?.getReader();
    for (let [size, read] = [0, await reader?.read()]; read?.value; read = await reader?.read()) {
      size += read.value.length;
      refuse(size);
      yield read.value;
    }
  })();
}

/** An empty body is an empty object. */
export async function readJsonBody(request: Request, maxBytes: number): Promise<unknown> {
  const bytes = await buffer(streamBody(request, maxBytes));
  return bytes.length === 0 ? {} : parseJson(decodeText(bytes, "body"), "body");
}

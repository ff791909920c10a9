import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { extname } from "node:path";
import { getMimeType } from "hono/utils/mime";
import { formatOfExtension, OUTPUT_FORMATS } from "../../core/output/formats/index.ts";

/**
 * Parses a Range header. A missing or unusable one means the whole file. Returns undefined for a range past the end.
 */
export function parseByteRange(
  header: string | null,
  size: number,
): { start: number; end: number; partial: boolean } | undefined {
  const [, from = "", to = ""] = /^bytes=(\d*)-(\d*)$/i.exec(header?.trim() ?? "") ?? [];
  if ((!from && !to) || (from && to && Number(to) < Number(from))) return { start: 0, end: size, partial: false };
  const [start, end] = from
    ? [Number(from), to ? Math.min(size, Number(to) + 1) : size]
    : [Math.max(0, size - Number(to)), size];
  return start < end ? { start, end, partial: true } : undefined;
}

function rangeResponse(
  asked: string | null,
  size: number,
  headers: Record<string, string>,
  read: (start: number, end: number) => BodyInit | null,
): Response {
  const range = parseByteRange(asked, size);
  if (!range) return new Response(null, { status: 416, headers: { "content-range": `bytes */${size}` } });
  const { start, end, partial } = range;
  return new Response(end > start ? read(start, end) : null, {
    status: partial ? 206 : 200,
    headers: {
      ...headers,
      "accept-ranges": "bytes",
      "content-length": String(end - start),
      ...(partial && { "content-range": `bytes ${start}-${end - 1}/${size}` }),
    },
  });
}

export function bytesResponse(request: Request, { type, body }: { type: string; body: Uint8Array }): Response {
  return rangeResponse(
    request.headers.get("range"),
    body.length,
    { "content-type": type },
    (start, end) => new Uint8Array(body.subarray(start, end)),
  );
}

function mimeTypeOf(path: string): string {
  const format = formatOfExtension(extname(path));
  return format ? OUTPUT_FORMATS[format].mimeType : (getMimeType(path) ?? "application/octet-stream");
}

/** Streams a file, or the part that is asked for. */
export async function fileResponse(
  request: Request,
  path: string,
  more: Record<string, string> = {},
): Promise<Response> {
  const { size, mtimeMs } = await stat(path);
  const etag = `"${size}-${mtimeMs}"`;
  const headers = { "content-type": mimeTypeOf(path), etag, ...more };
  // A download that resumes after the file was replaced starts again.
  const asked = (request.headers.get("if-range") ?? etag) === etag ? request.headers.get("range") : null;
  return rangeResponse(asked, size, headers, (start, end) => {
    if (request.method === "HEAD") return null;
    const chunks = createReadStream(path, { start, end: end - 1 })[Symbol.asyncIterator]();
    return new ReadableStream({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => void chunks.return?.(),
    });
  });
}

import type { App } from "@modelcontextprotocol/ext-apps";
import type { JsonObject } from "../../../core/json.ts";

export type ToolResult = Awaited<ReturnType<App["callServerTool"]>>;

export interface FinishedCall<Result> {
  result: Result;
  /** A data URL. */
  image?: string;
}

/**
 * Reads a tool's reply. If it names a running job, polls until the job ends and reports the progress to `setStatus`.
 */
export async function waitForResult<Result>(
  app: App,
  reply: ToolResult,
  setStatus: (status: string) => void,
): Promise<FinishedCall<Result>> {
  const text = reply.content.find((block) => block.type === "text")?.text ?? "{}";
  if (reply.isError) throw new Error(text.replace(/^[\w-]+\n/, ""));
  const body = JSON.parse(text);
  if (body.error) throw new Error(body.error.message);
  if (body.status === "running" || body.status === "queued") {
    setStatus(`${body.message} (${Math.round(body.progress * 100)}%)`);
    return call(app, "get_job", { job: body.job, wait: 1 }, setStatus);
  }
  const image = reply.content.find((block) => block.type === "image");
  return { result: body.result ?? body, image: image && `data:${image.mimeType};base64,${image.data}` };
}

export async function call<Result>(
  app: App,
  name: string,
  input: JsonObject,
  setStatus: (status: string) => void = () => undefined,
): Promise<FinishedCall<Result>> {
  return waitForResult(app, await app.callServerTool({ name, arguments: input }), setStatus);
}

/** Downloads a small copy of the video as a data URL, the only kind of media source that every host's policy allows. */
export async function fetchCopy(app: App, source: JsonObject, setStatus: (status: string) => void): Promise<string> {
  const { copy, parts } = (await call<{ copy: string; parts: number }>(app, "copy_for_player", source, setStatus))
    .result;
  let url = "data:video/webm;base64,";
  for (let part = 0; part < parts; part++)
    url += (await call<{ data: string }>(app, "read_copy", { copy, part })).result.data;
  return url;
}

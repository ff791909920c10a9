import type { App } from "@modelcontextprotocol/ext-apps";
import type { JsonObject } from "../../../core/json.ts";

export type ToolResult = Awaited<ReturnType<App["callServerTool"]>>;

export interface FinishedCall<Result> {
  result: Result;
  /** A data URL. */
  image?: string;
}

/** What a call gave, once any job behind it has ended. `say` is told how far that is. */
export async function waitForResult<Result>(
  app: App,
  reply: ToolResult,
  setStatus: (status: string) => void,
): Promise<FinishedCall<Result>> {
  const text = reply.content.find((block) => block.type === "text")?.text ?? "{}";
  if (reply.isError) throw new Error(text.replace(/^[\w-]+\n/, ""));
  const answer = JSON.parse(text);
  if (answer.error) throw new Error(answer.error.message);
  if (answer.status === "running" || answer.status === "queued") {
    setStatus(`${answer.message} (${Math.round(answer.progress * 100)}%)`);
    return call(app, "get_job", { job: answer.job, wait: 1 }, setStatus);
  }
  const image = reply.content.find((block) => block.type === "image");
  return { result: answer.result ?? answer, image: image && `data:${image.mimeType};base64,${image.data}` };
}

export async function call<Result>(
  app: App,
  name: string,
  input: JsonObject,
  setStatus: (status: string) => void = () => undefined,
): Promise<FinishedCall<Result>> {
  return waitForResult(app, await app.callServerTool({ name, arguments: input }), setStatus);
}

/** A playable copy as a data URL, which is the one kind of media that every host's policy allows. */
export async function fetchCopy(app: App, source: JsonObject, setStatus: (status: string) => void): Promise<string> {
  const { copy, parts } = (await call<{ copy: string; parts: number }>(app, "copy_for_player", source, setStatus))
    .result;
  let url = "data:video/webm;base64,";
  for (let part = 0; part < parts; part++)
    url += (await call<{ data: string }>(app, "read_copy", { copy, part })).result.data;
  return url;
}

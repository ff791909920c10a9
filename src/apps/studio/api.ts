import { basename } from "node:path";
import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { z } from "zod";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { validate } from "../../core/model/validate.ts";
import { fileResponse } from "../../platform/net/file-response.ts";
import type { Task } from "../../platform/process/task.ts";
import { checkManifest } from "../../project/check/check-manifest.ts";
import { readVideo, videoPath } from "../../project/store/video-file.ts";
import { locateInStack } from "../../render/scenes/source-location.ts";
import { invokeWithin } from "../../tools/framework/invoke.ts";
import { operations, toolsFor } from "../../tools/index.ts";
import { readView, withFormatPreset } from "./read-view.ts";
import type { StageFiles } from "./stage-files.ts";
import type { StudioSetup } from "./view.ts";
import { waitForChange } from "./watch.ts";

/** The tools that the page may call. It has no other way to change anything. */
const STUDIO_TOOLS = toolsFor("studio");
const LONG_POLL_TIMEOUT_MS = 20_000;
const GET_JOB_TIMEOUT_SECONDS = 2;

const viewRequest = z.object({ video: z.string(), format: z.string().optional(), since: z.string().optional() });

/** The routes under /api. The server checks the token before they run. */
export function studioApi(setup: () => StudioSetup, files: StageFiles, task: Task): Hono {
  const api = new Hono();
  const watched = new Map<string, Set<string>>();
  const requestTask = (request: Request): Task => ({ ...task, signal: AbortSignal.any([task.signal, request.signal]) });
  const maxSize = 2 * LIMITS.manifestBytes;
  api.use(
    bodyLimit({
      maxSize,
      onError: () => fail("too-large", "", `the request is over ${maxSize} bytes.`, "Edit the file itself."),
    }),
  );

  api.post("/setup", (context) => context.json(setup()));

  // A long poll. It answers once the video's stamp differs from `since`, or with null after a timeout.
  api.post("/view", async (context) => {
    const { video, format, since } = validate(viewRequest, await context.req.json());
    const path = videoPath(video);
    const paths = watched.get(path) ?? new Set<string>();
    watched.set(path, paths);
    const waiting = AbortSignal.any([requestTask(context.req.raw).signal, AbortSignal.timeout(LONG_POLL_TIMEOUT_MS)]);
    if (since && !(await waitForChange(paths, since, waiting))) return context.json(null);
    return context.json(await readView(path, format, paths, files, task));
  });

  api.post("/findings", async (context) => {
    const { video, format } = validate(viewRequest, await context.req.json());
    const { json, folder } = await readVideo(video);
    return context.json(await checkManifest(withFormatPreset(json, format), folder, requestTask(context.req.raw)));
  });

  api.post("/locate", async (context) => {
    const { stack } = validate(z.object({ stack: z.string() }), await context.req.json());
    return context.json(locateInStack(stack, files.scripts) ?? null);
  });

  api.post("/tools/:name", async (context) => {
    const tool = STUDIO_TOOLS.find(({ name }) => name === context.req.param("name"));
    if (!tool) return context.notFound();
    const answer = await invokeWithin(
      tool.runsAsJob ? 0 : tool === operations.getJob ? GET_JOB_TIMEOUT_SECONDS : Number.POSITIVE_INFINITY,
      tool,
      await context.req.json(),
      task,
    );
    return context.json("result" in answer ? answer.result : answer.pending);
  });

  api.get("/outputs/:job", async (context) => {
    const answer = await invokeWithin(0, operations.getJob, { job: context.req.param("job") }, task);
    const output = "result" in answer ? answer.result.output : undefined;
    if (typeof output !== "string") return context.notFound();
    const disposition = `attachment; filename*=UTF-8''${encodeURIComponent(basename(output)).replaceAll("'", "%27")}`;
    return fileResponse(context.req.raw, output, { "content-disposition": disposition });
  });
  return api;
}

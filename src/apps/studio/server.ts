import { setMaxListeners } from "node:events";
import { existsSync } from "node:fs";
import { type Context, Hono } from "hono";
import { errorKind } from "../../core/errors/codes.ts";
import { STAGE_DOCUMENT, stagePolicy } from "../../core/protocol/player-bundle.ts";
import { resolveStyle } from "../../core/style/resolve-style.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { bytesResponse, fileResponse } from "../../platform/net/file-response.ts";
import { startHttpServer } from "../../platform/net/http-server.ts";
import { isSameSecret, newSecret } from "../../platform/net/secrets.ts";
import { markAsServer } from "../../platform/process/shutdown.ts";
import { allFontFaces } from "../../project/player-bundle/font-faces.ts";
import { existingVideoPath, videoPath } from "../../project/store/video-file.ts";
import { serveFont } from "../../render/browser/serve.ts";
import { builtPath, catalog, picturePath } from "../../render/scenes/catalog.ts";
import { studioApi } from "./api.ts";
import { StageFiles } from "./stage-files.ts";
import type { StudioSetup } from "./view.ts";

const LOOPBACK = "127.0.0.1";

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Scenewright</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/ui/main.css"><script type="module" src="/ui/main.js"></script><body>`;

function refuse(context: Context, status: 401 | 403, message: string): Response {
  const hint = "Open the address that `scenewright studio` printed.";
  return context.json(
    { error: { code: "forbidden", problems: [{ code: "forbidden", path: "", message, hint }] } },
    status,
  );
}

/**
 * Starts the studio's server. One port serves two sites: the page and the API are at 127.0.0.1, and scenes run at
 * localhost, so that the browser keeps them in different origins and processes. The token is never a cookie, because
 * all the ports of a host share cookies.
 */
export async function startStudio({
  video: given,
  port: requestedPort,
}: {
  video?: string;
  port: number;
}): Promise<{ url: string; close: () => Promise<void> }> {
  const video = given !== undefined || existsSync(videoPath(".")) ? await existingVideoPath(given ?? ".") : undefined;
  markAsServer();
  const token = newSecret();
  const stageKey = newSecret();
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const task = { signal: stop.signal, progress: () => undefined };
  const { port, close } = await startHttpServer(
    async (request) => (await route(request)) ?? new Response(null, { status: 404 }),
    LOOPBACK,
    requestedPort,
  );
  const [studioOrigin, stageOrigin] = [LOOPBACK, "localhost"].map((host) => new URL(`http://${host}:${port}`).origin);
  const stage = `${stageOrigin}/${stageKey}`;
  const files = new StageFiles(() => stage, task);

  const app = new Hono();
  app.use(async (context, next) => {
    const { origin = studioOrigin, "sec-fetch-site": site, "sec-fetch-mode": mode } = context.req.header();
    if (origin !== studioOrigin || (site === "cross-site" && mode !== "navigate"))
      return refuse(context, 403, "this request came from another site.");
    await next();
    const policy = `default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; media-src ${stageOrigin}; frame-src ${stageOrigin}; frame-ancestors 'none'`;
    context.header("content-security-policy", policy);
    context.header("referrer-policy", "same-origin");
    context.header("cache-control", "no-cache");
    return undefined;
  });
  app.use("/api/*", async (context, next) => {
    // A download link cannot send a header, so a GET carries the token in its query.
    const sentToken =
      context.req.method === "GET"
        ? context.req.query("token")
        : context.req.header("authorization")?.replace(/^Bearer /, "");
    return isSameSecret(sentToken, token)
      ? next()
      : refuse(context, 401, "this page has no token, or one from an earlier launch.");
  });
  app.route(
    "/api",
    studioApi(() => buildSetup(video, stage), files, task),
  );
  app.get("/", (context) => context.html(PAGE));
  app.get("/stage.js", ({ req }) => fileResponse(req.raw, builtPath("stage.js")));
  app.get("/ui/:name{[\\w-]+\\.(?:js|css)}", ({ req }) =>
    fileResponse(req.raw, builtPath("studio", req.param("name"))),
  );
  app.get("/pictures/:type{[\\w-]+}", ({ req }) => fileResponse(req.raw, picturePath(req.param("type"))));
  app.get("/font/*", async (context) => {
    const font = await serveFont(context.req.path);
    return font ? bytesResponse(context.req.raw, font) : context.notFound();
  });
  app.onError((thrown, context) => {
    const { code, problems } = explainError(thrown);
    return context.json({ error: { code, problems } }, errorKind(code).httpStatus);
  });

  async function route(request: Request): Promise<Response | undefined> {
    const host = `http://${request.headers.get("host")}`;
    if (host === studioOrigin) return app.fetch(request);
    if (host !== stageOrigin) return new Response("This server answers only to its own address.", { status: 403 });
    const { pathname, search } = new URL(request.url);
    if (pathname === "/") return Response.redirect(`${studioOrigin}/`);
    const [, key, ...rest] = pathname.split("/");
    if (request.method !== "GET" || !isSameSecret(key, stageKey)) return undefined;
    const response =
      rest.length === 0
        ? new Response(STAGE_DOCUMENT, { headers: { "content-type": "text/html" } })
        : await files
            .respond(request, `/${rest.join("/")}${search}`)
            .catch((error) => new Response(explainError(error).message, { status: 404 }));
    response?.headers.set(
      "content-security-policy",
      `${stagePolicy("'self'")}; sandbox allow-scripts allow-same-origin; frame-ancestors ${studioOrigin}`,
    );
    // Every URL except the document's holds a hash of its content, so it can be cached.
    if (response?.ok && rest.length > 0) response.headers.set("cache-control", "private, max-age=86400, immutable");
    return response;
  }

  return {
    url: `${studioOrigin}/#token=${token}`,
    async close() {
      stop.abort();
      await Promise.all([close(), files.close()]);
    },
  };
}

function buildSetup(video: string | undefined, stage: string): StudioSetup {
  const bank = catalog();
  const styles = Object.entries(bank.styles).map(([name, { description }]) => [
    name,
    { ...resolveStyle(name, bank), description },
  ]);
  return {
    video,
    stage,
    faces: allFontFaces(),
    scenes: bank.scenes,
    styles: Object.fromEntries(styles),
    transitions: Object.keys(bank.transitions),
  };
}

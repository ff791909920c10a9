import { type Context, Hono } from "hono";
import { errorKind } from "../../core/errors/codes.ts";
import { fail } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { validate } from "../../core/model/validate.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { failureOf } from "../../platform/jobs/job.ts";
import { VERSION } from "../../platform/package/version.ts";
import { authenticate, createRateLimiter, traceOf } from "./access.ts";
import { handleMcpRequest } from "./mcp.ts";
import { openApiDocument } from "./openapi.ts";
import { ROUTES } from "./routes/index.ts";
import { readJsonBody } from "./routes/request-body.ts";
import type { RequestContext } from "./routes/route.ts";
import type { Scheduler } from "./service/scheduler.ts";
import type { Service } from "./service/service.ts";
import { hideTenantRoot } from "./service/tenants.ts";

const QUEUE_RETRY_SECONDS = 10;

type HonoEnvironment = { Variables: { call?: RequestContext } };

export function createApp(service: Service, scheduler: Scheduler): Hono<HonoEnvironment> {
  const app = new Hono<HonoEnvironment>({ strict: false });
  const { settings, log } = service;
  const takeToken = createRateLimiter(settings.requestsPerMinute);

  const acceptRequest = (context: Context<HonoEnvironment>): RequestContext => {
    const { raw: request } = context.req;
    const workspace = authenticate(service, request);
    const wait = Math.ceil(takeToken(workspace, performance.now()));
    if (wait > 0) {
      context.header("retry-after", String(wait));
      fail(
        "rate-limited",
        "",
        `this key is over ${settings.requestsPerMinute} requests a minute.`,
        `Try again in ${wait} s. Follow a job with ?wait=60 or a webhook.`,
      );
    }
    const task = { signal: request.signal, progress: () => undefined };
    const call = {
      ...service,
      request,
      scheduler,
      task,
      tenant: service.openTenant(workspace),
      trace: traceOf(request),
    };
    context.set("call", call);
    return call;
  };

  app.get("/health", (context) => context.json({ ok: true, version: VERSION }));
  app.get("/openapi.json", (context) => context.json(openApiDocument()));
  app.all("/mcp", (context) => handleMcpRequest(acceptRequest(context)));
  for (const route of ROUTES) {
    app.on(
      route.method,
      route.path.replace("{path}", ":parameter{.+}").replace("{id}", ":parameter"),
      async (context) => {
        const call = acceptRequest(context);
        const query = route.query ? validate(route.query, context.req.query()) : {};
        const body =
          route.body && route.body !== "bytes" ? await readJsonBody(call.request, settings.requestBytes) : undefined;
        const result = await route.handle({ ...call, query, body, parameter: context.req.param("parameter") ?? "" });
        if (result instanceof Response) return result;
        if (route.status === 202) context.header("location", `/v1/jobs/${Object(result).job}`);
        return context.json(Object(result), route.status ?? 200);
      },
    );
  }
  app.all("*", ({ req: { method, path } }) => {
    const known = ROUTES.map((route) => `${route.method.toUpperCase()} ${route.path}`);
    const hint = suggest(`${method} ${path}`, known);
    return fail(
      "not-found",
      "",
      `there is no route ${method} ${path.slice(0, 200)}.`,
      hint.startsWith("Did") ? hint : "GET /openapi.json lists them.",
    );
  });

  app.onError((thrown, context) => {
    const { tenant, trace } = context.get("call") ?? {};
    const error = failureOf(explainError(thrown));
    const status = errorKind(error.code).httpStatus;
    if (status >= 500)
      log({
        level: "error",
        event: "request.failed",
        path: context.req.path,
        workspace: tenant?.id,
        trace,
        stack: thrown.stack,
      });
    if (status === 401) context.header("www-authenticate", "Bearer");
    if (status === 413) context.header("connection", "close");
    if (error.code === "queue-full") context.header("retry-after", String(QUEUE_RETRY_SECONDS));
    return context.json({ error: tenant ? hideTenantRoot(tenant, error) : error }, status);
  });
  return app;
}

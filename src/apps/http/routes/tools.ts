import { fail } from "../../../core/errors/problem.ts";
import { asTenant } from "../../../platform/process/tenant.ts";
import {
  awaitJob,
  type CallOptions,
  createToolContext,
  parseArguments,
  type ToolResponse,
} from "../../../tools/framework/invoke.ts";
import type { BaseTool } from "../../../tools/framework/tool.ts";
import { toolsFor } from "../../../tools/index.ts";
import { hideTenantRoot } from "../service/tenants.ts";
import { serviceJobSchema } from "../store/jobs.ts";
import type { RequestContext, Route } from "./route.ts";

const MAX_IDEMPOTENCY_KEY_LENGTH = 255;
const CALL_TIMEOUT_SECONDS = 20;

/**
 * Calls a tool for the request's tenant. Unless it is `immediate`, it is queued and then awaited for `timeoutSeconds`.
 */
export function callTool(
  { tenant, scheduler, trace }: RequestContext,
  timeoutSeconds: number,
  tool: BaseTool,
  given: unknown,
  options: CallOptions,
): Promise<ToolResponse> {
  const context = { ...createToolContext(options, timeoutSeconds), jobs: scheduler.jobsOf(tenant) };
  if (!tool.http?.immediate)
    return awaitJob(context.jobs, scheduler.submit(tenant, tool, given, { trace }).job, context);
  return asTenant(tenant, async () => ({ result: await tool.run(parseArguments(tool, given), context) }));
}

function routeOf(tool: BaseTool): Route {
  const { name, title, description, input, output } = tool;
  const common = {
    id: name,
    method: "post",
    path: `/v1/tools/${name}`,
    summary: title,
    description,
    body: input,
  } as const;
  if (tool.http?.immediate) {
    return {
      ...common,
      output,
      async handle(call) {
        const response = await callTool(call, CALL_TIMEOUT_SECONDS, tool, call.body, call.task);
        return hideTenantRoot(call.tenant, "result" in response ? response.result : response.pending);
      },
    };
  }
  return {
    ...common,
    status: 202,
    output: serviceJobSchema.extend({ result: output.optional() }),
    handle({ scheduler, tenant, body, trace, request }) {
      const idempotency = request.headers.get("idempotency-key") || undefined;
      if (idempotency && idempotency.length > MAX_IDEMPOTENCY_KEY_LENGTH)
        fail(
          "invalid-value",
          "Idempotency-Key",
          `it is over ${MAX_IDEMPOTENCY_KEY_LENGTH} characters.`,
          "Send a UUID.",
        );
      return scheduler.submit(tenant, tool, body, { idempotency, trace });
    },
  };
}

export const toolRoutes: Route[] = toolsFor("http").map(routeOf);

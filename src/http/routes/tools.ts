import { inWorkspace } from "../../host/workspace.ts";
import { fail } from "../../manifest/problem.ts";
import { type Answer, awaitJob, type CallOptions, contextOf, readArguments } from "../../tools/invoke.ts";
import type { Callable } from "../../tools/tool.ts";
import { isLong, OFFERED } from "../offered.ts";
import type { Call, Route } from "../route.ts";
import { serviceJobSchema } from "../store/jobs.ts";
import { presented } from "../workspaces.ts";

const LONGEST_KEY = 255;
const PATIENCE_SECONDS = 20;

/** Calls a tool in the caller's workspace. A long one is queued, and waited for as long as the caller can. */
export function callTool(
  { tenant, scheduler, trace }: Call,
  patience: number,
  tool: Callable,
  given: unknown,
  options: CallOptions,
): Promise<Answer> {
  const context = { ...contextOf(options, patience), jobs: scheduler.boardOf(tenant) };
  if (isLong(tool)) return awaitJob(context.jobs, scheduler.submit(tenant, tool, given, { trace }).job, context);
  return inWorkspace(tenant, async () => ({ result: await tool.run(readArguments(tool, given), context) }));
}

function routeOf(tool: Callable): Route {
  const { name, title, description, input, output } = tool;
  const about = {
    id: name,
    method: "post",
    path: `/v1/tools/${name}`,
    summary: title,
    description,
    body: input,
  } as const;
  if (!isLong(tool)) {
    return {
      ...about,
      output,
      async handle(call) {
        const answer = await callTool(call, PATIENCE_SECONDS, tool, call.body, call.task);
        return presented(call.tenant, "result" in answer ? answer.result : answer.pending);
      },
    };
  }
  return {
    ...about,
    status: 202,
    output: serviceJobSchema.extend({ result: output.optional() }),
    handle({ scheduler, tenant, body, trace, request }) {
      const idempotency = request.headers.get("idempotency-key") || undefined;
      if (idempotency && idempotency.length > LONGEST_KEY)
        fail("invalid-value", "Idempotency-Key", `it is over ${LONGEST_KEY} characters.`, "Send a UUID.");
      return scheduler.submit(tenant, tool, body, { idempotency, trace });
    },
  };
}

export const toolRoutes: Route[] = OFFERED.map(routeOf);

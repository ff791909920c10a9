import { z } from "zod";
import type { Task } from "../../../platform/process/task.ts";
import type { Scheduler } from "../service/scheduler.ts";
import type { Service } from "../service/service.ts";
import type { ServiceTenant } from "../service/tenants.ts";

/** An authenticated request, with all that its handler needs. */
export interface RequestContext extends Service {
  request: Request;
  tenant: ServiceTenant;
  scheduler: Scheduler;
  trace?: string;
  task: Task;
}

/** One route. Both its handler and its part of the OpenAPI document come from this. */
export interface Route<Query extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType> {
  id: string;
  method: "get" | "post" | "put" | "delete";
  /** In OpenAPI's syntax, such as `/v1/jobs/{id}`. `{path}` may hold slashes. */
  path: string;
  summary: string;
  description?: string;
  query?: Query;
  /** Describes the body for OpenAPI. The handler must validate it. */
  body?: z.ZodType | "bytes";
  /** The default is 200. A route with 202 responds with a job, and accepts an idempotency key. */
  status?: 201 | 202;
  output: Output;
  /** The route may respond with a file in place of `output`. */
  sendsFiles?: boolean;
  handle(
    call: RequestContext & { parameter: string; query: z.output<Query>; body: unknown },
  ): Promise<z.input<Output> | Response> | z.input<Output>;
}

export function defineRoute<Query extends z.ZodObject, Output extends z.ZodType>(
  route: Route<Query, Output>,
): Route<Query, Output> {
  return route;
}

export const limitField = z.coerce.number().int().min(1).max(1000).default(100);
export const deletedSchema = z.object({ deleted: z.string() });

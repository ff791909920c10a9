import { z } from "zod";
import { childSchema, logEntrySchema, serviceJobSchema } from "../store/jobs.ts";
import { billFor, billSchema } from "../store/ledger.ts";
import { defineRoute, limitField, type Route } from "./route.ts";

const CANCEL_TIMEOUT_SECONDS = 10;

export const jobRoutes: Route[] = [
  defineRoute({
    id: "listJobs",
    method: "get",
    path: "/v1/jobs",
    summary: "List jobs, latest first and without their results",
    query: z.strictObject({
      limit: limitField,
      status: serviceJobSchema.shape.status.optional(),
      before: z.string().optional().describe("The last job of the page before."),
    }),
    output: z.object({ jobs: z.array(serviceJobSchema.omit({ result: true })) }),
    handle: ({ scheduler, tenant, query }) => ({
      jobs: scheduler.list(tenant, query).map(({ result: _result, ...job }) => job),
    }),
  }),
  defineRoute({
    id: "readJob",
    method: "get",
    path: "/v1/jobs/{id}",
    summary: "Read a job, or wait for it",
    query: z.strictObject({
      wait: z.coerce.number().min(0).max(60).default(0).describe("The most seconds to wait for its end."),
    }),
    output: serviceJobSchema.extend({ usage: billSchema }),
    handle: async ({ scheduler, db, settings, tenant, parameter, query, task }) => ({
      ...(await scheduler.follow(tenant, parameter, query.wait, task)),
      usage: billFor(db, settings, tenant.id, { job: parameter }),
    }),
  }),
  defineRoute({
    id: "cancelJob",
    method: "post",
    path: "/v1/jobs/{id}/cancel",
    summary: "Cancel a job",
    output: serviceJobSchema,
    handle({ scheduler, tenant, parameter, task }) {
      scheduler.cancel(tenant, parameter);
      return scheduler.follow(tenant, parameter, CANCEL_TIMEOUT_SECONDS, task);
    },
  }),
  defineRoute({
    id: "listChildren",
    method: "get",
    path: "/v1/jobs/{id}/children",
    summary: "List a batch's rows",
    query: z.strictObject({
      limit: limitField,
      after: z.coerce.number().int().default(0).describe("The last index of the page before."),
    }),
    output: z.object({ children: z.array(childSchema) }),
    handle: ({ jobs, tenant, parameter, query }) => ({ children: jobs.children(tenant.id, parameter, query) }),
  }),
  defineRoute({
    id: "readLogs",
    method: "get",
    path: "/v1/jobs/{id}/logs",
    summary: "Read a job's log",
    output: z.object({ logs: z.array(logEntrySchema) }),
    handle: ({ jobs, tenant, parameter }) => ({ logs: jobs.logs(tenant.id, parameter) }),
  }),
];

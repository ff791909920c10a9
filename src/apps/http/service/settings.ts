import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { inFile, rethrow } from "../../../core/errors/problem.ts";
import { LIMITS } from "../../../core/limits.ts";
import { validate } from "../../../core/model/validate.ts";
import { parseJson, readText } from "../../../platform/files/read-text.ts";
import { USAGE_UNITS } from "../../../platform/process/tenant.ts";

const count = z.int().min(1);
const HOUR = 3600;

const settingsSchema = z.strictObject({
  version: z.literal(1).optional(),
  requestsPerMinute: count.default(1200),
  queuedJobs: count.default(1000),
  requestBytes: count.default(2 * LIMITS.manifestBytes),
  uploadBytes: count.default(LIMITS.packBytes),
  /** How many renders run at once. The default is 2, or 32 with workers. */
  renders: count.optional(),
  otherJobs: count.default(4),
  allowPrivateAddresses: z.boolean().default(false),
  webhookRetrySeconds: z
    .array(z.number().min(0))
    .default([5, 60, 300, HOUR / 2, 2 * HOUR, 5 * HOUR, 10 * HOUR, 24 * HOUR]),
  currency: z.string().default("USD"),
  /** The price of one of each unit. */
  prices: z
    .strictObject(Object.fromEntries(USAGE_UNITS.map((unit) => [unit, z.number().min(0).optional()])))
    .default({}),
  margin: z.number().min(0).default(0),
});

export type ServiceSettings = z.infer<typeof settingsSchema>;

/** Reads the operator's `settings.json` in the data folder. Without one, all are defaults. */
export async function readSettings(data: string): Promise<ServiceSettings> {
  const path = join(data, "settings.json");
  const json = existsSync(path) ? parseJson(await readText(path, LIMITS.manifestBytes), path) : {};
  try {
    return validate(settingsSchema, json);
  } catch (error) {
    return rethrow(error, (problem) => inFile(path, problem));
  }
}

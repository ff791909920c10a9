import fc from "fast-check";
import { afterAll } from "vitest";
import { shutdown } from "../../src/platform/process/shutdown.ts";

fc.configureGlobal({ seed: 20_261_220, numRuns: 200 });
afterAll(shutdown);

import { readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "libsql";
import { afterEach, expect, test, vi } from "vitest";
import { latestJobs, readJob, saveJob } from "../../../src/platform/jobs/store.ts";
import { folderWith, problemsOf } from "../../support/project.ts";

const dump = readFileSync(new URL("../../fixtures/version-1/jobs.sql", import.meta.url), "utf8");

function useDatabase(sql) {
  const home = folderWith();
  const database = new Database(join(home, "jobs.db"));
  database.exec(sql);
  database.close();
  vi.stubEnv("SCENEWRIGHT_HOME", home);
}

afterEach(() => vi.unstubAllEnvs());

test("a version 1 job database opens whole, and takes new jobs", () => {
  useDatabase(dump);
  const [completed, failed, running] = dump.match(/\{.*\}/g).map((record) => JSON.parse(record));
  const interrupted = { ...running, status: "failed", error: expect.objectContaining({ code: "job-interrupted" }) };
  expect(latestJobs(9)).toEqual([interrupted, failed, completed]);
  saveJob({ ...completed, job: "d4" });
  expect(readJob("d4").result).toEqual(completed.result);
});

test("a newer database is refused", async () => {
  useDatabase(`${dump} PRAGMA user_version = 99;`);
  expect(await problemsOf(() => latestJobs(1))).toMatchObject([{ message: expect.stringContaining("newer") }]);
});

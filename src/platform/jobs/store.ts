import { mkdirSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import Database from "libsql";
import { z } from "zod";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { homeFolder } from "../files/locations.ts";
import { isProcessAlive } from "../files/scratch.ts";
import { failureOf, interruptedError, type Job, jobSchema } from "./job.ts";

const STORE_VERSION = 1;
/** A process id can be reused, so a job whose owner has been silent for this long is dead whatever the id says. */
const HEARTBEAT_TIMEOUT_MS = 120_000;

const TABLE = `CREATE TABLE IF NOT EXISTS jobs (
  id TEXT PRIMARY KEY,
  status TEXT NOT NULL,
  record TEXT NOT NULL,
  host TEXT NOT NULL,
  pid INTEGER NOT NULL,
  heartbeat INTEGER NOT NULL,
  cancel INTEGER NOT NULL DEFAULT 0
)`;

const rowSchema = z.object({
  record: z.string(),
  host: z.string(),
  pid: z.number(),
  heartbeat: z.number(),
  cancel: z.number(),
});

const opened = new Map<string, Database.Database>();

function database(): Database.Database {
  const path = join(homeFolder(), "jobs.db");
  const known = opened.get(path);
  if (known) return known;
  let version: number;
  let db: Database.Database;
  try {
    mkdirSync(homeFolder(), { recursive: true });
    db = new Database(path);
    db.exec("PRAGMA busy_timeout = 10000; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL");
    version = z.object({ user_version: z.number() }).parse(db.prepare("PRAGMA user_version").get()).user_version;
    if (version === 0) db.exec(`BEGIN IMMEDIATE; ${TABLE}; PRAGMA user_version = ${STORE_VERSION}; COMMIT`);
  } catch (error) {
    const hint =
      "Set SCENEWRIGHT_HOME to a folder that you can write. If the file is damaged, move it away: it holds only job records.";
    return fail("jobs-unavailable", path, `the job records cannot be opened: ${messageOf(error)}`, hint);
  }
  if (version > STORE_VERSION)
    fail(
      "jobs-unavailable",
      path,
      "a newer Scenewright wrote these job records.",
      "Upgrade, or set another SCENEWRIGHT_HOME.",
    );
  opened.set(path, db);
  return db;
}

/** Writes a job of this process. Returns true if someone has asked for it to be cancelled. */
export function saveJob(job: Job): boolean {
  const sql = `INSERT INTO jobs (id, status, record, host, pid, heartbeat) VALUES (?, ?, ?, ?, ?, ?)
    ON CONFLICT (id) DO UPDATE SET status = excluded.status, record = excluded.record, heartbeat = excluded.heartbeat`;
  database().prepare(sql).run(job.job, job.status, JSON.stringify(job), hostname(), process.pid, Date.now());
  return rowSchema.parse(database().prepare("SELECT * FROM jobs WHERE id = ?").get(job.job)).cancel === 1;
}

function jobOf(row: unknown): Job {
  const { record, host, pid, heartbeat } = rowSchema.parse(row);
  const job = jobSchema.parse(JSON.parse(record));
  const dead = (host === hostname() && !isProcessAlive(pid)) || Date.now() - heartbeat > HEARTBEAT_TIMEOUT_MS;
  return job.status === "running" && dead ? { ...job, status: "failed", error: failureOf(interruptedError()) } : job;
}

export function readJob(id: string): Job {
  const row = database().prepare("SELECT * FROM jobs WHERE id = ?").get(id.trim());
  return row
    ? jobOf(row)
    : fail(
        "job-not-found",
        "job",
        `there is no job "${id}".`,
        "get_job with no arguments (`scenewright jobs`) lists the latest.",
      );
}

export function latestJobs(count: number): Job[] {
  return database().prepare("SELECT * FROM jobs ORDER BY rowid DESC LIMIT ?").all(count).map(jobOf);
}

/** The job's own process sees this at its next heartbeat. */
export function requestCancel(id: string): void {
  database().prepare("UPDATE jobs SET cancel = 1 WHERE id = ?").run(id.trim());
}

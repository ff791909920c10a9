import { mkdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "libsql";
import { z } from "zod";
import { fail, messageOf } from "../../../core/errors/problem.ts";

const VERSION = 1;

// Times are milliseconds since 1970, and `record`, `input` and `events` are JSON.
const TABLES = `
CREATE TABLE api_keys (id TEXT PRIMARY KEY, name TEXT NOT NULL, hash TEXT NOT NULL UNIQUE, workspace TEXT NOT NULL, created INTEGER NOT NULL, revoked INTEGER);
CREATE TABLE jobs (id TEXT PRIMARY KEY, workspace TEXT NOT NULL, lane TEXT NOT NULL, status TEXT NOT NULL, record TEXT NOT NULL, input TEXT NOT NULL, idempotency TEXT, request TEXT NOT NULL, UNIQUE (workspace, idempotency));
CREATE INDEX jobs_of_workspace ON jobs (workspace);
CREATE INDEX jobs_by_status ON jobs (status, lane, workspace);
CREATE TABLE children (job TEXT NOT NULL, position INTEGER NOT NULL, record TEXT NOT NULL, PRIMARY KEY (job, position));
CREATE TABLE logs (job TEXT NOT NULL, record TEXT NOT NULL);
CREATE INDEX logs_of_job ON logs (job);
CREATE TABLE ledger (workspace TEXT NOT NULL, job TEXT NOT NULL, day TEXT NOT NULL, unit TEXT NOT NULL, amount REAL NOT NULL, price REAL NOT NULL, PRIMARY KEY (job, day, unit));
CREATE INDEX ledger_of_workspace ON ledger (workspace, day);
CREATE TABLE provider_keys (id TEXT PRIMARY KEY, workspace TEXT NOT NULL, provider TEXT NOT NULL, sealed TEXT NOT NULL, ending TEXT NOT NULL, turn INTEGER NOT NULL DEFAULT 0, rests_until INTEGER NOT NULL DEFAULT 0, retired INTEGER);
CREATE INDEX provider_keys_of_workspace ON provider_keys (workspace, provider);
CREATE TABLE webhooks (id TEXT PRIMARY KEY, workspace TEXT NOT NULL, url TEXT NOT NULL, events TEXT NOT NULL, sealed TEXT NOT NULL, disabled INTEGER);
CREATE TABLE deliveries (id TEXT PRIMARY KEY, webhook TEXT NOT NULL, body TEXT NOT NULL, status TEXT NOT NULL, due INTEGER NOT NULL, attempts TEXT NOT NULL);
CREATE INDEX deliveries_due ON deliveries (status, due);
CREATE INDEX deliveries_of_webhook ON deliveries (webhook);
`;

type SqlValue = string | number | null;

/** A column that holds JSON. */
export function jsonColumn<Parsed>(schema: z.ZodType<Parsed>): z.ZodType<Parsed> {
  return z.preprocess((text) => JSON.parse(String(text)), schema);
}

/** The service's SQLite database. Each row that is read is validated against a schema. */
export class Database {
  private readonly sqlite: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement<[SqlValue[]]>>();

  constructor(readonly folder: string) {
    const path = join(folder, "service.db");
    let version: number | undefined;
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      this.sqlite = new Sqlite(path);
      this.sqlite.exec(
        "PRAGMA busy_timeout = 10000; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON",
      );
      version = this.transaction(() => {
        const found = this.get(z.object({ user_version: z.number() }), "PRAGMA user_version")?.user_version;
        if (found === 0) this.sqlite.exec(`${TABLES} PRAGMA user_version = ${VERSION}`);
        return found;
      });
    } catch (error) {
      fail(
        "store-unavailable",
        path,
        `it cannot be opened: ${messageOf(error)}.`,
        "Name a folder that you can write with --data, or restore this file from a backup.",
      );
    }
    if ((version ?? 0) > VERSION) fail("store-unavailable", path, "a newer Scenewright wrote it.", "Upgrade.");
  }

  /** Returns how many rows it changed. */
  run(sql: string, ...values: SqlValue[]): number {
    return this.statement(sql).run(values).changes;
  }

  all<Row>(schema: z.ZodType<Row>, sql: string, ...values: SqlValue[]): Row[] {
    return this.statement(sql)
      .all(values)
      .map((row) => schema.parse(row));
  }

  get<Row>(schema: z.ZodType<Row>, sql: string, ...values: SqlValue[]): Row | undefined {
    return this.all(schema, sql, ...values)[0];
  }

  transaction<T>(work: () => T): T {
    return this.sqlite.transaction(work).immediate();
  }

  /**
   * A transaction that is on the disk when this returns. Other writes survive a crash of the process, but the latest
   * may be lost if the machine goes down.
   */
  durableTransaction<T>(work: () => T): T {
    this.sqlite.exec("PRAGMA synchronous = FULL");
    try {
      return this.transaction(work);
    } finally {
      this.sqlite.exec("PRAGMA synchronous = NORMAL");
    }
  }

  private statement(sql: string): Sqlite.Statement<[SqlValue[]]> {
    const prepared = this.statements.get(sql) ?? this.sqlite.prepare<[SqlValue[]]>(sql);
    this.statements.set(sql, prepared);
    return prepared;
  }
}

/**
 * Locks the data folder against a second server, and returns the function that unlocks it. The operating system also
 * unlocks it when the process ends, even by a crash.
 */
export function lockFolder(folder: string): () => void {
  const lock = new Sqlite(join(folder, "server.lock"));
  try {
    lock.exec("BEGIN EXCLUSIVE");
  } catch {
    fail("store-busy", folder, "another server is using this folder.", "Stop it, or name another folder with --data.");
  }
  return () => {
    lock.exec("ROLLBACK");
    lock.close();
  };
}

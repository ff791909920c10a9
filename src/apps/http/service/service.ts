import { realpathSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { z } from "zod";
import { explainError } from "../../../platform/files/file-errors.ts";
import type { Log } from "../../../platform/process/log.ts";
import { Database } from "../store/database.ts";
import { JobRecords } from "../store/jobs.ts";
import { Vault } from "../store/vault.ts";
import { readSettings, type ServiceSettings } from "./settings.ts";
import { openTenant, type ServiceTenant } from "./tenants.ts";

/** A server's storage and settings. Its port and its scheduler are separate. */
export interface Service {
  db: Database;
  vault: Vault;
  settings: ServiceSettings;
  jobs: JobRecords;
  log: Log;
  openTenant: (id: string) => ServiceTenant;
}

export async function openService(data: string, log: Log): Promise<Service> {
  const settings = await readSettings(data);
  await mkdir(data, { recursive: true, mode: 0o700 }).catch((error) => Promise.reject(explainError(error, data)));
  // Paths are compared as text, so symbolic links in this one are resolved first.
  const db = new Database(realpathSync(data));
  const vault = new Vault(db.folder);
  // Decrypt one stored value, so that a wrong secret fails at start-up and not at each later use of a key.
  const sql = "SELECT sealed, workspace FROM provider_keys UNION ALL SELECT sealed, workspace FROM webhooks LIMIT 1";
  const stored = db.get(z.object({ sealed: z.string(), workspace: z.string() }), sql);
  if (stored) vault.decrypt(stored.sealed, stored.workspace);
  return {
    db,
    vault,
    settings,
    log,
    jobs: new JobRecords(db, log),
    openTenant: (id) => openTenant(db, vault, settings, id),
  };
}

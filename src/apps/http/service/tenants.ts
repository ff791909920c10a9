import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Tenant } from "../../../platform/process/tenant.ts";
import type { Database } from "../store/database.ts";
import { ProviderKeys } from "../store/provider-keys.ts";
import type { Vault } from "../store/vault.ts";
import type { ServiceSettings } from "./settings.ts";

export type ServiceTenant = Tenant & { keys: ProviderKeys };

export function openTenant(
  db: Database,
  vault: Vault,
  { allowPrivateAddresses }: ServiceSettings,
  id: string,
): ServiceTenant {
  const root = join(db.folder, "workspaces", id);
  mkdirSync(join(root, ".home"), { recursive: true });
  return { id, root, allowPrivateAddresses, keys: new ProviderKeys(db, vault, id) };
}

/** Replaces the tenant's real folder with `~` throughout a value, since that is how callers name it. */
export function hideTenantRoot<Value>({ root }: Tenant, value: Value): Value {
  return JSON.parse(JSON.stringify(value).replaceAll(JSON.stringify(root).slice(1, -1), "~"));
}

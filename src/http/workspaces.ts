import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Workspace } from "../host/workspace.ts";
import type { Settings } from "./settings.ts";
import type { Database } from "./store/database.ts";
import { ProviderKeys } from "./store/provider-keys.ts";
import type { Vault } from "./store/vault.ts";

export type Tenant = Workspace & { keys: ProviderKeys };

export function openWorkspace(db: Database, vault: Vault, { allowPrivateAddresses }: Settings, id: string): Tenant {
  const root = join(db.folder, "workspaces", id);
  mkdirSync(join(root, ".home"), { recursive: true });
  return { id, root, allowPrivateAddresses, keys: new ProviderKeys(db, vault, id) };
}

/** With `~` for the workspace's folder, which is how its owner names it. */
export function presented<Value>({ root }: Workspace, value: Value): Value {
  return JSON.parse(JSON.stringify(value).replaceAll(JSON.stringify(root).slice(1, -1), "~"));
}

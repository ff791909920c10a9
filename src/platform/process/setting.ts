import { currentTenant } from "./tenant.ts";

/** A variable of the environment. Clients' settings pass an empty one for a field that was left blank. */
export function setting(name: string): string | undefined {
  // A workspace's key is known only to the request that leases it.
  return process.env[name]?.trim() || (currentTenant()?.keys?.has(name) ? "leased" : undefined);
}

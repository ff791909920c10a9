import { currentTenant } from "./tenant.ts";

/** Reads an environment variable. An empty one counts as unset, since clients pass that for a blank field. */
export function setting(name: string): string | undefined {
  // A tenant's own key is leased for each request. Here it only has to count as set.
  return process.env[name]?.trim() || (currentTenant()?.keys?.has(name) ? "leased" : undefined);
}

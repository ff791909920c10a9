import { currentWorkspace } from "../host/workspace.ts";

const DEFAULT_TIMEOUT_SECONDS = 180;

/** A variable of the environment. Clients' settings pass an empty one for a field that was left blank. */
export function setting(name: string): string | undefined {
  // A workspace's key is known only to the request that leases it.
  return process.env[name]?.trim() || (currentWorkspace()?.keys?.has(name) ? "leased" : undefined);
}

/** How long any provider may take over one request. */
export function timeoutSeconds(): number {
  const given = Number(setting("SCENEWRIGHT_MODEL_TIMEOUT"));
  return given > 0 ? given : DEFAULT_TIMEOUT_SECONDS;
}

import { AsyncLocalStorage } from "node:async_hooks";

export const USAGE_UNITS = [
  "inputTokens",
  "outputTokens",
  "characters",
  "images",
  "transcribedSeconds",
  "renderSeconds",
  "bytes",
] as const;
export type Usage = Partial<Record<(typeof USAGE_UNITS)[number], number>>;

/** One use of a provider's key. */
interface KeyLease {
  key: string;
  /** The seconds until the key may be used. It is above 0 only when every key is cooling down. */
  cooldownSeconds: number;
  startCooldown: (seconds: number) => void;
  retire: () => void;
}

/** A tenant's own provider keys, by the variable that each replaces, such as OPENAI_API_KEY. */
export interface KeyRing {
  has: (variable: string) => boolean;
  /** Returns undefined if the tenant has no key for this variable. Throws if all its keys are retired. */
  lease: (variable: string) => KeyLease | undefined;
  secrets: () => string[];
}

/** One caller of the HTTP service. Work done for a tenant cannot reach another tenant's files or cache. */
export interface Tenant {
  id: string;
  /** The tenant's folder. It acts as the working folder and as `~`, and holds the tenant's home folder and cache. */
  root: string;
  allowPrivateAddresses: boolean;
  keys?: KeyRing;
  /** Records usage. `ownKey` is true if the tenant's own provider key paid for it. */
  meter?: (usage: Usage, ownKey: boolean) => void;
}

const storage = new AsyncLocalStorage<Tenant | undefined>();

export function currentTenant(): Tenant | undefined {
  return storage.getStore();
}

/** Runs `work` for a tenant. Pass undefined for work that all tenants share, such as starting the browser. */
export function asTenant<T>(tenant: Tenant | undefined, work: () => T): T {
  return storage.run(tenant, work);
}

/** Adds to the current tenant's usage. Outside the service it does nothing. */
export function meter(usage: Usage, ownKey = false): void {
  currentTenant()?.meter?.(usage, ownKey);
}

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
  /** The seconds for which it must still rest. It is above 0 only when every key is resting. */
  cooldownSeconds: number;
  startCooldown: (seconds: number) => void;
  retire: () => void;
}

/** A workspace's own keys, by the variable that they stand in for, such as OPENAI_API_KEY. */
export interface KeyRing {
  has: (variable: string) => boolean;
  /** Nothing if it has none for this variable. It throws if all are retired. */
  lease: (variable: string) => KeyLease | undefined;
  secrets: () => string[];
}

/** One caller of a server that has several. Work that runs inside it reaches no file or cache entry of another. */
export interface Tenant {
  id: string;
  /** It stands for the working folder and for `~`, and holds the home folder and the cache. */
  root: string;
  allowPrivateAddresses: boolean;
  keys?: KeyRing;
  /** `ownKey` is set when the provider has billed the workspace itself. */
  meter?: (usage: Usage, ownKey: boolean) => void;
}

const storage = new AsyncLocalStorage<Tenant | undefined>();

export function currentTenant(): Tenant | undefined {
  return storage.getStore();
}

/** With no workspace, `work` is the machine's own, as starting the browser is. */
export function asTenant<T>(tenant: Tenant | undefined, work: () => T): T {
  return storage.run(tenant, work);
}

/** Records what the present work has used, if anyone is counting. */
export function meter(usage: Usage, ownKey = false): void {
  currentTenant()?.meter?.(usage, ownKey);
}

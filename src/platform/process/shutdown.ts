const hooks: (() => Promise<void>)[] = [];

let serving = false;

/** Marks this process as a server. A server takes many calls, so it is worth preparing for the next one. */
export function markAsServer(): void {
  serving = true;
}

export function isServer(): boolean {
  return serving;
}

/** Lets a module that was loaded on demand clean up, without the front ends having to load it to ask. */
export function onShutdown(hook: () => Promise<void>): void {
  hooks.push(hook);
}

/** Ends this process's jobs and its browser. Calls made afterwards start them afresh. */
export async function shutdown(): Promise<void> {
  for (const hook of hooks) await hook();
}

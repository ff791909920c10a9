const hooks: (() => Promise<void>)[] = [];

let serving = false;

/** Says that this process will take call after call, so that preparing for the next one pays. */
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

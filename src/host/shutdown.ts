const hooks: (() => Promise<void>)[] = [];

/** Lets a module that was loaded on demand clean up, without the front ends having to load it to ask. */
export function onShutdown(hook: () => Promise<void>): void {
  hooks.push(hook);
}

/** Ends this process's jobs and its browser. Calls made afterwards start them afresh. */
export async function shutdown(): Promise<void> {
  for (const hook of hooks) await hook();
}

/** Resolves when the first of these events fires. */
export function waitForEvent(target: EventTarget, ...names: string[]): Promise<unknown> {
  return new Promise((resolve) => {
    for (const name of names) target.addEventListener(name, resolve, { once: true });
  });
}

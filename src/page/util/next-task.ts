const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/**
 * Waits one turn of the event loop, so that a framework such as React can finish its queued work. `setTimeout` would
 * add 4 ms.
 */
export function nextTask(): Promise<void> {
  channel ??= new MessageChannel();
  channel.port1.onmessage ??= () => waiting.shift()?.();
  channel.port2.postMessage(null);
  return new Promise((resolve) => waiting.push(resolve));
}

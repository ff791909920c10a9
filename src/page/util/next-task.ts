const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/** A turn of the event loop, after which a framework has done the work that it had queued. Timers would add 4 ms. */
export function nextTask(): Promise<void> {
  channel ??= new MessageChannel();
  channel.port1.onmessage ??= () => waiting.shift()?.();
  channel.port2.postMessage(null);
  return new Promise((resolve) => waiting.push(resolve));
}

import { Console } from "node:console";
import { setTimeout as sleep } from "node:timers/promises";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { markAsServer, shutdown } from "../../platform/process/shutdown.ts";
import { createServer } from "./server.ts";

const SHUTDOWN_TIMEOUT_MS = 2500;

/** Serves both generations of the protocol until the client closes stdin. */
export function serveOnStdio(): void {
  // stdout belongs to the protocol, whatever a dependency logs.
  globalThis.console = Object.assign(console, new Console(process.stderr));
  markAsServer();
  serveStdio(() => createServer(), { onerror: (error) => console.error(error.message) });

  const exit = async (): Promise<void> => {
    await Promise.race([shutdown(), sleep(SHUTDOWN_TIMEOUT_MS)]);
    process.exit(0);
  };
  process.stdin.once("close", exit).once("end", exit);
  process.stdout.on("error", exit);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, exit);
}

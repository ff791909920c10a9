import { setMaxListeners } from "node:events";
import { fail } from "../../core/errors/problem.ts";
import { startHttpServer } from "../../platform/net/http-server.ts";
import type { Log } from "../../platform/process/log.ts";
import { markAsServer } from "../../platform/process/shutdown.ts";
import { isLoopback } from "./access.ts";
import { createApp } from "./app.ts";
import { Scheduler } from "./service/scheduler.ts";
import { openService } from "./service/service.ts";
import { sendWebhooks } from "./service/webhook-sender.ts";
import { hasKeys } from "./store/api-keys.ts";
import { lockFolder } from "./store/database.ts";

export interface RunningService {
  url: string;
  /** True if it has no API keys, so that anyone on this machine may use it. */
  open: boolean;
  close: () => Promise<void>;
}

export async function startServer(
  { data, host, port }: { data: string; host: string; port: number },
  log: Log,
): Promise<RunningService> {
  const service = await openService(data, log);
  const { db, vault, settings } = service;
  const open = !hasKeys(db);
  if (open && !isLoopback(host))
    fail(
      "no-keys",
      "host",
      `there are no API keys, so anyone who reached ${host} could use this server.`,
      "Run `scenewright keys create NAME` first, or leave --host out.",
    );
  const scheduler = new Scheduler(service);
  const release = lockFolder(db.folder);
  const listening = await startHttpServer(createApp(service, scheduler).fetch, host, port).catch((error) => {
    release();
    throw error;
  });
  markAsServer();
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  scheduler.start();
  const sending = sendWebhooks(db, vault, settings, log, stop.signal);
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${listening.port}`,
    open,
    async close() {
      stop.abort();
      // The scheduler closes first, so that dropping a caller's connection does not cancel their job.
      await Promise.all([scheduler.close(), listening.close(), sending]);
      release();
    },
  };
}

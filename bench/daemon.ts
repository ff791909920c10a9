import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { JsonObject } from "../src/core/json.ts";
import { CLI, ENV } from "./ours.ts";

const TICKS_A_SECOND = 100;

interface Daemon {
  url: string;
  pid: number;
  logs: JsonObject[];
  /** The processor time of the process itself so far. */
  cpuSeconds: () => number;
  stop: () => Promise<unknown>;
}

/** Starts `studio`, `serve` or `worker`, and waits until it is ready. */
export async function startDaemon(args: string[], env: Record<string, string> = {}): Promise<Daemon> {
  const child = spawn(process.execPath, [CLI, ...args, "--json"], { env: { ...process.env, ...ENV, ...env } });
  const logs: JsonObject[] = [];
  createInterface(child.stderr).on("line", (line) =>
    line.startsWith("{") ? logs.push(JSON.parse(line)) : console.error(line),
  );
  const { url = "", error } = JSON.parse(String(await once(child.stdout, "data")));
  if (error) throw new Error(error.message);
  const cpuSeconds = (): number => {
    const [user, system] = readFileSync(`/proc/${child.pid}/stat`, "utf8").split(") ")[1]?.split(" ").slice(11) ?? [];
    return (Number(user) + Number(system)) / TICKS_A_SECOND;
  };
  return { url, logs, cpuSeconds, pid: child.pid ?? 0, stop: () => Promise.all([once(child, "close"), child.kill()]) };
}

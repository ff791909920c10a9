import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { PACKAGE_ROOT } from "../../src/platform/files/locations.ts";

export const CLI = join(PACKAGE_ROOT, "dist", "cli", "main.js");

/** Starts the built command line. `ended` gives its status and what it printed. A second page would cost a small render more than it saves. */
export function startCli(args, { env = {}, input = "", ...options } = {}) {
  const child = spawn(process.execPath, [CLI, ...args], {
    env: { ...process.env, SCENEWRIGHT_WORKERS: "1", ...env },
    ...options,
  });
  child.stdin.end(input);
  const status = new Promise((resolve) => child.on("close", resolve));
  const ended = Promise.all([status, text(child.stdout), text(child.stderr)]);
  return { child, ended: ended.then(([status, stdout, stderr]) => ({ status, stdout, stderr })) };
}

export function cli(args, options?) {
  return startCli(args, options).ended;
}

export async function cliJson(args, options?) {
  const { status, stdout, stderr } = await cli([...args.slice(0, 1), "--json", ...args.slice(1)], options);
  if (status !== 0) throw new Error(`${args.join(" ")} ended with ${status}: ${stdout}${stderr}`);
  return JSON.parse(stdout);
}

/** The live processes of this machine. Linux only. */
function processes() {
  return readdirSync("/proc").flatMap((name) => {
    try {
      const [state, parent] = readFileSync(`/proc/${name}/stat`, "utf8").split(") ").at(-1).split(" ");
      const command = readFileSync(`/proc/${name}/cmdline`, "utf8");
      return /^\d+$/.test(name) && state !== "Z" ? [{ pid: Number(name), parent: Number(parent), command }] : [];
    } catch {
      return [];
    }
  });
}

export function descendantsOf(pid, all = processes()) {
  return all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

export function stillAlive(earlier) {
  const alive = new Set(processes().map(({ pid }) => pid));
  return earlier.filter(({ pid }) => alive.has(pid));
}

/** Resolves with the first truthy value of `look`, or with its last value after `seconds`. */
export async function eventually(look, seconds = 90) {
  for (const deadline = Date.now() + seconds * 1000; ; await sleep(50)) {
    const seen = await look();
    if (seen || Date.now() > deadline) return seen;
  }
}

/** The process tree of a render, once its browser and its encoder both run. */
export function onceEncoding(pid) {
  return eventually(() => {
    const tree = descendantsOf(pid);
    const has = (word) => tree.some(({ command }) => command.includes(word));
    return has("rawvideo") && has("--type=renderer") && tree;
  });
}

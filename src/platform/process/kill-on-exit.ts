import { spawn } from "node:child_process";
import { Socket } from "node:net";
import type { Writable } from "node:stream";

// A child that uses only files would keep running if this process were killed. So a shell waits on a pipe from this
// process, and kills the listed children when the pipe closes. On Windows, Node's children already end with it.

const WATCH = 'while read -r line; do last=$line; done; [ -z "$last" ] || kill -9 $last';

const childPids = new Set<number>();
let watcher: Writable | undefined;

function startWatcher(): Writable {
  // In a group of its own, so that Ctrl-C does not end it first.
  const shell = spawn("/bin/sh", ["-c", WATCH], { stdio: ["pipe", "ignore", "ignore"], detached: true });
  const forget = (): void => {
    if (watcher === shell.stdin) watcher = undefined;
  };
  shell.on("error", forget).on("exit", forget).unref();
  if (shell.stdin instanceof Socket) shell.stdin.unref();
  return shell.stdin.on("error", forget);
}

function sendPids(): void {
  watcher ??= startWatcher();
  watcher.write(`${[...childPids].join(" ")}\n`);
}

/** Makes sure that a child dies with this process. Returns a function to call once the child has ended. */
export function killOnExit(pid: number | undefined): () => void {
  if (process.platform === "win32" || pid === undefined) return () => undefined;
  childPids.add(pid);
  sendPids();
  return () => {
    childPids.delete(pid);
    sendPids();
  };
}

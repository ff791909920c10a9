import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { ScenewrightError } from "../../core/errors/problem.ts";
import { killOnExit } from "../../platform/process/kill-on-exit.ts";
import { findFfmpeg } from "./find-ffmpeg.ts";

interface FfmpegOptions {
  cwd?: string;
  signal?: AbortSignal;
  /** By default ffmpeg logs only errors. */
  logLevel?: "info";
}

export interface FfmpegProcess {
  child: ChildProcessWithoutNullStreams;
  /** Resolves with ffmpeg's log if it succeeds. It is safe not to await this. */
  done: Promise<string>;
  /** Kills the process, and resolves once it has exited. */
  stop: () => Promise<void>;
}

const MAX_LOG_CHARACTERS = 64_000;
/** ffmpeg's exit code after it has caught a signal. */
const SIGNAL_EXIT_CODE = 255;

/** A path as an ffmpeg argument. With the prefix, a colon or a leading dash is not read as a protocol or an option. */
export function fileUrl(path: string): string {
  return `file:${path}`;
}

export async function startFfmpeg(args: string[], options: FfmpegOptions = {}): Promise<FfmpegProcess> {
  const { cwd, signal, logLevel = "error" } = options;
  const { path } = await findFfmpeg();
  signal?.throwIfAborted();
  const child = spawn(path, ["-hide_banner", "-nostdin", "-nostats", "-v", logLevel, ...args], {
    cwd,
    windowsHide: true,
    // Its own process group keeps Ctrl-C from reaching ffmpeg, since this process may want to finish its work first.
    detached: process.platform !== "win32",
  });
  const kill = (): void => void child.kill("SIGKILL");
  signal?.addEventListener("abort", kill);
  // When ffmpeg dies, its log says more than the broken pipe does.
  child.stdin.on("error", () => undefined);
  let log = "";
  child.stderr.setEncoding("utf8").on("data", (text: string) => {
    log = (log + text).slice(-MAX_LOG_CHARACTERS);
  });

  const done = new Promise<string>((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code, killedBy) => {
      signal?.removeEventListener("abort", kill);
      if (code === 0) resolve(log);
      else
        reject(
          signal?.aborted
            ? signal.reason
            : toFfmpegError(log, killedBy ?? (code === SIGNAL_EXIT_CODE ? "a signal" : null)),
        );
    });
  });
  const ended = done.then(
    () => undefined,
    () => undefined,
  );
  const stop = (): Promise<void> => {
    kill();
    child.stdout.destroy();
    return ended;
  };
  return { child, done, stop };
}

/** Runs ffmpeg until it exits, and collects its output. */
export async function runFfmpeg(args: string[], options?: FfmpegOptions): Promise<{ stdout: Buffer; log: string }> {
  const { child, done } = await startFfmpeg(args, options);
  const chunks: Buffer[] = [];
  child.stdout.on("data", (chunk: Buffer) => chunks.push(chunk));
  const release = killOnExit(child.pid);
  try {
    const log = await done;
    return { stdout: Buffer.concat(chunks), log };
  } finally {
    release();
  }
}

function toFfmpegError(log: string, killedBy: string | null): ScenewrightError {
  const logTail = log.trim().split("\n").slice(-4).join(" ").slice(-500);
  const problem = /No space left|quota exceeded/i.test(log)
    ? {
        code: "disk-full",
        message: "the disk is full.",
        hint: "Free some space on the disks of the output and the cache.",
      }
    : {
        // Callers take "ffmpeg-failed" to mean that a file is bad.
        code: killedBy ? "ffmpeg-killed" : "ffmpeg-failed",
        message: killedBy ? `ffmpeg was killed by ${killedBy}.` : `ffmpeg failed: ${logTail}`,
        hint: "Try again: finished segments are kept. `scenewright doctor` checks ffmpeg.",
      };
  return new ScenewrightError([{ ...problem, path: "" }]);
}

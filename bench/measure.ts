import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";

export interface Command {
  file: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
}

export interface Measured {
  seconds: number;
  /** The most that the process and its descendants held at once, with shared pages counted once. 0 unless it was weighed. */
  megabytes: number;
  stdout: string;
}

const SAMPLE_MS = 500;

let weighing = false;

/** Measures memory too while `work` runs. That takes time from the process, so it is done in one run of several. */
export async function weighed<T>(work: () => Promise<T>): Promise<T> {
  weighing = true;
  return work().finally(() => {
    weighing = false;
  });
}

export function treeOf(pid: number): number[] {
  try {
    const children = readdirSync(`/proc/${pid}/task`).flatMap((thread) =>
      readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").split(" ").filter(Boolean).map(Number),
    );
    return [pid, ...children.flatMap(treeOf)];
  } catch {
    return [];
  }
}

export function kilobytesOf(pid: number): number {
  try {
    return Number(/^Pss: +(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

/** Times a whole process, from its start to its exit. */
export async function measure({ file, args, env }: Command): Promise<Measured> {
  const started = performance.now();
  const child = spawn(file, args, { env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
  let kilobytes = 0;
  const sampler = setInterval(() => {
    if (!weighing) return;
    const held = treeOf(child.pid ?? 0).reduce((sum, pid) => sum + kilobytesOf(pid), 0);
    kilobytes = Math.max(kilobytes, held);
  }, SAMPLE_MS);
  const ended = new Promise<[number | null, number]>((resolve, reject) =>
    child.on("error", reject).on("exit", (code) => resolve([code, (performance.now() - started) / 1000])),
  );
  const [[status, seconds], stdout, stderr] = await Promise.all([
    ended,
    text(child.stdout),
    text(child.stderr),
  ]).finally(() => clearInterval(sampler));
  if (status !== 0) throw new Error(`${args.join(" ")} ended with ${status}:\n${(stdout + stderr).slice(-2000)}`);
  return { seconds, megabytes: (kilobytes * 1024) / 1e6, stdout };
}

/** The run whose time is the median, with the times of the quickest and the slowest. */
export type Typical<Run> = Run & { least: number; most: number; megabytes: number };

export function typical<Run extends { seconds: number; megabytes?: number }>(runs: Run[]): Typical<Run> {
  const sorted = runs.toSorted((one, other) => one.seconds - other.seconds);
  const middle = sorted[sorted.length >> 1];
  if (!middle) throw new Error("There was no run.");
  const megabytes = Math.max(...runs.map((run) => run.megabytes ?? 0));
  return { ...middle, megabytes, least: sorted[0]?.seconds ?? 0, most: sorted.at(-1)?.seconds ?? 0 };
}

export async function repeat<Run extends { seconds: number }>(
  times: number,
  work: (run: number) => Promise<Run>,
): Promise<Typical<Run>> {
  const runs: Run[] = [];
  for (let run = 0; run < times; run++) runs.push(await (run === 0 ? weighed(() => work(run)) : work(run)));
  return typical(runs);
}

export async function timed(work: () => Promise<unknown>): Promise<{ seconds: number }> {
  const started = performance.now();
  await work();
  return { seconds: (performance.now() - started) / 1000 };
}

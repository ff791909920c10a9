import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { Redis } from "ioredis";
import { REDIS, startFarm } from "../../scripts/local-farm.ts";
import { startDaemon } from "../daemon.ts";
import { typical } from "../measure.ts";
import { FOLDER } from "../ours.ts";
import { seconds, table } from "../report.ts";
import { personalised } from "./batch.ts";

const ROWS = 40;

/** What each further row of the batch's template costs each part of a farm, with one worker that takes one job at a time. */
export async function farm(): Promise<void> {
  if (!REDIS) return console.log("\nThe farm was left out, because redis-server is not installed.");
  const { env, requests, objects, close } = await startFarm(join(FOLDER, "farm"));
  const data = join(FOLDER, "farm", "service");
  const [server, worker] = await Promise.all([
    startDaemon(["serve", "--port", "0", "--data", data], env),
    startDaemon(["worker", "--concurrency", "1"], env),
  ]);
  const redis = new Redis(env.SCENEWRIGHT_REDIS_URL ?? "");
  const call = async (
    method: string,
    path: string,
    body?: unknown,
  ): Promise<{ job: string; ended?: string; result?: { completed: number } }> =>
    (await fetch(`${server.url}/v1/${path}`, { method, body: JSON.stringify(body) })).json();
  const batch = async (count: number): Promise<string> => {
    const rows = Array.from({ length: count }, (_, index) => ({ name: `Reader ${count + index}` }));
    // Few rows at once, as when workers keep up. A row that waits is polled for longer.
    let state = await call("POST", "tools/render_batch", { video: ".", rows, jobs: 2 });
    while (!state.ended) state = await call("GET", `jobs/${state.job}?wait=60`);
    if (state.result?.completed !== count) throw new Error(JSON.stringify(state));
    return join(data, "workspaces", "local", "jobs", state.job);
  };
  const bytesIn = (folder: string): number =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).reduce(
      (sum, name) => sum + statSync(join(folder, name)).size,
      0,
    );
  const totals = async (): Promise<number[]> => {
    const busy = Array.from((await redis.info("cpu")).matchAll(/used_cpu_(?:sys|user):([\d.]+)/g), ([, value]) =>
      Number(value),
    );
    return [
      performance.now() / 1000,
      server.cpuSeconds(),
      busy.reduce((sum, value) => sum + value),
      requests(),
      bytesIn(objects),
    ];
  };

  await call("PUT", "files/video.json", personalised());
  await batch(1);
  const before = await totals();
  const earlier = worker.logs.length;
  const outputs = await batch(ROWS);
  const [wall = 0, submitting = 0, queueing = 0, asked = 0, stored = 0] = (await totals()).map(
    (total, index) => (total - (before[index] ?? 0)) / ROWS,
  );
  const row = table("A further video on a farm", "Part", "Count", "Each");
  const jobs = (title: string, name: string, drawn?: boolean): void => {
    const found = worker.logs
      .slice(earlier)
      .filter((entry) => entry.event === `${name}.completed` && entry.drawn === drawn);
    row(
      title,
      found.length / ROWS,
      `${typical(found.map((entry) => ({ seconds: Number(entry.seconds) }))).seconds.toFixed(3)} s`,
    );
  };
  jobs("Segments that are drawn", "segment", true);
  jobs("Segments that the bucket has", "segment", false);
  jobs("The join", "join");
  row("In all", "", seconds(wall));
  row("The server's processor time", "", `${submitting.toFixed(3)} s`);
  row("Redis's processor time", "", `${queueing.toFixed(3)} s`);
  row("Requests to the bucket", Math.round(asked), "");
  row("Left in the bucket", "", `${(stored / 1e6).toFixed(2)} MB`);
  row("The video", "", `${(bytesIn(outputs) / ROWS / 1e6).toFixed(2)} MB`);
  redis.disconnect();
  await Promise.all([server.stop(), worker.stop()]);
  await close();
}

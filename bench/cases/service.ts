import { join } from "node:path";
import { createKey } from "../../src/apps/http/store/api-keys.ts";
import { Database } from "../../src/apps/http/store/database.ts";
import { startDaemon } from "../daemon.ts";
import { kilobytesOf, treeOf } from "../measure.ts";
import { FOLDER } from "../ours.ts";
import { seconds, table } from "../report.ts";

const CLIENTS = 20;
const JOBS_EACH = 25;
const STEP = 100;

const TEMPLATE = {
  version: 1,
  format: { width: 320, height: 180 },
  variables: { name: { type: "string", default: "Ada" } },
  scenes: [{ type: "title-card", duration: 0.5, props: { title: "Hello {{name}}" } }],
};

/** 500 different small renders from 20 keys at once. Each request is sent twice. It throws unless each job ends well, once. */
export async function service(): Promise<void> {
  const data = join(FOLDER, "service");
  const db = new Database(data);
  const keys = Array.from({ length: CLIENTS }, (_, index) => createKey(db, `client ${index}`, false).key);
  const server = await startDaemon(["serve", "--port", "0", "--data", data]);
  const row = table("The service under load", "Jobs ended", "Time", "The server", "With its browser and ffmpeg");
  const megabytes = (pids: number[]): string =>
    `${Math.round((pids.reduce((sum, pid) => sum + kilobytesOf(pid), 0) * 1024) / 1e6)} MB`;
  const started = performance.now();
  let ended = 0;

  const client = async (key: string, index: number): Promise<void> => {
    const call = async (
      method: string,
      path: string,
      body?: unknown,
      idempotency = "",
    ): Promise<{ job: string; status: string }> => {
      const headers = { authorization: `Bearer ${key}`, "idempotency-key": idempotency };
      const response = await fetch(`${server.url}/v1/${path}`, { method, headers, body: JSON.stringify(body) });
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    };
    await call("PUT", "files/video.json", TEMPLATE);
    const jobs = new Set<string>();
    for (let count = 0; count < 2 * JOBS_EACH; count++) {
      const name = `Reader ${index}.${count % JOBS_EACH}`;
      jobs.add((await call("POST", "tools/render_video", { video: ".", vars: { name } }, name)).job);
    }
    for (const job of jobs) {
      let status = "queued";
      while (/queued|running/.test(status)) ({ status } = await call("GET", `jobs/${job}?wait=60`));
      if (status !== "completed") throw new Error(`${job} is ${status}.`);
      if (++ended % STEP === 0)
        row(
          ended,
          seconds((performance.now() - started) / 1000),
          megabytes([server.pid]),
          megabytes(treeOf(server.pid)),
        );
    }
  };
  await Promise.all(keys.map(client)).finally(server.stop);
  const counts = ["queued", "running", "completed"].map(
    (state) => server.logs.filter(({ event }) => event === `job.${state}`).length,
  );
  if ([ended, ...counts].some((count) => count !== CLIENTS * JOBS_EACH))
    throw new Error(`Queued, run and completed: ${counts}.`);
}

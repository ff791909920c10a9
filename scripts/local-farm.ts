import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { Server } from "node:http";
import { join } from "node:path";
import S3rver from "s3rver";
import which from "which";
import { startHttpServer } from "../src/platform/net/http-server.ts";

export const REDIS: string | null = which.sync("redis-server", { nothrow: true });

interface LocalFarm {
  /** The folder in which the S3 server keeps Scenewright's objects. */
  objects: string;
  /** Points Scenewright at it. */
  env: Record<string, string>;
  /** How many requests the S3 server has had. */
  requests: () => number;
  restartRedis: (options: { forget: boolean }) => Promise<void>;
  close: () => Promise<void>;
}

/** Redis and an S3 server on loopback, with their data in `folder`. */
export async function startFarm(folder: string): Promise<LocalFarm> {
  const free = await startHttpServer(() => new Response(), "127.0.0.1", 0);
  await free.close();
  const directory = join(folder, "s3");
  const s3 = new S3rver({
    address: "127.0.0.1",
    port: 0,
    silent: true,
    directory,
    configureBuckets: [{ name: "videos", configs: [] }],
  });
  const { port } = await s3.run();
  const http: unknown = Reflect.get(s3, "httpServer");
  if (!(http instanceof Server)) throw new Error("s3rver has no server.");
  let requests = 0;
  let losses = 0;
  http.on("request", () => requests++);

  const startRedis = async (): Promise<() => Promise<unknown>> => {
    const data = join(folder, `redis-${losses}`);
    mkdirSync(data, { recursive: true });
    const options = `--bind 127.0.0.1 --port ${free.port} --appendonly yes`.split(" ");
    const child = spawn(REDIS ?? "redis-server", [...options, "--dir", data], { stdio: ["ignore", "pipe", "inherit"] });
    const closed = once(child, "close");
    await new Promise((resolve) =>
      child.stdout.on("data", (text) => String(text).includes("Ready to accept") && resolve(true)),
    );
    return () => Promise.all([closed, child.kill("SIGKILL")]);
  };
  let killRedis = await startRedis();
  return {
    objects: join(directory, "videos", "scenewright"),
    env: {
      SCENEWRIGHT_REDIS_URL: `redis://127.0.0.1:${free.port}`,
      SCENEWRIGHT_S3_BUCKET: "videos",
      SCENEWRIGHT_S3_ENDPOINT: `http://127.0.0.1:${port}`,
      AWS_ACCESS_KEY_ID: "S3RVER",
      AWS_SECRET_ACCESS_KEY: "S3RVER",
      AWS_EC2_METADATA_DISABLED: "true",
    },
    requests: () => requests,
    async restartRedis({ forget }) {
      await killRedis();
      losses += Number(forget);
      killRedis = await startRedis();
    },
    async close() {
      await killRedis();
      http.closeAllConnections();
      await s3.close();
    },
  };
}

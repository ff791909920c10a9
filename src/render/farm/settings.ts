import { fail } from "../../core/errors/problem.ts";
import { setting } from "../../platform/process/setting.ts";

const LEASE_SECONDS = 30;

export interface FarmSettings {
  redis: string;
  bucket: string;
  /** The URL of an S3-compatible store other than Amazon's. */
  endpoint?: string;
  /** Starts every key, in Redis and in the bucket. */
  prefix: string;
  /** A worker that is silent for this long has its segment taken from it. */
  leaseSeconds: number;
}

/** The farm's settings from the environment, or undefined if videos are rendered on this machine. */
export function farmSettings(): FarmSettings | undefined {
  const redis = setting("SCENEWRIGHT_REDIS_URL");
  const bucket = setting("SCENEWRIGHT_S3_BUCKET");
  if (!redis && !bucket) return undefined;
  if (!redis || !bucket)
    fail(
      "bad-setting",
      redis ? "SCENEWRIGHT_S3_BUCKET" : "SCENEWRIGHT_REDIS_URL",
      "workers need both Redis and a bucket.",
      "Set this too, or unset the other to render here.",
    );
  if (!/^rediss?:\/\//.test(redis) || !URL.canParse(redis))
    fail("bad-setting", "SCENEWRIGHT_REDIS_URL", "this is not a Redis URL.", "Write such as redis://localhost:6379.");
  const lease = Number(setting("SCENEWRIGHT_LEASE_SECONDS"));
  return {
    redis,
    bucket,
    endpoint: setting("SCENEWRIGHT_S3_ENDPOINT"),
    prefix: setting("SCENEWRIGHT_FARM_PREFIX") ?? "scenewright",
    leaseSeconds: lease > 0 ? lease : LEASE_SECONDS,
  };
}

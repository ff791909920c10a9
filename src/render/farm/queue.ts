import { Redis } from "ioredis";
import { buildStamp } from "../../platform/package/version.ts";
import type { RenderOptions, RenderReport } from "../video/render-video.ts";
import type { FarmSettings } from "./settings.ts";

// What submitters and workers agree on.

/** The payload of each job in a flow. A flow is BullMQ's tree of jobs for one render: its segments, and their join. */
export interface FarmPayload {
  flow: string;
  tenantId: string;
  /** The hash under which `uploadVideo` stored the video. */
  videoHash: string;
  options: Omit<RenderOptions, "output" | "store">;
  /** Which segment to draw. A join has none. */
  index?: number;
}

export interface SegmentResult {
  /** The seconds that drawing took, or 0 if the bucket had the segment. */
  seconds: number;
  /** How many times the video uses this segment. */
  uses: number;
  notices: string[];
}

export interface JoinResult extends RenderReport {
  seconds: number;
}

export const RETENTION_SECONDS = 86_400;

/** Each release has its own queue, so that during an upgrade a video is drawn by the same code that resolved it. */
export function queueName(): string {
  return `render-${buildStamp().slice(0, 12)}`;
}

/** The Redis key that holds a flow's error or cancellation. Its remaining jobs see the key, and do nothing. */
export function stopKey({ prefix }: FarmSettings, flow: string): string {
  return `${prefix}:stop:${flow}`;
}

/** The client reconnects without limit, and its commands wait for that. */
export function connectRedis({ redis }: FarmSettings, onError: (error: Error) => void): Redis {
  const retryStrategy = (tries: number): number => Math.min(2000, 100 * tries);
  return new Redis(redis, { maxRetriesPerRequest: null, retryStrategy }).on("error", onError);
}

export function redisHost({ redis }: FarmSettings): string {
  return new URL(redis).host;
}

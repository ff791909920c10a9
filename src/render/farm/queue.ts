import { Redis } from "ioredis";
import { buildStamp } from "../../platform/package/version.ts";
import type { RenderOptions, RenderReport } from "../video/render-video.ts";
import type { FarmSettings } from "./settings.ts";

// What submitters and workers agree on.

/** The data of a flow's jobs. A segment's job also has its index. */
export interface FarmPayload {
  flow: string;
  workspace: string;
  /** The hash of its parcel. */
  project: string;
  options: Omit<RenderOptions, "output" | "shelf">;
  index?: number;
}

export interface SegmentResult {
  /** Of drawing. 0 if the bucket had it. */
  seconds: number;
  /** How many of the video's segments are this one. */
  uses: number;
  notices: string[];
}

export interface JoinResult extends RenderReport {
  seconds: number;
}

export const RETENTION_SECONDS = 86_400;

/** Each release has its own, so that during an upgrade no worker draws with other code than the video was checked with. */
export function queueName(): string {
  return `render-${buildStamp().slice(0, 12)}`;
}

/** Holds the problems that ended a flow, or a cancellation. Its remaining jobs see it, and do nothing. */
export function stopKey({ prefix }: FarmSettings, flow: string): string {
  return `${prefix}:stop:${flow}`;
}

/** It reconnects for ever, and commands wait for that. */
export function connectRedis({ redis }: FarmSettings, onError: (error: Error) => void): Redis {
  const retryStrategy = (tries: number): number => Math.min(2000, 100 * tries);
  return new Redis(redis, { maxRetriesPerRequest: null, retryStrategy }).on("error", onError);
}

export function redisHost({ redis }: FarmSettings): string {
  return new URL(redis).host;
}

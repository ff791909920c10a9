import { digest } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import { buildStamp } from "../host/version.ts";
import { findFfmpeg } from "../media/find-ffmpeg.ts";

/** Where the cache keeps what is made of `inputs`, by this build with this ffmpeg. */
export async function soundCachePath(inputs: unknown): Promise<string> {
  return cacheFolder("sound", digest([inputs, (await findFfmpeg()).version, buildStamp()]));
}

import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { buildStamp } from "../../platform/package/version.ts";
import { findFfmpeg } from "../ffmpeg/find-ffmpeg.ts";

/** Where the cache keeps what is made of `inputs`, by this build with this ffmpeg. */
export async function soundCachePath(inputs: unknown): Promise<string> {
  return cacheFolder("sound", digest([inputs, (await findFfmpeg()).version, buildStamp()]));
}

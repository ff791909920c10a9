import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { buildStamp } from "../../platform/package/version.ts";
import { findFfmpeg } from "../ffmpeg/find-ffmpeg.ts";

/** The cache file for a result that depends on `inputs`. The key also covers this build and ffmpeg's version. */
export async function soundCachePath(inputs: unknown): Promise<string> {
  return cacheFolder("sound", digest([inputs, (await findFfmpeg()).version, buildStamp()]));
}

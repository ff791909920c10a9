import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fail, quote, ScenewrightError } from "../../../core/errors/problem.ts";
import { type MonoSound, monoFromBytes } from "../../../media/audio/mono.ts";
import { mediaInputArgs } from "../../../media/ffmpeg/probe.ts";
import { runFfmpeg } from "../../../media/ffmpeg/run-ffmpeg.ts";
import { removeScratch, scratchFolder } from "../../../platform/files/scratch.ts";
import { redact } from "../../ai/redact.ts";

const SAMPLE_RATE = 44_100;

/**
 * Decodes the sound that a provider sent, in any format. It cannot be cancelled, because the sound is already paid for.
 */
export async function decodeReply(bytes: Buffer, addressSetting: string): Promise<MonoSound> {
  const folder = await scratchFolder();
  try {
    const path = join(folder, "reply");
    await writeFile(path, bytes);
    const output = ["-map", "0:a:0", "-ac", "1", "-ar", String(SAMPLE_RATE), "-f", "s16le", "-"];
    return monoFromBytes((await runFfmpeg([...mediaInputArgs(path), ...output])).stdout, SAMPLE_RATE);
  } catch (error) {
    if (!(error instanceof ScenewrightError) || error.code !== "ffmpeg-failed") throw error;
    const start = quote(redact(bytes.subarray(0, 2000).toString()));
    return fail("model-failed", addressSetting, `the server's answer is not sound: ${start}`, "Check the address.");
  } finally {
    await removeScratch(folder);
  }
}

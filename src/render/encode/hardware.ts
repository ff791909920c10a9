import type { Quality } from "../../core/output/formats/output-format.ts";
import { runFfmpeg } from "../../media/ffmpeg/run-ffmpeg.ts";
import type { Size } from "../../media/pictures/placement.ts";

const QUANTISER: Record<Quality, number> = { draft: 26, standard: 19, high: 14 };
const TRIAL_TIMEOUT_SECONDS = 15;

/** Each maker's H.264 encoder, with its own way to ask for a constant quality. */
const ENCODERS: Record<string, (quantiser: number) => string> = {
  h264_videotoolbox: (quantiser) => `-q:v ${100 - Math.round(1.7 * quantiser)}`,
  h264_nvenc: (quantiser) => `-rc constqp -qp ${quantiser}`,
  h264_qsv: (quantiser) => `-pix_fmt nv12 -q:v ${quantiser}`,
  h264_amf: (quantiser) => `-rc cqp -qp_i ${quantiser} -qp_p ${quantiser}`,
  h264_vaapi: (quantiser) => `-vaapi_device /dev/dri/renderD128 -vf format=nv12,hwupload -qp ${quantiser}`,
};

interface HardwareEncoder {
  name: string;
  args: string[];
}

/**
 * Finds the first encoder that can encode a few frames of this size. ffmpeg also lists those whose hardware is absent.
 */
export async function findHardwareEncoder(
  { width, height }: Size,
  quality: Quality,
  signal: AbortSignal,
): Promise<HardwareEncoder | undefined> {
  const listed = (await runFfmpeg(["-encoders"], { signal })).stdout.toString();
  const source = ["-f", "lavfi", "-i", `color=gray:${width}x${height},format=yuv420p`, "-frames:v", "3"];
  for (const [name, rate] of Object.entries(ENCODERS).filter(([name]) => listed.includes(` ${name} `))) {
    // Without B-frames, each segment's timestamps start at zero, so the segments can be joined by stream copy.
    const args = `-c:v ${name} ${rate(QUANTISER[quality])} -bf 0`.split(" ");
    const trialSignal = AbortSignal.any([signal, AbortSignal.timeout(TRIAL_TIMEOUT_SECONDS * 1000)]);
    const trial = await runFfmpeg([...source, ...args, "-f", "h264", "-"], { signal: trialSignal }).catch(
      () => undefined,
    );
    signal.throwIfAborted();
    if (trial?.stdout.length) return { name, args };
  }
  return undefined;
}

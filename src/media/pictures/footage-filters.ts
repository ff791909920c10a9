import type { MediaRequest } from "../../core/protocol/display-list.ts";
import type { FootageInfo } from "../ffmpeg/probe.ts";
import { placePicture } from "./placement.ts";

/**
 * "rgba" is straight RGBA. "yuv" is limited-range BT.709 4:2:0, which the encoders take as it is. It is only for
 * footage that fills its box.
 */
export type FootagePixelFormat = "rgba" | "yuv";

/** Diffuse white is 203 nits (BT.2408). Tones below half of that stay as they are, and the rest roll off up to 1,000. */
const TONE_MAP = [
  "zscale=t=linear:npl=203,format=gbrpf32le,zscale=p=bt709",
  "tonemap=mobius:param=0.5:peak=4.93:desat=0",
  "zscale=t=bt709:m=bt709:r=tv,format=yuv444p",
].join(",");

/** The ffmpeg filters that retime, crop, scale and convert footage. Their time 0 is the first frame that is wanted. */
export function footageFilters(
  info: FootageInfo,
  request: MediaRequest,
  pixels: FootagePixelFormat,
  canToneMap: boolean,
): string {
  const { source, target } = placePicture(info, request);
  const scaledSide = (length: number, of: number, side: string): string => `${side}*${length / of}`;
  const crop = [
    scaledSide(source.width, info.width, "iw"),
    scaledSide(source.height, info.height, "ih"),
    scaledSide(source.x, info.width, "iw"),
    scaledSide(source.y, info.height, "ih"),
  ];
  // Each output frame shows the latest source frame that has begun. The slack allows for rounded timestamps and for a
  // camera's jitter.
  const slack = 0.45 / Math.max(info.fps, request.fps);
  const matrix = info.assumedMatrix ? `:in_color_matrix=${info.assumedMatrix}` : "";
  const scale = `scale=${target.width}:${target.height}:flags=bicubic+accurate_rnd+full_chroma_int${matrix}`;
  const converted = info.native
    ? `scale=${target.width}:${target.height}:flags=bicubic`
    : `${scale}:out_color_matrix=bt709:out_range=tv`;
  const resize =
    pixels === "yuv"
      ? [converted, "format=yuv420p"]
      : [scale, "format=rgba", `pad=${request.width}:${request.height}:${target.x}:${target.y}:black@0`];
  return [
    "settb=1/1000000",
    `setpts=PTS-${Math.round(slack * 1e6)}`,
    // Decoding starts at the keyframe before, so a frame that began earlier and still shows is not lost.
    `fps=${request.fps.toFixed(9)}:start_time=0:round=up`,
    `crop=${crop.join(":")}`,
    ...(info.hdr && canToneMap ? [TONE_MAP] : []),
    ...resize,
  ].join(",");
}

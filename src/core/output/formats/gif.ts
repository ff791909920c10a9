import { losslessSegments, splitArgs } from "./codec-options.ts";
import type { EncodeConfig, OutputFormat, SegmentCodec } from "./output-format.ts";

const MAX_PLAYED_FPS = 50;

function segmentCodec(config: EncodeConfig): SegmentCodec {
  const notices: string[] = [];
  if (config.transparent) notices.push("In a GIF a pixel is clear or solid, so soft edges turn hard. WebM keeps them.");
  if (config.fps > MAX_PLAYED_FPS)
    notices.push(`Players slow a GIF of more than ${MAX_PLAYED_FPS} fps down. Give the format a lower fps.`);
  return { ...losslessSegments(config), notices };
}

/** An animated GIF with one palette for the whole video. */
export const gif = {
  extensions: ["gif"],
  mimeType: "image/gif",
  alpha: "binary",
  still: null,
  video: {
    label: "GIF",
    container: "gif",
    sequence: false,
    audio: null,
    hardware: false,
    alphaRepair: "gif-disposal",
    segmentCodec,
    // There are two passes, because a single one would hold every frame in memory until the palette was known.
    joinPasses: ({ alpha, outputArgs }) => [
      splitArgs("-vf palettegen -update 1 palette.png"),
      [
        ...splitArgs("-i palette.png -lavfi paletteuse=dither=bayer:bayer_scale=4"),
        ...(alpha ? ["-gifflags", "0"] : []),
        ...outputArgs,
      ],
    ],
  },
} satisfies OutputFormat;

import { COLOR_TAGS, quickTimeArgs, splitArgs, timescaleArgs } from "./codec-options.ts";
import type { EncodeConfig, OutputFormat, Quality, SegmentCodec } from "./output-format.ts";

const QSCALE: Record<Quality, number> = { draft: 11, standard: 4, high: 2 };

function segmentCodec({ fps, transparent }: EncodeConfig, quality: Quality): SegmentCodec {
  const filters = [
    "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int",
    `format=${transparent ? "yuva" : "yuv"}444p10le`,
    // Each ProRes frame has its own colour tags, which ffmpeg takes from the frame and not from COLOR_TAGS.
    "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709",
  ];
  const codec = splitArgs(
    `-c:v prores_ks -profile:v 4444 -qscale:v ${QSCALE[quality]} -vendor apl0 -alpha_bits ${transparent ? 16 : 0}`,
  );
  return {
    pixels: "rgba",
    args: ["-vf", filters.join(), ...codec, ...COLOR_TAGS, ...timescaleArgs(fps), "-f", "mov"],
  };
}

/** ProRes 4444 and 24-bit PCM, for video editors. */
export const mov = {
  extensions: ["mov"],
  mimeType: "video/quicktime",
  alpha: "full",
  still: null,
  video: {
    label: "ProRes 4444, with alpha, for editors",
    container: "mov",
    sequence: false,
    audio: { args: ["-c:a", "pcm_s24le"] },
    hardware: false,
    segmentCodec,
    joinPasses: ({ fps, copyArgs, outputArgs }) => [[...copyArgs, ...quickTimeArgs(fps), ...outputArgs]],
  },
} satisfies OutputFormat;

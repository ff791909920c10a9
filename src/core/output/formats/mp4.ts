import { COLOR_TAGS, quickTimeArgs, splitArgs } from "./codec-options.ts";
import type { EncodeConfig, OutputFormat, Quality, SegmentCodec } from "./output-format.ts";

/** Makes each frame refer only to the one before it, so that render/encode can insert held frames into the stream. */
export const HOLDABLE_STREAM = "bframes=0:ref=1:weightp=0:cabac=1:8x8dct=1:keyint=infinite:scenecut=0:stitchable=1";

/** Finds the same digit in the next column of a counter, which saves a fifth of its bytes. It is too slow for footage. */
const WIDE_SEARCH = ":me=umh:merange=40";

interface X264Settings {
  preset: string;
  tuning?: string;
  /** The motion search for graphics. */
  search?: string;
  /**
   * The constant quantiser for graphics. With one, x264 skips its look-ahead, which is half of its time, and what stands
   * still stays sharp. Above 20, faint lines that move leave trails.
   */
  graphicsQp: number;
  /** The constant rate factor for footage and photos, which need the look-ahead to keep their size down. */
  cameraCrf: number;
}

// All the segments of a video share their headers, so graphics and footage may differ in nothing that a header records.
const X264: Record<Quality, X264Settings> = {
  draft: { preset: "ultrafast", graphicsQp: 27, cameraCrf: 24 },
  standard: {
    preset: "superfast",
    tuning: ":subme=2:partitions=p8x8,i8x8,i4x4",
    search: WIDE_SEARCH,
    graphicsQp: 20,
    cameraCrf: 18,
  },
  high: { preset: "medium", graphicsQp: 14, cameraCrf: 14 },
};

function segmentCodec({ width, height }: EncodeConfig, quality: Quality): SegmentCodec {
  const size = { width: width + (width % 2), height: height + (height % 2) };
  const padded = size.width !== width || size.height !== height;
  const { preset, tuning = "", search = "", graphicsQp, cameraCrf } = X264[quality];
  const argsWith = (rateControl: string): string[] => [
    // x264's result depends on its number of threads, and a segment must come out the same wherever it is made.
    ...splitArgs(`-threads 2 -c:v libx264 -preset ${preset} ${rateControl}:${HOLDABLE_STREAM}`),
    ...COLOR_TAGS,
    ...splitArgs("-f h264"),
  ];
  return {
    size,
    pixels: "yuv420p",
    args: argsWith(`-qp ${graphicsQp} -x264-params ipratio=2${tuning}${search}`),
    cameraArgs: argsWith(`-crf ${cameraCrf} -x264-params mbtree=1:rc-lookahead=10${tuning}`),
    holds: "h264",
    notices: padded
      ? [`H.264 needs even sides, so ${width}×${height} was padded to ${size.width}×${size.height}.`]
      : [],
  };
}

/** H.264 and AAC. */
export const mp4 = {
  extensions: ["mp4"],
  mimeType: "video/mp4",
  alpha: "none",
  still: null,
  video: {
    label: "MP4, which plays everywhere",
    container: "mp4",
    sequence: false,
    audio: { args: splitArgs("-c:a aac -aac_coder fast -b:a 256k") },
    hardware: true,
    segmentCodec,
    joinPasses: ({ fps, copyArgs, outputArgs }) => [
      [...copyArgs, "-tag:v", "avc1", ...quickTimeArgs(fps), ...outputArgs],
    ],
  },
} satisfies OutputFormat;

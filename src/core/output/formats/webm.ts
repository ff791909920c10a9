import { COLOR_TAGS, splitArgs } from "./codec-options.ts";
import type { OutputFormat, Quality } from "./output-format.ts";

const VP9: Record<Quality, string> = {
  draft: "-deadline realtime -cpu-used 8 -crf 34",
  standard: "-deadline realtime -cpu-used 7 -crf 18",
  high: "-deadline good -cpu-used 3 -crf 12",
};

/** VP9 and Opus. */
export const webm = {
  extensions: ["webm"],
  mimeType: "video/webm",
  alpha: "full",
  still: null,
  video: {
    label: "WebM, with alpha",
    container: "webm",
    sequence: false,
    audio: {
      // A stream copy counts the last packet in full, so short packets keep the file close to the video's length.
      args: splitArgs("-c:a libopus -b:a 160k -frame_duration 10"),
      needs: {
        library: "libopus",
        message: "this ffmpeg was built without libopus, which sound in WebM needs.",
        hint: "Render MP4 or MOV, or set SCENEWRIGHT_FFMPEG to a full build.",
      },
    },
    hardware: false,
    alphaDecoderArgs: ["-c:v", "libvpx-vp9"],
    segmentCodec: ({ transparent }, quality) => ({
      pixels: transparent ? "yuva420p" : "yuv420p",
      args: [
        ...splitArgs(`-c:v libvpx-vp9 ${VP9[quality]} -b:v 0 -row-mt 1 -auto-alt-ref 0 -lag-in-frames 0`),
        ...COLOR_TAGS,
        ...splitArgs("-f webm"),
      ],
      holds: "vp9",
    }),
    joinPasses: ({ alpha, copyArgs, outputArgs }) => [
      [...copyArgs, ...(alpha ? ["-metadata:s:v:0", "alpha_mode=1"] : []), ...outputArgs],
    ],
  },
} satisfies OutputFormat;

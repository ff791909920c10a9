import { losslessSegments } from "./codec-options.ts";
import type { OutputFormat } from "./output-format.ts";

/** One image, or a video as a folder of numbered images. */
export const png = {
  extensions: ["png"],
  mimeType: "image/png",
  alpha: "full",
  still: { kind: "image", codec: "png", palette: true, options: () => ({}), previewOptions: { compressionLevel: 3 } },
  video: {
    label: "PNG sequence",
    container: "image2",
    sequence: true,
    audio: null,
    hardware: false,
    segmentCodec: losslessSegments,
    joinPasses: ({ alpha, outputArgs }) => [
      ["-pix_fmt", alpha ? "rgba" : "rgb24", "-compression_level", "3", ...outputArgs],
    ],
  },
} satisfies OutputFormat;

import { IMAGE_QUALITY, PREVIEW_IMAGE_QUALITY } from "./codec-options.ts";
import type { OutputFormat } from "./output-format.ts";

/** A WebP image, which is lossless at high quality. */
export const webp = {
  extensions: ["webp"],
  mimeType: "image/webp",
  alpha: "full",
  video: null,
  still: {
    kind: "image",
    codec: "webp",
    palette: false,
    options: (quality) => ({ quality: IMAGE_QUALITY[quality], smartSubsample: true, lossless: quality === "high" }),
    previewOptions: { quality: PREVIEW_IMAGE_QUALITY },
  },
} satisfies OutputFormat;

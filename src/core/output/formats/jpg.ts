import { IMAGE_QUALITY, PREVIEW_IMAGE_QUALITY } from "./codec-options.ts";
import type { OutputFormat } from "./output-format.ts";

/** A JPEG image. A finished one keeps its colour at full resolution, so that coloured type stays sharp. */
export const jpg = {
  extensions: ["jpg", "jpeg"],
  mimeType: "image/jpeg",
  alpha: "none",
  video: null,
  still: {
    kind: "image",
    codec: "jpeg",
    palette: false,
    options: (quality) => ({ quality: IMAGE_QUALITY[quality], chromaSubsampling: "4:4:4" }),
    previewOptions: { quality: PREVIEW_IMAGE_QUALITY },
  },
} satisfies OutputFormat;

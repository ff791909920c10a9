import type { OutputFormat } from "./output-format.ts";

/** A PDF with a page for each scene. */
export const pdf = {
  extensions: ["pdf"],
  mimeType: "application/pdf",
  alpha: "full",
  video: null,
  still: { kind: "document" },
} satisfies OutputFormat;

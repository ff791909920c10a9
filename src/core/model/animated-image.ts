const SVG_ANIMATION = /<(\w+:)?(animate|set\b)|@(-webkit-)?keyframes/;
/** A PNG says that it is animated before its pixels, but after any colour profile and text. */
const HEAD_BYTES = 1 << 18;

/** The media type of an image file, if its bytes say that it may be animated. */
export function animatedImageType(bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder("latin1");
  const head = decoder.decode(bytes.subarray(0, HEAD_BYTES));
  if (head.startsWith("GIF8")) return "image/gif";
  if (head.startsWith("PNG", 1)) return head.split("IDAT", 1)[0]?.includes("acTL") ? "image/png" : undefined;
  if (head.startsWith("WEBPVP8X", 8)) return (bytes[20] ?? 0) & 2 ? "image/webp" : undefined;
  if (head.startsWith("ftypavis", 4)) return "image/avif";
  return head.includes("<svg") && SVG_ANIMATION.test(decoder.decode(bytes)) ? "image/svg+xml" : undefined;
}

import { readFile } from "node:fs/promises";
import { openImage } from "../../media/pictures/images.ts";

/** Clients refuse a longer side, and a result over 1 MB. Base64 adds a third to the bytes. */
const MAX_SIDE = 2000;
const MAX_BYTES = 520_000;

/**
 * Encodes an image so that every client accepts it. It stays PNG if that is small enough, and otherwise becomes JPEG.
 */
export async function chatImage(path: string): Promise<{ type: "image"; data: string; mimeType: string }> {
  const image = await openImage(path);
  const [{ format, width, height }, saved] = await Promise.all([image.metadata(), readFile(path)]);
  const fits = Math.max(width, height) <= MAX_SIDE;
  const within = (side: number): typeof image =>
    image.clone().resize(side, side, { fit: "inside", withoutEnlargement: true });
  const png = fits && format === "png" ? saved : await within(MAX_SIDE).png({ compressionLevel: 4 }).toBuffer();
  let data = png;
  let mimeType = "image/png";
  for (let side = MAX_SIDE; data.length > MAX_BYTES; side = Math.floor(side * 0.75)) {
    const flat = within(side).flatten({ background: "#808080" });
    data = await flat.jpeg({ quality: 82, chromaSubsampling: "4:4:4" }).toBuffer();
    mimeType = "image/jpeg";
  }
  return { type: "image", data: data.toString("base64"), mimeType };
}

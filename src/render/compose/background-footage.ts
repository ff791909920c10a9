import { isPixelAligned, transformBox } from "../../core/geometry.ts";
import type { DisplayNode, MediaPaint } from "../../core/protocol/display-list.ts";
import type { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import { placePicture, type Size } from "../../media/pictures/placement.ts";

/** Footage that covers the whole frame, and the layers above it. */
interface FootageSplit {
  footage: MediaPaint;
  above: DisplayNode;
}

/**
 * Splits a display list at opaque footage that fills the frame, if there is any. That footage can stay in YUV from the
 * decoder to the encoder, with only the layers above it blended on.
 */
export function splitAtFootage(node: DisplayNode, frame: Size, pictures: PictureDecoder): FootageSplit | undefined {
  if (node.opacity < 1 || node.blur > 0 || node.clip) return undefined;
  for (const [index, child] of [...node.children.entries()].reverse()) {
    const found = splitAtFootage(child, frame, pictures);
    if (!found) continue;
    return {
      ...found,
      above: { ...node, paint: undefined, children: [found.above, ...node.children.slice(index + 1)] },
    };
  }
  const { paint, matrix } = node;
  if (paint?.kind !== "media" || paint.cutout || !isPixelAligned(matrix)) return undefined;
  const info = pictures.file(paint.asset)?.footage;
  if (!info?.opaque) return undefined;
  const fills = [transformBox(matrix, paint.box), placePicture(info, paint).target].every(
    ({ x, y, width, height }) => x === 0 && y === 0 && width === frame.width && height === frame.height,
  );
  return fills ? { footage: paint, above: { ...node, paint: undefined } } : undefined;
}

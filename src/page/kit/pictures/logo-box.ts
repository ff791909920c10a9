import { useAsset } from "../../api/assets.ts";
import { useStyle } from "../../api/context.ts";

export interface LogoBox {
  src: string;
  width: number;
  height: number;
}

/**
 * Sizes the given logo, or else the style's logo, and returns undefined if there is neither.
 * A logo of any shape gets the area of a square of side `size`, so that all logos look equally large, unless the box is
 * too small for that.
 *
 * @example
 * const logo = useLogoBox(undefined, { size: 160, width: 480, height: 200 });
 * return logo && <Img {...logo} />;
 */
export function useLogoBox(
  logo: string | undefined,
  box: { size: number; width: number; height: number },
): LogoBox | undefined {
  const brand = useStyle().logo;
  const src = logo ?? brand;
  const asset = useAsset(src);
  if (!src || !asset) return undefined;
  const { width, height } = asset;
  const scale = Math.min(box.size / Math.sqrt(width * height), box.width / width, box.height / height);
  return { src, width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

import type { ImgHTMLAttributes, ReactElement, Ref } from "react";
import { assetUrl, imagePageAt, useAsset } from "./assets.ts";
import { useCurrentFrame, useVideoConfig } from "./context.ts";

export interface ImgProps extends ImgHTMLAttributes<HTMLImageElement> {
  /** A project file, a `staticFile` URL or a data URL. */
  src: string;
  ref?: Ref<HTMLImageElement>;
}

/**
 * An `img` element that is loaded before its first frame, with EXIF rotation applied and colours in sRGB.
 * An animated image follows the current frame.
 *
 * @example
 * return <Img src="logo.png" style={{ width: 320 }} />;
 */
export function Img({ src, alt = "", ...rest }: ImgProps): ReactElement {
  const asset = useAsset(/^(data|blob):/.test(src) ? undefined : src);
  const page = imagePageAt(asset?.delays, useCurrentFrame() / useVideoConfig().fps);
  return <img {...rest} alt={alt} src={asset ? assetUrl(asset, page) : src} />;
}

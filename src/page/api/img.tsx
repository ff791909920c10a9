import type { ImgHTMLAttributes, ReactElement, Ref } from "react";
import { assetUrl, imagePageAt, useAsset } from "./assets.ts";
import { useCurrentFrame, useVideoConfig } from "./context.ts";

export interface ImgProps extends ImgHTMLAttributes<HTMLImageElement> {
  /** A project file, a `staticFile` URL or a data URL. */
  src: string;
  ref?: Ref<HTMLImageElement>;
}

/** An `img` that is upright, in sRGB and there from its first frame. An animated one follows the frame. */
export function Img({ src, alt = "", ...rest }: ImgProps): ReactElement {
  const asset = useAsset(/^(data|blob):/.test(src) ? undefined : src);
  const page = imagePageAt(asset?.delays, useCurrentFrame() / useVideoConfig().fps);
  return <img {...rest} alt={alt} src={asset ? assetUrl(asset, page) : src} />;
}

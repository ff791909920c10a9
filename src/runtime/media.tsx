import type { CSSProperties, ReactElement } from "react";
import type { MediaRequest } from "../manifest/display-list.ts";
import { pageAt, useAsset } from "./assets.ts";
import { useCurrentFrame, useVideoConfig } from "./context.ts";

interface MediaProps {
  src: string;
  fit?: MediaRequest["fit"];
  /** The point, in fractions of the picture, that stays in view when `cover` crops it. */
  focus?: MediaRequest["focus"];
  /** The largest scale that a layer around it will reach, so that it stays sharp. */
  detail?: number;
}

/** What the page needs, beside the element's size, to ask for a picture. */
export type MediaSource = Omit<MediaRequest, "width" | "height"> & { detail: number };

const FILL: CSSProperties = { position: "absolute", zIndex: 1, left: 0, top: 0, width: "100%", height: "100%" };

function Media({
  fit = "cover",
  focus = { x: 0.5, y: 0.5 },
  detail = 1,
  ...rest
}: Omit<MediaProps, "src"> & Pick<MediaSource, "asset" | "frame" | "fps">): ReactElement {
  const source: MediaSource = { ...rest, fit, focus, detail };
  return <img alt="" data-layer="" data-media={JSON.stringify(source)} style={FILL} />;
}

/** Fills the nearest positioned parent with an image that is decoded straight into the compositor. */
export function Photo({ src, ...rest }: MediaProps): ReactElement {
  const asset = useAsset(src);
  const { fps } = useVideoConfig();
  const frame = pageAt(asset.delays, useCurrentFrame() / fps);
  if (asset.kind !== "image") throw new Error(`<Photo> takes an image, and "${src}" is ${asset.kind}.`);
  return <Media {...rest} asset={asset.id} frame={frame} fps={fps} />;
}

export interface VideoProps extends MediaProps {
  /** The part to play, in seconds of the file. After it, the last frame holds. */
  trim?: { start?: number; end?: number };
  loop?: boolean;
}

/** Fills the nearest positioned parent with footage that is decoded straight into the compositor. */
export function Video({ src, trim = {}, loop = false, ...rest }: VideoProps): ReactElement {
  const asset = useAsset(src);
  const { fps } = useVideoConfig();
  const played = Math.floor(useCurrentFrame());
  if (asset.kind !== "video") throw new Error(`<Video> takes footage, and "${src}" is ${asset.kind}.`);
  const first = Math.round((trim.start ?? 0) * fps);
  const count = Math.max(1, Math.round(Math.min(trim.end ?? asset.seconds, asset.seconds) * fps) - first);
  return (
    <Media {...rest} asset={asset.id} frame={first + (loop ? played % count : Math.min(played, count - 1))} fps={fps} />
  );
}

import type { CSSProperties, ReactElement } from "react";
import { z } from "zod";
import { colorSchema } from "../../core/color.ts";
import type { MediaRequest } from "../../core/protocol/display-list.ts";
import { imagePageAt, useAsset } from "./assets.ts";
import { Audio, type MediaPlaybackProps, playedRange } from "./audio.tsx";
import { useCurrentFrame, useVideoConfig } from "./context.ts";

interface MediaProps {
  src: string;
  fit?: MediaRequest["fit"];
  /** The point, in fractions of the picture, that stays in view when `cover` crops it. */
  focus?: MediaRequest["focus"];
  /** The largest scale that a layer around it will reach, so that it stays sharp. */
  detail?: number;
}

/** What a media element stores in `data-media`. Together with the element's size, it makes a `MediaRequest`. */
export type MediaSource = Omit<MediaRequest, "width" | "height"> & { detail: number };

const FILL: CSSProperties = { position: "absolute", left: 0, top: 0, width: "100%", height: "100%" };

function Media({
  fit = "cover",
  focus = { x: 0.5, y: 0.5 },
  detail = 1,
  ...rest
}: Omit<MediaProps, "src"> & Pick<MediaSource, "asset" | "frame" | "fps" | "origin" | "cutout">): ReactElement {
  const source: MediaSource = { ...rest, fit, focus, detail };
  return <img alt="" data-layer="" data-media={JSON.stringify(source)} style={FILL} />;
}

/**
 * Fills the nearest positioned parent with an image, which is decoded straight into the compositor.
 *
 * @example
 * return (
 *   <Layer scale={1 + 0.1 * useProgress(0, "end")} style={{ position: "absolute", inset: 0 }}>
 *     <Photo src="harbour.jpg" focus={{ x: 0.3, y: 0.5 }} detail={1.1} />
 *   </Layer>
 * );
 */
export function Photo({ src, ...rest }: MediaProps): ReactElement {
  const asset = useAsset(src);
  const { fps } = useVideoConfig();
  const frame = imagePageAt(asset.delays, useCurrentFrame() / fps);
  if (asset.kind !== "image") throw new Error(`<Photo> takes an image, and "${src}" is ${asset.kind}.`);
  return <Media {...rest} asset={asset.id} frame={frame} fps={fps} />;
}

export interface VideoProps extends MediaProps, MediaPlaybackProps {
  /** Removes the background: "person", "screen", "auto", or the colour of a green or blue screen. */
  cutout?: string;
  /** From 0 to 1. A higher value removes more. */
  cutoutStrength?: number;
}

/**
 * Fills the nearest positioned parent with footage, which is decoded straight into the compositor, and plays its sound.
 * After the footage ends, its last frame holds.
 *
 * @example
 * return <Video src="interview.mp4" trim={{ start: 12, end: 20 }} volume={0.8} />;
 */
export function Video(props: VideoProps): ReactElement {
  const { src, trim, loop = false, volume, muted, cutout: by, cutoutStrength = 0.5, fit, focus, detail } = props;
  const asset = useAsset(src);
  const { fps } = useVideoConfig();
  const played = Math.floor(useCurrentFrame());
  if (asset.kind !== "video") throw new Error(`<Video> takes footage, and "${src}" is ${asset.kind}.`);
  if (by !== undefined && !isCutout(by)) throw new Error(`<Video cutout> must be ${CUTOUT_CHOICES}, got "${by}".`);
  const { from, to, rate } = playedRange(props, asset.seconds);
  const length = ((to - from) * fps) / rate;
  const last = Math.max(1, Math.round(length)) - 1;
  // A loop keeps its exact length in fractions of a frame, as its sound does, so that picture and sound never drift
  // apart.
  const frame = Math.min(last, loop && length > 0 ? Math.floor(((played + 1e-3) % length) + 1e-3) : played);
  const cutout = by === undefined ? undefined : { by, strength: Math.min(1, Math.max(0, cutoutStrength)) };
  return (
    <>
      <Media {...{ fit, focus, detail, frame, cutout }} asset={asset.id} fps={fps / rate} origin={from} />
      {asset.audible && !muted && <Audio {...{ src, trim, loop, rate, volume }} />}
    </>
  );
}

const CUTOUT_CHOICES = '"auto", "person", "screen" or a colour';

function isCutout(by: string): boolean {
  return ["auto", "person", "screen"].includes(by) || colorSchema.safeParse(by).success;
}

/**
 * The schema of a prop for `<Video cutout>`: "auto", "person", "screen" or a colour.
 *
 * @example
 * const props = z.object({ src: fileProp("video"), cutout: cutoutProp().optional() });
 */
export function cutoutProp(): z.ZodString {
  return z.string().max(100).refine(isCutout, `Write ${CUTOUT_CHOICES}.`);
}

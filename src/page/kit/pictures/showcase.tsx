import type { CSSProperties, ReactElement } from "react";
import { z } from "zod";
import { useAsset } from "../../api/assets.ts";
import { useStyle } from "../../api/context.ts";
import { Layer } from "../../api/layer.tsx";
import { Photo } from "../../api/media.tsx";
import { useMotion } from "../motion/motion.ts";
import { leanOf, surfaceStyle } from "../shapes/surface.ts";

/**
 * The schema of the `fit` prop of `Showcase`, to spread into a scene's props beside a `fileProp`.
 *
 * @example
 * const props = z.object({ image: fileProp(), ...showcaseProps });
 */
export const showcaseProps = {
  fit: z
    .enum(["cover", "contain"])
    .optional()
    .describe("cover crops a photo to a frame; contain stands a cut-out on a shape. JPEGs default to cover."),
};

type PictureFit = "cover" | "contain";

/**
 * Whether `Showcase` treats a picture as a cut-out with a transparent background, and not as a photo.
 * Without `fit`, every file but a JPEG is a cut-out: a JPEG has no alpha.
 *
 * @example
 * isCutOut("shoe.png", undefined); // => true
 * isCutOut("shoe.png", "cover"); // => false
 */
export function isCutOut(src: string, fit: PictureFit | undefined): boolean {
  return fit ? fit === "contain" : !/\.jpe?g([?#]|$)/i.test(src);
}

interface PodiumProps {
  /** The size of the nearest positioned parent, in which the shape is centred. */
  width: number;
  height: number;
  /** 0 to 1, such as `motion.land(at)`. */
  grown: number;
  /** The default is the accent. */
  color?: string;
}

/**
 * The shape behind a cut-out product: a slanted slab, a disc, an arch or a block, depending on the style.
 *
 * @example
 * return <Podium width={700} height={700} grown={useMotion().land(0)} />;
 */
export function Podium({ width, height, grown, color }: PodiumProps): ReactElement {
  const videoStyle = useStyle();
  const { slant, radius, panel } = videoStyle.shape;
  const side = Math.round(Math.min(width * 0.98, height * 0.88));
  const { lean, degrees } = leanOf(videoStyle, side, side / 4);
  const corners = slant > 0 ? radius : radius >= 8 ? side : panel === "rule" ? `${side}px ${side}px 0 0` : radius;
  const fillStyle: CSSProperties = {
    ...surfaceStyle(videoStyle, color ?? videoStyle.colors.accent),
    position: "absolute",
    inset: `0 ${lean / 2}px`,
    borderRadius: corners,
    transform: lean ? `skewX(${-degrees}deg)` : undefined,
  };
  const position = { left: Math.round((width - side) / 2), top: Math.round((height - side) / 2) };
  return (
    <Layer
      scale={0.6 + 0.4 * grown}
      opacity={Math.min(1, grown * 3)}
      style={{ position: "absolute", ...position, width: side, height: side }}
    >
      <div style={fillStyle} />
    </Layer>
  );
}

export interface ShowcaseProps {
  src: string;
  fit?: PictureFit;
  width: number;
  height: number;
  at?: number;
  /** The point of a photo that stays in view and is zoomed towards, in fractions. */
  focus?: { x: number; y: number };
  /** The colour of the shape behind a cut-out, or `false` for none. */
  podium?: string | false;
  /** Draws a photo with no round corners, outline or shadow, so that it can reach the edge of the frame. */
  bleed?: boolean;
  style?: CSSProperties;
}

/** How far a photo zooms in each paced second, and in total. */
const ZOOM = { perSecond: 0.02, max: 0.16 };

/**
 * Presents a product picture: a cut-out rises in front of a `Podium`, and a photo opens in a frame and slowly zooms.
 *
 * @example
 * return <Showcase src="shoe.png" width={700} height={800} at={0.2} />;
 */
export function Showcase(props: ShowcaseProps): ReactElement {
  const { src, fit, at = 0, focus = { x: 0.5, y: 0.5 }, podium, bleed = false, style } = props;
  const width = Math.round(props.width);
  const height = Math.round(props.height);
  const videoStyle = useStyle();
  const motion = useMotion();
  const asset = useAsset(src);
  const box: CSSProperties = { position: "relative", flex: "none", width, height, ...style };
  if (isCutOut(src, fit)) {
    const remaining = 1 - motion.land(at + 0.05, 1.1);
    // A squarish picture would hide the podium altogether.
    const scale = Math.min(
      width / asset.width,
      height / asset.height,
      (0.8 * Math.min(width, height)) / Math.min(asset.width, asset.height),
    );
    const [photoWidth = 1, photoHeight = 1] = [asset.width, asset.height].map((side) =>
      Math.max(1, Math.round(side * scale)),
    );
    const position = { left: Math.round((width - photoWidth) / 2), top: Math.round((height - photoHeight) / 2) };
    return (
      <div style={box}>
        {podium !== false && <Podium width={width} height={height} grown={motion.land(at, 0.9)} color={podium} />}
        <Layer
          y={height * 0.16 * remaining}
          rotate={7 * remaining}
          opacity={motion.progress(at + 0.05, 0.15)}
          style={{ position: "absolute", ...position, width: photoWidth, height: photoHeight }}
        >
          <Photo src={src} fit="contain" />
        </Layer>
      </div>
    );
  }

  const open = motion.enter(at, 1);
  const zoom = Math.min(ZOOM.max, ZOOM.perSecond * motion.total);
  const edge = videoStyle.shape.panel === "outline" && !bleed ? videoStyle.shape.stroke : 0;
  const radius = bleed ? 0 : Math.max(0, videoStyle.shape.radius - edge);
  return (
    <div style={box}>
      {!bleed && (
        <Layer
          opacity={open ** 8}
          style={{ position: "absolute", inset: 0, ...surfaceStyle(videoStyle, videoStyle.colors.surface) }}
        />
      )}
      <Layer clip={{ top: Math.round(height * (1 - open)), radius }} style={{ position: "absolute", inset: edge }}>
        <Layer
          scale={1 + zoom * Math.min(1, motion.now / motion.total) + 0.12 * (1 - open)}
          origin={`${focus.x * 100}% ${focus.y * 100}%`}
          style={{ position: "absolute", inset: 0 }}
        >
          <Photo src={src} focus={focus} detail={1 + zoom} />
        </Layer>
      </Layer>
    </div>
  );
}

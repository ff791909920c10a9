import { defineScene, fileProp, Layer, Photo, useCurrentFrame, useVideoConfig, z } from "scenewright/scene";

/** How far a moving photo zooms in each second, and at most. */
const ZOOM = { perSecond: 0.025, max: 0.2 };

export default defineScene({
  description: "A photo or picture that fills the frame, still or with a slow zoom or pan.",
  use: "Photos, artwork and b-roll stills. Put words on it with an overlay.",
  avoid: "Pictures much smaller than the frame, which turn soft.",
  holds: "One image. No text.",
  keywords: ["photo", "picture", "still", "ken burns", "slideshow", "gif", "background"],
  role: "both",
  props: z.object({
    src: fileProp("image").describe("PNG, JPEG, WebP, AVIF, GIF, TIFF or SVG: a path or a URL."),
    fit: z
      .enum(["cover", "contain", "fill"])
      .default("cover")
      .describe("cover crops, contain shows all of it, fill stretches."),
    focus: z
      .object({ x: z.number().min(0).max(1), y: z.number().min(0).max(1) })
      .optional()
      .describe("The point that stays in view, in fractions of the picture."),
    motion: z.enum(["none", "zoom-in", "zoom-out", "pan-left", "pan-right"]).default("none"),
  }),
  example: { src: "photo.jpg", motion: "zoom-in" },
  duration: ({ src }, { assets }) => Math.max(3, assets[src]?.seconds ?? 0),
  moment: 0.5,
  component: ({ src, fit, focus, motion }) => {
    const { width, fps, durationInFrames } = useVideoConfig();
    const progress = useCurrentFrame() / Math.max(1, durationInFrames - 1);
    const zoom = motion === "none" ? 0 : Math.min(ZOOM.max, (ZOOM.perSecond * durationInFrames) / fps);
    const pan = width * zoom * (progress - 0.5);
    const origin = focus && `${focus.x * 100}% ${focus.y * 100}%`;
    const pose = {
      none: {},
      "zoom-in": { scale: 1 + zoom * progress, origin },
      "zoom-out": { scale: 1 + zoom * (1 - progress), origin },
      "pan-left": { scale: 1 + zoom, x: pan },
      "pan-right": { scale: 1 + zoom, x: -pan },
    }[motion];
    return (
      <Layer {...pose} style={{ position: "absolute", inset: 0 }}>
        <Photo src={src} fit={fit} focus={focus} detail={1 + zoom} />
      </Layer>
    );
  },
});

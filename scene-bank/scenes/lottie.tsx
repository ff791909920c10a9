import { defineScene, fileProp, Layer, useLayout, useMotion, useVideoConfig, z } from "scenewright/scene";
import { Lottie } from "scenewright/scene/lottie";

/** For a file that states no length. It is refused when it is drawn, with the reason. */
const FALLBACK_SECONDS = 4;

export default defineScene({
  description: "Plays a Lottie animation, in its own colours, frame by frame.",
  use: "An animated icon, logo or illustration from After Effects or LottieFiles. It plays once unless you give a duration.",
  avoid: "A video file: use footage. A GIF: use image. Expressions are not evaluated, so bake them into keyframes.",
  holds: "One Lottie JSON file, with its images embedded and its text as shapes.",
  keywords: ["animation", "after effects", "bodymovin", "json", "sticker", "illustration", "animated icon", "vector"],
  role: "both",
  artboard: true,
  props: z.object({
    src: fileProp("data").describe("A Lottie JSON file: a path or a URL."),
    fit: z
      .enum(["contain", "cover", "fill"])
      .default("contain")
      .describe("contain shows all of it, cover crops, fill stretches."),
    loop: z.boolean().default(false).describe("In a longer scene, start again. Otherwise the last frame holds."),
    speed: z
      .union([z.number().min(0.1).max(10), z.literal("fit")])
      .default(1)
      .describe('2 is twice as fast. "fit" plays it once over the whole scene.'),
    size: z.number().min(0.1).max(1).default(1).describe("The fraction of the frame's width and height that it takes."),
    position: z
      .object({ x: z.number().min(0).max(1), y: z.number().min(0).max(1) })
      .default({ x: 0.5, y: 0.5 })
      .describe("Where a smaller one sits: 0 is the left or top of the safe area, and 1 its right or bottom."),
  }),
  example: { src: "lottie-tick.json" },
  duration: ({ src, speed }, { assets }) => (assets[src]?.seconds || FALLBACK_SECONDS) / (speed === "fit" ? 1 : speed),
  moment: 0.5,
  component: ({ size, position, ...animation }) => {
    const { safe, ...frame } = useLayout();
    const motion = useMotion();
    const overlay = useVideoConfig().role !== "scene";
    const width = Math.round(frame.width * size);
    const height = Math.round(frame.height * size);
    const left = width > safe.width ? (frame.width - width) / 2 : safe.x + (safe.width - width) * position.x;
    const top = height > safe.height ? (frame.height - height) / 2 : safe.y + (safe.height - height) * position.y;
    return (
      <Layer
        opacity={overlay ? motion.progress(0, 0.1) * (1 - motion.exit(0, 0.2)) : 1}
        style={{ position: "absolute", left: Math.round(left), top: Math.round(top), width, height }}
      >
        <Lottie {...animation} />
      </Layer>
    );
  },
});

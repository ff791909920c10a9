import { defineScene, fileProp, secondsOf, timeProp, useAsset, useVideoConfig, Video, z } from "scenewright/scene";

const trim = z.union([timeProp(), z.object({ start: timeProp().optional(), end: timeProp().optional() })]);

/** The part to play, in seconds of a file that lasts `length`. */
function partOf(wanted: z.infer<typeof trim> | undefined, length: number, fps: number): { start: number; end: number } {
  const { start = 0, end = "end" } = typeof wanted === "object" ? wanted : { start: wanted };
  const part = { start: secondsOf(start, { fps, length }), end: Math.min(length, secondsOf(end, { fps, length })) };
  if (part.start < 0 || part.start >= part.end) {
    throw new Error(
      `trim runs from ${part.start.toFixed(2)} s to ${part.end.toFixed(2)} s, in footage that lasts ${length.toFixed(2)} s.`,
    );
  }
  return part;
}

export default defineScene({
  description: "A video clip that fills the frame.",
  use: "The user's own footage, under overlays or between other scenes.",
  avoid: "Graphics that will be placed in an editor: make a video of overlays alone.",
  holds: "One clip. No text.",
  keywords: ["video", "clip", "recording", "b-roll", "movie", "film"],
  role: "both",
  props: z.object({
    src: fileProp("video").describe("MP4, MOV, WebM or MKV: a path or a URL."),
    fit: z
      .enum(["cover", "contain", "fill"])
      .default("cover")
      .describe("cover crops, contain shows all of it, fill stretches."),
    trim: trim
      .optional()
      .describe('The part to play, as times in the file: {"start": "0:12", "end": "end - 1s"}, or the start alone.'),
    focus: z
      .object({ x: z.number().min(0).max(1), y: z.number().min(0).max(1) })
      .optional()
      .describe("The point that stays in view, in fractions of the picture."),
    loop: z.boolean().default(false).describe("In a longer scene, start again. Otherwise the last frame holds."),
  }),
  example: { src: "clip.mp4", trim: { start: 0.5 } },
  duration: ({ src, trim }, { assets, fps }) => {
    const { start, end } = partOf(trim, assets[src]?.seconds ?? 0, fps);
    return end - start;
  },
  moment: 0.5,
  component: ({ trim, ...video }) => (
    <Video {...video} trim={partOf(trim, useAsset(video.src).seconds, useVideoConfig().fps)} />
  ),
});

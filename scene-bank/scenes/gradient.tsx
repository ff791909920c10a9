import { colorProp, defineScene, EdgeShade, useLayout, z } from "scenewright/scene";

export default defineScene({
  description: 'A soft scrim from one edge, or a vignette. Give it "end": "end" to last the whole video.',
  use: "Calms bright or busy footage under captions and titles. List it before the overlays that go on top of it.",
  avoid: "A flat colour: use solid. A name over footage: lower-third-line brings its own scrim.",
  holds: "No text.",
  keywords: ["scrim", "vignette", "shade", "darken", "fade", "shadow", "tint", "legibility", "wash"],
  role: "overlay",
  artboard: true,
  props: z.object({
    edge: z.enum(["bottom", "top", "left", "right", "vignette"]).default("bottom").describe("Where it is strongest."),
    size: z
      .number()
      .min(0.1)
      .max(1)
      .default(0.6)
      .describe("The share of the frame that it crosses. For a vignette, of the way to the centre."),
    strength: z.number().min(0.05).max(1).optional().describe("Its opacity at the edge: 0.8, or 0.55 for a vignette."),
    color: colorProp().optional().describe("The default is the style's darkest colour."),
  }),
  example: { edge: "bottom", size: 0.6 },
  duration: () => 5,
  component: ({ edge, size, strength = edge === "vignette" ? 0.55 : 0.8, color }) => {
    const { width, height } = useLayout();
    const across = { top: height, bottom: height, left: width, right: width, vignette: Math.hypot(width, height) / 2 };
    const depth = size * across[edge];
    return <EdgeShade edge={edge} solid={depth * 0.08} fade={depth * 0.92} strength={strength} color={color} />;
  },
});

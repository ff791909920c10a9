import { AbsoluteFill, colorProp, defineScene, z } from "scenewright/scene";

export default defineScene({
  description: "One flat colour over the whole frame.",
  use: "A pause, a colour to fade from or to, or a ground for overlays.",
  avoid: "Anything that should be read: use title-card.",
  holds: "No text.",
  keywords: ["colour", "color", "background", "blank", "fill", "matte"],
  role: "both",
  props: z.object({ color: colorProp().describe("Any CSS colour.") }),
  example: { color: "#4acbdd" },
  duration: () => 2,
  component: ({ color }) => <AbsoluteFill style={{ background: color }} />,
});

import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description: "Dark, tight sans type with soft panels and a calm rise. For products, software and launches.",
  keywords: ["modern", "tech", "software", "startup", "product", "saas", "app", "sleek"],
  colors: { background: "#0d1015", text: "#f4f6fa", accent: "#5ee6b0" },
  fonts: {
    display: { family: "Inter", weight: 700, tracking: -0.035, leading: 1.04 },
    body: { family: "Inter", weight: 420, tracking: -0.012, leading: 1.28 },
    label: { family: "Inter", weight: 560, tracking: -0.005, leading: 1.2 },
    mono: { family: "JetBrains Mono", weight: 450, leading: 1.5 },
  },
  shape: { radius: 20, stroke: 2, slant: 0, panel: "fill", shadow: "soft", emphasis: "color" },
  motion: { pace: 1, enter: "rise", bounce: 0 },
  layout: { align: "start", spacing: 1 },
  backdrop: "rings",
});

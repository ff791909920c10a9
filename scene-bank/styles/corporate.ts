import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description: "White, navy and blue, a clear sans and tidy cards. For business, training and results.",
  keywords: [
    "business",
    "professional",
    "enterprise",
    "b2b",
    "trustworthy",
    "finance",
    "investor",
    "consulting",
    "training",
    "healthcare",
  ],
  colors: { background: "#fcfdff", text: "#0d2142", accent: "#1560e0", surface: "#edf2fa", line: "#c3cfe2" },
  fonts: {
    display: { family: "Manrope", weight: 720, tracking: -0.03, leading: 1.08 },
    body: { family: "Manrope", weight: 500, tracking: -0.008, leading: 1.3 },
    label: { family: "Manrope", weight: 700, tracking: 0, leading: 1.2 },
    mono: { family: "JetBrains Mono", weight: 450, leading: 1.5 },
  },
  shape: { radius: 10, stroke: 2, slant: 0, panel: "fill", shadow: "none", emphasis: "color" },
  motion: { pace: 1, enter: "slide", bounce: 0 },
  layout: { align: "start", spacing: 1 },
  backdrop: "tiles",
});

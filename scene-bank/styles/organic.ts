import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description:
    "Sage and clay, a soft italic serif, pebble shapes and an unhurried pace. For wellness, food and nature.",
  keywords: [
    "natural",
    "earthy",
    "nature",
    "eco",
    "wellness",
    "yoga",
    "garden",
    "botanical",
    "handmade",
    "cozy",
    "cooking",
  ],
  colors: { background: "#e6ead8", text: "#22331f", accent: "#b4552d", surface: "#f6f5e9", line: "#b0bc9b" },
  fonts: {
    display: { family: "Fraunces", weight: 600, tracking: -0.02, leading: 1.08, italic: true },
    body: { family: "Nunito", weight: 500, tracking: 0, leading: 1.3 },
    label: { family: "Nunito", weight: 720, tracking: 0.02, leading: 1.2 },
    mono: { family: "JetBrains Mono", weight: 450, leading: 1.5 },
  },
  shape: { radius: 48, stroke: 3, slant: 0, panel: "fill", shadow: "soft", emphasis: "color" },
  motion: { pace: 0.8, enter: "blur", bounce: 0.02 },
  layout: { align: "start", spacing: 1.1 },
  backdrop: "pebbles",
});

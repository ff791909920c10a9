import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description: "Sky blue and pink, round type, outlined stickers and a bounce. For children, parties and light topics.",
  keywords: ["fun", "kids", "children", "cartoon", "cute", "party", "birthday", "toy", "pet", "friendly", "colorful"],
  colors: {
    background: "#bfe8ff",
    text: "#1d1a4e",
    accent: "#ff6b9d",
    surface: "#ffffff",
    accentText: "#b0124f",
    line: "#7fb4e0",
  },
  fonts: {
    display: { family: "Fredoka", weight: 620, tracking: -0.01, leading: 1.06 },
    body: { family: "Fredoka", weight: 440, tracking: 0.005, leading: 1.24 },
    label: { family: "Fredoka", weight: 600, tracking: 0.015, leading: 1.2 },
    mono: { family: "JetBrains Mono", weight: 600, leading: 1.5 },
  },
  shape: { radius: 36, stroke: 5, slant: 0, panel: "outline", shadow: "hard", emphasis: "highlight" },
  motion: { pace: 1.15, enter: "pop", bounce: 0.09 },
  layout: { align: "center", spacing: 1 },
  backdrop: "scallops",
});

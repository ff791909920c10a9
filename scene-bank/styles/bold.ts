import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description: "Black and yellow, heavy condensed capitals, slanted plates and fast moves. For reviews and sport.",
  keywords: ["bold", "loud", "sport", "review", "energetic", "punchy", "hype", "fitness", "youtube"],
  colors: { background: "#0c0c0c", text: "#ffffff", accent: "#ffd400" },
  fonts: {
    display: { family: "Archivo", weight: 860, tracking: -0.01, leading: 0.96, width: 72, case: "upper" },
    body: { family: "Archivo", weight: 520, tracking: -0.005, leading: 1.22 },
    label: { family: "Archivo", weight: 760, tracking: 0.04, leading: 1.15, case: "upper" },
    mono: { family: "JetBrains Mono", weight: 600, leading: 1.5 },
  },
  shape: { radius: 0, stroke: 6, slant: 10, panel: "fill", shadow: "none", emphasis: "highlight" },
  motion: { pace: 1.35, enter: "slide", bounce: 0 },
  layout: { align: "start", spacing: 0.9 },
  backdrop: "slash",
});

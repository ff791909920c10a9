import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description:
    "Black and signal orange on concrete, huge tight type and thick rules. For statements, culture and events.",
  keywords: [
    "brutalist",
    "swiss",
    "bauhaus",
    "typographic",
    "punk",
    "manifesto",
    "exhibition",
    "architecture",
    "festival",
    "agency",
  ],
  colors: {
    background: "#e1e1dd",
    text: "#0b0b0b",
    accent: "#ff4713",
    surface: "#f6f6f3",
    muted: "#2e2e2c",
    line: "#a3a39e",
  },
  fonts: {
    display: { family: "Bricolage Grotesque", weight: 800, tracking: -0.03, leading: 0.94, width: 88 },
    body: { family: "Bricolage Grotesque", weight: 540, tracking: -0.02, leading: 1.18 },
    label: { family: "Bricolage Grotesque", weight: 760, tracking: -0.015, leading: 1.15 },
    mono: { family: "JetBrains Mono", weight: 600, leading: 1.5 },
  },
  shape: { radius: 0, stroke: 6, slant: 0, panel: "rule", shadow: "none", emphasis: "underline" },
  motion: { pace: 1.3, enter: "rise", bounce: 0 },
  layout: { align: "start", spacing: 0.85 },
  backdrop: "slab",
});

import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description: "Hot pink on midnight, glowing outlines and quick focus pulls. For gaming, streams and nightlife.",
  keywords: [
    "gaming",
    "esports",
    "twitch",
    "cyberpunk",
    "synthwave",
    "arcade",
    "futuristic",
    "nightclub",
    "rave",
    "dj",
  ],
  colors: {
    background: "#0a0620",
    text: "#f2f6ff",
    accent: "#ff3ea5",
    surface: "#191243",
    muted: "#8fdcf5",
    line: "#3b4a9e",
  },
  fonts: {
    display: { family: "Space Grotesk", weight: 700, tracking: -0.03, leading: 0.98, case: "upper" },
    body: { family: "Space Grotesk", weight: 460, tracking: -0.01, leading: 1.26 },
    label: { family: "Space Grotesk", weight: 700, tracking: 0.08, leading: 1.2, case: "upper" },
    mono: { family: "JetBrains Mono", weight: 500, leading: 1.5 },
  },
  shape: { radius: 8, stroke: 3, slant: 14, panel: "outline", shadow: "glow", emphasis: "color" },
  motion: { pace: 1.3, enter: "blur", bounce: 0 },
  layout: { align: "center", spacing: 1 },
  backdrop: "horizon",
});

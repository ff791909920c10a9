import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description: "Black and gold, a fine centred serif, hairlines and slow fades. For luxury, fashion and ceremonies.",
  keywords: ["premium", "luxury", "elegant", "fashion", "jewelry", "perfume", "hotel", "gala", "awards", "boutique"],
  colors: { background: "#0f0d0b", text: "#f5eee0", accent: "#d4af66" },
  fonts: {
    display: { family: "Cormorant Garamond", weight: 560, tracking: -0.015, leading: 1.02 },
    body: { family: "Manrope", weight: 440, tracking: 0.005, leading: 1.34 },
    label: { family: "Manrope", weight: 600, tracking: 0.16, leading: 1.2, case: "upper" },
    mono: { family: "JetBrains Mono", weight: 400, leading: 1.5 },
  },
  shape: { radius: 0, stroke: 1, slant: 0, panel: "rule", shadow: "none", emphasis: "italic" },
  motion: { pace: 0.75, enter: "fade", bounce: 0 },
  layout: { align: "center", spacing: 1.15 },
  backdrop: "keyline",
});

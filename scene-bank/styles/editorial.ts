import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description: "Warm paper, a large serif and fine rules, like a magazine. For reports, essays and data stories.",
  keywords: ["editorial", "magazine", "newspaper", "report", "essay", "documentary", "journalism", "thoughtful"],
  colors: { background: "#f5f0e6", text: "#1c1915", accent: "#c8371d" },
  fonts: {
    display: { family: "Fraunces", weight: 420, tracking: -0.025, leading: 1.04 },
    body: { family: "Inter", weight: 420, tracking: -0.01, leading: 1.3 },
    label: { family: "Inter", weight: 620, tracking: 0.1, leading: 1.2, case: "upper" },
    mono: { family: "JetBrains Mono", weight: 450, leading: 1.5 },
  },
  shape: { radius: 0, stroke: 2, slant: 0, panel: "rule", shadow: "none", emphasis: "italic" },
  motion: { pace: 0.9, enter: "wipe", bounce: 0 },
  layout: { align: "start", spacing: 1.1 },
  backdrop: "masthead",
});

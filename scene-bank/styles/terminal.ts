import { defineStyle } from "scenewright/scene";

export default defineStyle({
  description: "Green monospace on black, thin boxes and typed lines. For code, security and developer tools.",
  keywords: ["hacker", "command line", "developer", "code", "programming", "devtools", "cli", "linux", "cybersecurity"],
  colors: { background: "#060b08", text: "#d3f5dc", accent: "#3fe374", muted: "#7fb890" },
  fonts: {
    display: { family: "JetBrains Mono", weight: 640, tracking: -0.04, leading: 1.1 },
    body: { family: "JetBrains Mono", weight: 420, tracking: -0.04, leading: 1.32 },
    label: { family: "JetBrains Mono", weight: 560, tracking: -0.02, leading: 1.2 },
    mono: { family: "JetBrains Mono", weight: 450, leading: 1.5 },
  },
  shape: { radius: 0, stroke: 2, slant: 0, panel: "outline", shadow: "none", emphasis: "highlight" },
  motion: { pace: 1.2, enter: "wipe", bounce: 0 },
  layout: { align: "start", spacing: 0.95 },
  backdrop: "statusbar",
});

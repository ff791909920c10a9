import { defineTransition, Easing } from "scenewright/scene";

export default defineTransition({
  description: "A cross-fade. For a change of subject, or between photos.",
  backdrop: "own",
  pose: ({ progress, transparent }) => {
    const shown = Easing.inOut(Easing.sin)(progress);
    return { from: { opacity: transparent ? 1 - shown : 1 }, to: { opacity: shown } };
  },
});

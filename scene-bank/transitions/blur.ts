import { defineTransition, Easing, type Pose } from "scenewright/scene";

/** The strongest blur, as a fraction of the frame's short side. */
const BLUR = 0.028;
/** A blurred picture grows by this much, which keeps its soft edge outside the frame. */
const SWELL = 4 * BLUR;

export default defineTransition({
  description: "The last scene goes out of focus as the next comes in. For calm or premium videos, and memories.",
  backdrop: "shared",
  pose: ({ progress, width, height }) => {
    const smooth = Easing.inOut(Easing.sin);
    const defocused = (amount: number): Pose => ({
      blur: Math.min(width, height) * BLUR * smooth(amount),
      scale: 1 + SWELL * smooth(amount),
      // Each stays solid for a while, so that the backdrop does not flash between two photos.
      opacity: smooth(Math.min(1, (1 - amount) / 0.7)),
    });
    return { from: defocused(progress), to: defocused(1 - progress) };
  },
});

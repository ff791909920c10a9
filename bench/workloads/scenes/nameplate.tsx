import { defineScene, Easing, interpolate, Layer, useCurrentFrame, z } from "scenewright/scene";

const CLAMP = { extrapolateLeft: "clamp", extrapolateRight: "clamp" } as const;
const PLATE = { left: 120, bottom: 120, padding: "30px 50px", borderRadius: 16, background: "#000000cc" };

export default defineScene({
  description: "A name that slides in, rests and slides out.",
  props: z.object({}),
  example: {},
  component: () => {
    const frame = useCurrentFrame();
    const shown =
      interpolate(frame, [0, 20], [0, 1], { ...CLAMP, easing: Easing.out(Easing.cubic) }) -
      interpolate(frame, [104, 119], [0, 1], { ...CLAMP, easing: Easing.cubic });
    return (
      <Layer
        opacity={shown}
        x={200 * (shown - 1)}
        style={{ ...PLATE, position: "absolute", color: "#fff", fontFamily: "Inter", fontSize: 70 }}
      >
        Ada Lovelace
        <br />
        <small>Mathematician</small>
      </Layer>
    );
  },
});

import { defineScene, Easing, interpolate, Layer, useCurrentFrame, z } from "scenewright/scene";

const WORDS = ["Revenue", "grew", "every", "quarter"];
const ROUND = 120;
const GROUND = "radial-gradient(circle at 30% 20%, #1e3a5f, #0b1020 70%)";
const GLOW = "radial-gradient(#ff00aa88, transparent 70%)";
const SETTLE = { easing: Easing.out(Easing.cubic), extrapolateLeft: "clamp", extrapolateRight: "clamp" } as const;

export default defineScene({
  description: "A headline and six bars that come in every four seconds, under a drifting glow if wished.",
  props: z.object({ glow: z.boolean() }),
  example: { glow: true },
  component: ({ glow }) => {
    const frame = useCurrentFrame();
    const settled = (from: number, length: number) => interpolate(frame % ROUND, [from, from + length], [0, 1], SETTLE);
    return (
      <div style={{ position: "absolute", inset: 0, background: GROUND, color: "#fff", fontFamily: "Inter" }}>
        {glow && (
          <Layer
            subpixel
            x={(900 * frame) / 480}
            y={(200 * frame) / 480}
            style={{ position: "absolute", width: 1400, height: 1400, borderRadius: "50%", background: GLOW }}
          />
        )}
        <h1 style={{ position: "absolute", left: 160, top: 120, margin: 0, fontSize: 110, fontWeight: 800 }}>
          {WORDS.map((word, index) => (
            <Layer
              key={word}
              opacity={settled(4 * index, 18)}
              y={50 * (1 - settled(4 * index, 18))}
              style={{ display: "inline-block", marginRight: "0.25em" }}
            >
              {word}
            </Layer>
          ))}
        </h1>
        {[150, 230, 310, 390, 470, 550].map((height, index) => (
          <Layer
            key={height}
            clip={{ top: Math.round(height * (1 - settled(15 + 4 * index, 24))), radius: 14 }}
            style={{
              position: "absolute",
              left: 160 + 260 * index,
              bottom: 140,
              width: 180,
              height,
              background: "#38bdf8",
            }}
          />
        ))}
      </div>
    );
  },
});

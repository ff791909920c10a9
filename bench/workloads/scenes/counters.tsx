import { defineScene, Layer, useCurrentFrame, useVideoConfig, z } from "scenewright/scene";

const GROUND = "radial-gradient(circle at 30% 20%, #1e3a5f, #0b1020 70%)";
const LINE = "M10 450C210 430 290 250 450 290S690 410 850 230S1130 270 1290 130S1490 70 1590 10";
const FIGURE = { position: "absolute", top: 120, fontSize: 110, fontWeight: 800 } as const;

export default defineScene({
  description: "Three figures that count and a line that is drawn, so that content is new on every frame.",
  props: z.object({}),
  example: {},
  component: () => {
    const done = useCurrentFrame() / useVideoConfig().durationInFrames;
    return (
      <div style={{ position: "absolute", inset: 0, background: GROUND, color: "#fff", fontFamily: "Inter" }}>
        {[48210, 9375, 126400].map((total, index) => (
          <Layer key={total} style={{ ...FIGURE, left: 160 + 560 * index, fontVariantNumeric: "tabular-nums" }}>
            {Math.round(total * done).toLocaleString("en-US")}
          </Layer>
        ))}
        <Layer style={{ position: "absolute", left: 160, top: 460 }}>
          <svg width={1600} height={460} aria-hidden="true">
            <path d={LINE} pathLength={1} fill="none" stroke="#38bdf8" strokeWidth={12} strokeDasharray={`${done} 1`} />
          </svg>
        </Layer>
      </div>
    );
  },
});

import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

const TITLE_BAR_HEIGHT = 44;
const CELL = 60;

export default defineBackdrop({
  description: "A terminal window: a title bar, faint cell marks and a prompt in its status line.",
  component: () => {
    const { width, height } = useLayout();
    const { background, surface, accent, line } = useStyle().colors;
    const dots = Array.from(
      { length: Math.ceil(height / CELL) },
      (_, row) => `M${CELL / 2} ${row * CELL + CELL / 2}H${width}`,
    );
    const statusHeight = TITLE_BAR_HEIGHT * 0.75;
    return (
      <svg width={width} height={height} aria-hidden="true">
        <path d={dots.join("")} stroke={mix(background, line, 0.5)} strokeWidth={3} strokeDasharray={`3 ${CELL - 3}`} />
        <path
          d={`M0 0h${width}v${TITLE_BAR_HEIGHT}H0zM0 ${height - statusHeight}h${width}V${height}H0z`}
          fill={surface}
        />
        {[0, 1, 2].map((index) => (
          <circle key={index} cx={32 + index * 30} cy={TITLE_BAR_HEIGHT / 2} r={8} fill={index === 2 ? accent : line} />
        ))}
        <path
          d={`M26 ${height - statusHeight * 0.72}l9 ${statusHeight * 0.22}l-9 ${statusHeight * 0.22}m18 0h16`}
          fill="none"
          stroke={accent}
          strokeWidth={3}
        />
      </svg>
    );
  },
});

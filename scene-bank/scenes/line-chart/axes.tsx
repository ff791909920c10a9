import type { ReactNode } from "react";
import { Rule, Text, useStyle, withAlpha } from "scenewright/scene";
import { AXIS_GAP, type ChartLayout } from "./layout.ts";

/** The value axis: a label and a grid line at each tick. Ticks are skipped when their labels would touch. */
export function GridLines({ chart }: { chart: ChartLayout }): ReactNode {
  const { colors } = useStyle();
  const { left, right, y } = chart;
  const { ticks, tickLabels } = chart.valueAxis;
  const tickSpacing = Math.max(1, y(ticks[0] ?? 0) - y(ticks[1] ?? 1));
  const stride = Math.ceil((1.2 * (tickLabels[0]?.height ?? 1)) / tickSpacing);
  return tickLabels.map(
    (label, index) =>
      index % stride === 0 && (
        <div key={index} style={{ position: "absolute", top: y(ticks[index] ?? 0) - 1 }}>
          <Text
            fit={label}
            at={index * 0.05}
            enter="fade"
            align="end"
            color={colors.muted}
            style={{ position: "absolute", width: left - AXIS_GAP.left, top: -label.height / 2 }}
          />
          <Rule
            length={right - left}
            weight={2}
            color={ticks[index] === 0 ? colors.muted : withAlpha(colors.line, 0.55)}
            at={index * 0.05}
            style={{ marginLeft: left }}
          />
        </div>
      ),
  );
}

/** The labels beneath the plot: as many as fit, counted back from the last. */
export function PointLabels({ chart }: { chart: ChartLayout }): ReactNode {
  const { colors } = useStyle();
  const { labels, width, left, right, bottom, x } = chart;
  const labelWidth = Math.max(...labels.map((label) => label.width));
  // The last label is pushed inwards when the plot reaches the edge.
  const overflow = Math.max(0, right + labelWidth / 2 - width);
  const minSpacing = labelWidth + (chart.lines.length > 1 ? 22 : 32) + overflow;
  const stride = Math.max(1, Math.ceil((minSpacing * (labels.length - 1)) / (right - left)));
  return labels.map(
    (label, index) =>
      (labels.length - 1 - index) % stride === 0 && (
        <Text
          key={index}
          fit={label}
          at={0.15 + (0.7 * index) / labels.length}
          align="center"
          color={colors.muted}
          style={{
            position: "absolute",
            top: bottom + AXIS_GAP.bottom,
            left: Math.max(0, Math.min(width - label.width, x(index) - label.width / 2)),
          }}
        />
      ),
  );
}

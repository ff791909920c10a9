import type { ReactElement, ReactNode } from "react";
import { Connector, Plate, type Point, Reveal, Text, useMotion, useStyle } from "scenewright/scene";
import type { ChartLayout, PlacedCallout } from "./layout.ts";
import { Dot, type Pen } from "./lines.tsx";

/** Joins the end of each line to its label, which may have been moved up or down. */
export function LeaderLines({ chart, pen }: { chart: ChartLayout; pen: Pen }): ReactNode {
  const { colors } = useStyle();
  const motion = useMotion();
  const labelX = chart.right + chart.endLabelOffset;
  return chart.lines.map(({ points, endLabel, endLabelTop }, index) => {
    const last = points.at(-1);
    // A line that stops early gets no leader, which would look like more data.
    if (!last || last[0] < chart.right - 1) return null;
    const labelY = endLabelTop + Math.round(endLabel.value.height / 2);
    return (
      <Connector
        key={index}
        points={[last, [chart.right + 16, last[1]], [labelX - 28, labelY], [labelX - 10, labelY]]}
        drawn={motion.enter(pen.at + pen.seconds * 0.9 + index * 0.08)}
        color={pen.colors[index] ?? colors.muted}
        weight={2}
        bend={8}
      />
    );
  });
}

/** Each line's last value and name. */
export function EndLabels({ chart, pen }: { chart: ChartLayout; pen: Pen }): ReactNode {
  const { colors } = useStyle();
  const { lines, endLabelAbove } = chart;
  return lines.map(({ endLabel, endLabelTop }, index) => (
    <Reveal
      key={index}
      at={pen.at + pen.seconds * 0.8 + index * 0.08}
      distance={32}
      style={{
        position: "absolute",
        ...(endLabelAbove ? { right: 0 } : { left: chart.right + chart.endLabelOffset }),
        top: endLabelAbove ? 0 : endLabelTop,
        display: "grid",
        justifyItems: endLabelAbove ? "end" : "start",
      }}
    >
      <Text fit={endLabel.value} color={pen.colors[index]} />
      <Text fit={endLabel.name} color={lines.length === 1 ? colors.text : pen.colors[index]} />
    </Reveal>
  ));
}

/** The highlighted point's value and note, on a plate that is joined to the point. */
export function Callout({ callout, pen, halo }: { callout: PlacedCallout; pen: Pen; halo: boolean }): ReactElement {
  const { colors } = useStyle();
  const motion = useMotion();
  const { point, size } = callout;
  const [left, top] = callout.position;
  const at = pen.at + pen.seconds * 0.75;
  const nearestOnPlate: Point = [
    Math.max(left + 24, Math.min(left + size.width - 24, point[0])),
    Math.max(top + 8, Math.min(top + size.height - 8, point[1])),
  ];
  return (
    <>
      <Connector points={[point, nearestOnPlate]} drawn={motion.enter(at - 0.1)} color={colors.text} weight={2} />
      {pen.x >= Math.floor(point[0]) && (
        <Dot point={point} radius={4 + pen.weight} color={colors.text} opacity={1} halo={halo} />
      )}
      <Plate {...callout.box} tone="inverse" at={at} style={{ position: "absolute", left, top }}>
        <Text fit={callout.value} at={at + 0.1} align="center" />
        <Text fit={callout.note} at={at + 0.2} align="center" />
      </Plate>
    </>
  );
}

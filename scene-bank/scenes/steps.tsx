import type { ReactElement } from "react";
import {
  Connector,
  defineScene,
  Easing,
  type FittedEntry,
  isRightToLeft,
  Layer,
  linesLeft,
  Page,
  Panel,
  type Point,
  pageProps,
  readingTime,
  Text,
  textLength,
  useEntries,
  useFit,
  useLayout,
  useMotion,
  useNumberFormat,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";

/** Each x is measured from the side on which reading starts. */
interface PlacedStep {
  node: { x: number; y: number; size: number };
  text: { x: number; y: number; align: "start" | "end" };
  entry: FittedEntry;
}

interface Diagram {
  placed: PlacedStep[];
  link: (from: PlacedStep["node"], to: PlacedStep["node"]) => Point[];
}

const DRAW_SECONDS = 0.6;
/** Between a node and the ends of its connectors. */
const CONNECTOR_GAP = 12;

/** Stairs that climb to the last step, with the words beneath each. */
function layOutStairs(entries: FittedEntry[], spacing: number, height: number, size: number): Diagram {
  const textHeight = Math.max(...entries.map((entry) => entry.height));
  const lastNodeGrowth = Math.round(size * 0.3);
  const climb = Math.max(0, Math.min(height - size - lastNodeGrowth - 28 - textHeight, 150 * (entries.length - 1)));
  const top = (height - climb - size + lastNodeGrowth - 28 - textHeight) / 2;
  const placed = entries.map((entry, index): PlacedStep => {
    const growth = index === entries.length - 1 ? lastNodeGrowth : 0;
    const x = Math.round(index * spacing);
    const y = Math.round(top + climb * (1 - index / (entries.length - 1)));
    return { entry, node: { x, y: y - growth, size: size + growth }, text: { x, y: y + size + 28, align: "start" } };
  });
  return {
    placed,
    link: (from, to) => {
      const start = from.x + from.size + CONNECTOR_GAP;
      const end = to.x - CONNECTOR_GAP;
      const startY = from.y + from.size / 2;
      const endY = to.y + to.size / 2;
      const turnX = (start + end) / 2;
      return [
        [start, startY],
        [turnX, startY],
        [turnX, endY],
        [end, endY],
      ];
    },
  };
}

/** A road that winds down the frame, with the steps on either side in turn. */
function layOutRoad(entries: FittedEntry[], width: number, height: number, size: number): Diagram {
  const heights = entries.map((entry) => Math.max(size, entry.height));
  const spare = height - heights.reduce((sum, rowHeight) => sum + rowHeight, 0);
  const space = Math.min(220, spare / (entries.length - 1));
  const top = (spare - space * (entries.length - 1)) / 2;
  const tops = heights.map((_, index) =>
    heights.slice(0, index).reduce((sum, rowHeight) => sum + rowHeight + space, top),
  );
  const placed = entries.map((entry, index): PlacedStep => {
    const middle = (tops[index] ?? 0) + (heights[index] ?? 0) / 2;
    return {
      entry,
      node: { x: index % 2 ? width - size : 0, y: Math.round(middle - size / 2), size },
      text: {
        x: Math.round(size * 1.25),
        y: Math.round(middle - entry.height / 2),
        align: index % 2 ? "end" : "start",
      },
    };
  });
  return {
    placed,
    link: (from, to) => {
      const laneY = (tops[placed.findIndex(({ node }) => node === to)] ?? 0) - space * (space < 70 ? 0.62 : 0.55);
      const start = from.x + size / 2;
      const end = to.x + size / 2;
      const gap = Math.min(CONNECTOR_GAP, space / 8);
      return [
        [start, from.y + size + gap],
        [start, laneY],
        [end, laneY],
        [end, to.y - gap],
      ];
    },
  };
}

interface StepProps {
  step: PlacedStep;
  number: string;
  highlighted: boolean;
  at: number;
}

function Step({ step, number, highlighted, at }: StepProps): ReactElement {
  const { colors, shape } = useStyle();
  const { smallest } = useLayout();
  const motion = useMotion();
  const { node, text, entry } = step;
  const numeral = useFit()(number, "display", { width: node.size, max: Math.max(smallest.label, node.size * 0.56) });
  const nodeBox = {
    width: node.size,
    height: node.size,
    display: "flex",
    alignItems: "center",
    justifyContent: "center",
  };
  const radius = Math.min(node.size / 2, (shape.radius * node.size) / 80);
  const border = !highlighted &&
    shape.panel !== "outline" && {
      boxShadow: `inset 0 0 0 ${shape.stroke}px ${shape.panel === "rule" ? colors.text : colors.line}`,
    };
  return (
    <>
      <Layer
        scale={0.6 + 0.4 * motion.land(at)}
        opacity={motion.progress(at - 0.05, 0.2)}
        style={{ position: "absolute", insetInlineStart: node.x, top: node.y }}
      >
        <Panel tone={highlighted ? "accent" : "surface"} style={{ ...nodeBox, borderRadius: radius, ...border }}>
          <Text fit={numeral} />
        </Panel>
      </Layer>
      <div
        style={{
          position: "absolute",
          top: text.y,
          [text.align === "start" ? "insetInlineStart" : "insetInlineEnd"]: text.x,
          display: "flex",
          flexDirection: "column",
          alignItems: text.align,
          gap: entry.gap,
        }}
      >
        <Text
          fit={entry.title}
          at={at + 0.1}
          align={text.align}
          color={highlighted ? colors.accentText : colors.text}
        />
        <Text fit={entry.detail} at={at + 0.25} align={text.align} color={colors.muted} />
      </div>
    </>
  );
}

interface StepText {
  title: string;
  detail?: string;
}

/** Estimates the lines that the steps take, with the gaps between them, without measuring anything. */
function linesNeeded(steps: StepText[]): number {
  return steps.reduce((sum, { title, detail }) => {
    const textLines = Math.ceil(textLength(title) / 50) + Math.ceil(textLength(detail) / 54);
    return sum + 1.1 + Math.max(1.5, textLines);
  }, -1);
}

/** Stairs in landscape, if the text fits beneath them, and otherwise a road. */
function useDiagram(
  steps: StepText[],
  { width, height }: { width: number; height: number },
): Diagram & { maxWeight: number } {
  const { orientation } = useLayout();
  const count = steps.length;
  const spacing = (width + 40) / count;
  const stairNodeSize = Math.round(Math.min(210, spacing * 0.42, height * 0.28));
  const stairText = useEntries(steps, {
    width: spacing - 40,
    height: height - stairNodeSize * 1.3 - 88,
    max: count > 3 ? 58 : 68,
  });

  // The connectors run in a lane between each row and the next.
  const laneHeight = Math.max(36, Math.min(96, (height / count) * 0.4 - 8));
  const rowsHeight = height - laneHeight * (count - 1);
  const rowHeight = rowsHeight / count;
  const roadNodeSize = Math.round(Math.max(44, Math.min(170, rowHeight * (rowHeight > 110 ? 0.86 : 0.7))));
  const roadText = useEntries(steps, {
    width: width - roadNodeSize * 1.25,
    totalHeight: rowsHeight,
    least: roadNodeSize,
    max: 68,
  });

  if (orientation === "landscape" && stairText.fits)
    return { ...layOutStairs(stairText.entries, spacing, height, stairNodeSize), maxWeight: 6 };
  return { ...layOutRoad(roadText.entries, width, height, roadNodeSize), maxWeight: laneHeight > 60 ? 6 : 3 };
}

export default defineScene({
  description: "Numbered steps joined by arrows that draw on: stairs in landscape, a winding road in portrait.",
  use: "How something works or is done, where each step leads to the next.",
  avoid: "Points in no order: use bullet-list. Dated events: use timeline.",
  holds: "3 or 4 steps, each with a title of up to 3 words and a detail of up to 8.",
  keywords: [
    "steps",
    "process",
    "flow",
    "flowchart",
    "diagram",
    "how it works",
    "workflow",
    "pipeline",
    "tutorial",
    "stages",
    "recipe",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      steps: z
        .array(z.object({ title: z.string().min(1).max(40), detail: z.string().max(90).optional() }))
        .min(2)
        .max(6)
        .describe("In order."),
      highlight: z.string().max(40).optional().describe("The title of the step that matters. The default is the last."),
    })
    .refine(({ steps, ...text }) => linesNeeded(steps) <= linesLeft(text), {
      path: ["steps"],
      message: "There is more text than fits. Shorten the details, drop a step, or drop the subtitle, kicker or source",
    }),
  example: {
    title: "How a repair works",
    emphasis: "repair",
    steps: [
      { title: "Book a slot", detail: "Tell us what is broken" },
      { title: "We collect", detail: "From your door, by bike" },
      { title: "We mend it", detail: "With parts that last" },
      { title: "Back in a day", detail: "And as good as new" },
    ],
  },
  duration: ({ title, subtitle, steps }) =>
    1 + readingTime(title, subtitle, ...steps.flatMap((step) => [step.title, step.detail])),
  moment: 0.9,
  component: ({ steps, highlight, ...text }) => {
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const page = usePage(text, { rtl: isRightToLeft(steps.map(({ title }) => title).join(" ")) });
    const { width } = page.body;
    const count = steps.length;
    const format = useNumberFormat([count]);
    const highlightedStep =
      steps.find(({ title }) => title.trim().toLowerCase() === highlight?.trim().toLowerCase()) ?? steps.at(-1);
    const { placed, link, maxWeight } = useDiagram(steps, page.body);
    const says = steps.map(({ title, detail = "" }) => `${title} ${detail}`);
    const stepAt = (index: number): number =>
      motion.spread(index, count, { from: page.heading.height ? 0.3 : 0, until: 0.72, says });
    return (
      <Page page={page}>
        {placed.map((step, index) => {
          const previous = placed[index - 1];
          const highlighted = steps[index] === highlightedStep;
          const seconds = Math.min(DRAW_SECONDS, Math.max(0.05, stepAt(index) - stepAt(Math.max(0, index - 1))));
          return (
            <div key={index}>
              {previous && (
                <Connector
                  points={link(previous.node, step.node).map(([x, y]) => [page.rtl ? width - x : x, y])}
                  drawn={motion.progress(stepAt(index) - seconds, seconds, Easing.glide)}
                  color={highlighted ? colors.accentText : colors.muted}
                  weight={Math.min(shape.stroke + 2, maxWeight)}
                  bend={shape.radius * 2}
                  arrow
                />
              )}
              <Step step={step} number={format(index + 1)} highlighted={highlighted} at={stepAt(index)} />
            </div>
          );
        })}
      </Page>
    );
  },
});

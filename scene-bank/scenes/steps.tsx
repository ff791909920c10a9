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

/** Lengths run from the side on which reading starts. */
interface Station {
  node: { x: number; y: number; size: number };
  words: { x: number; y: number; align: "start" | "end" };
  entry: FittedEntry;
}

interface Diagram {
  stations: Station[];
  link: (from: Station["node"], to: Station["node"]) => Point[];
}

const DRAW = 0.6;
/** Between a node and the ends of its connectors. */
const CLEAR = 12;

/** Stairs that climb to the last step, with the words beneath each. */
function stairs(entries: FittedEntry[], pitch: number, height: number, size: number): Diagram {
  const tallest = Math.max(...entries.map((entry) => entry.height));
  const grown = Math.round(size * 0.3);
  const climb = Math.max(0, Math.min(height - size - grown - 28 - tallest, 150 * (entries.length - 1)));
  const top = (height - climb - size + grown - 28 - tallest) / 2;
  const stations = entries.map((entry, index): Station => {
    const more = index === entries.length - 1 ? grown : 0;
    const [x, y] = [Math.round(index * pitch), Math.round(top + climb * (1 - index / (entries.length - 1)))];
    return { entry, node: { x, y: y - more, size: size + more }, words: { x, y: y + size + 28, align: "start" } };
  });
  return {
    stations,
    link: (from, to) => {
      const [start, end] = [from.x + from.size + CLEAR, to.x - CLEAR];
      const [low, high, turn] = [from.y + from.size / 2, to.y + to.size / 2, (start + end) / 2];
      return [
        [start, low],
        [turn, low],
        [turn, high],
        [end, high],
      ];
    },
  };
}

/** A road that winds down the frame, with the steps on either side in turn. */
function switchback(entries: FittedEntry[], width: number, height: number, size: number): Diagram {
  const heights = entries.map((entry) => Math.max(size, entry.height));
  const spare = height - heights.reduce((sum, tall) => sum + tall, 0);
  const space = Math.min(220, spare / (entries.length - 1));
  const top = (spare - space * (entries.length - 1)) / 2;
  const tops = heights.map((_, index) => heights.slice(0, index).reduce((sum, tall) => sum + tall + space, top));
  const stations = entries.map((entry, index): Station => {
    const middle = (tops[index] ?? 0) + (heights[index] ?? 0) / 2;
    return {
      entry,
      node: { x: index % 2 ? width - size : 0, y: Math.round(middle - size / 2), size },
      words: {
        x: Math.round(size * 1.25),
        y: Math.round(middle - entry.height / 2),
        align: index % 2 ? "end" : "start",
      },
    };
  });
  return {
    stations,
    link: (from, to) => {
      const lane = (tops[stations.findIndex(({ node }) => node === to)] ?? 0) - space * (space < 70 ? 0.62 : 0.55);
      const [start, end, clear] = [from.x + size / 2, to.x + size / 2, Math.min(CLEAR, space / 8)];
      return [
        [start, from.y + size + clear],
        [start, lane],
        [end, lane],
        [end, to.y - clear],
      ];
    },
  };
}

function Step({
  station,
  number,
  marked,
  at,
}: {
  station: Station;
  number: string;
  marked: boolean;
  at: number;
}): ReactElement {
  const { colors, shape } = useStyle();
  const { smallest } = useLayout();
  const motion = useMotion();
  const { node, words, entry } = station;
  const numeral = useFit()(number, "display", { width: node.size, max: Math.max(smallest.label, node.size * 0.56) });
  const face = { width: node.size, height: node.size, display: "flex", alignItems: "center", justifyContent: "center" };
  const radius = Math.min(node.size / 2, (shape.radius * node.size) / 80);
  const ruled = !marked &&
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
        <Panel tone={marked ? "accent" : "surface"} style={{ ...face, borderRadius: radius, ...ruled }}>
          <Text fit={numeral} />
        </Panel>
      </Layer>
      <div
        style={{
          position: "absolute",
          top: words.y,
          [words.align === "start" ? "insetInlineStart" : "insetInlineEnd"]: words.x,
          display: "flex",
          flexDirection: "column",
          alignItems: words.align,
          gap: entry.gap,
        }}
      >
        <Text fit={entry.title} at={at + 0.1} align={words.align} color={marked ? colors.accentText : colors.text} />
        <Text fit={entry.detail} at={at + 0.25} align={words.align} color={colors.muted} />
      </div>
    </>
  );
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
    .refine(
      ({ steps, ...text }) =>
        steps.reduce(
          (lines, { title, detail }) =>
            lines + 1.1 + Math.max(1.5, Math.ceil(textLength(title) / 50) + Math.ceil(textLength(detail) / 54)),
          -1,
        ) <= linesLeft(text),
      {
        path: ["steps"],
        message:
          "There is more text than fits. Shorten the details, drop a step, or drop the subtitle, kicker or source",
      },
    ),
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
    const { orientation } = useLayout();
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const page = usePage(text, { rtl: isRightToLeft(steps.map(({ title }) => title).join(" ")) });
    const { width, height } = page.body;
    const count = steps.length;
    const number = useNumberFormat([count]);
    const chosen =
      steps.find(({ title }) => title.trim().toLowerCase() === highlight?.trim().toLowerCase()) ?? steps.at(-1);

    const pitch = (width + 40) / count;
    const large = Math.round(Math.min(210, pitch * 0.42, height * 0.28));
    const across = useEntries(steps, {
      width: pitch - 40,
      height: height - large * 1.3 - 88,
      max: count > 3 ? 58 : 68,
    });
    const lane = Math.max(36, Math.min(96, (height / count) * 0.4 - 8));
    const room = height - lane * (count - 1);
    const small = Math.round(Math.max(44, Math.min(170, (room / count) * (room / count > 110 ? 0.86 : 0.7))));
    const down = useEntries(steps, { width: width - small * 1.25, totalHeight: room, least: small, max: 68 });
    const climbs = orientation === "landscape" && across.fits;
    const { stations, link } = climbs
      ? stairs(across.entries, pitch, height, large)
      : switchback(down.entries, width, height, small);
    const says = steps.map(({ title, detail = "" }) => `${title} ${detail}`);
    const dueAt = (index: number): number =>
      motion.spread(index, count, { from: page.heading.height ? 0.3 : 0, until: 0.72, says });
    return (
      <Page page={page}>
        {stations.map((station, index) => {
          const before = stations[index - 1];
          const marked = steps[index] === chosen;
          const length = Math.min(DRAW, Math.max(0.05, dueAt(index) - dueAt(Math.max(0, index - 1))));
          return (
            <div key={index}>
              {before && (
                <Connector
                  points={link(before.node, station.node).map(([x, y]) => [page.rtl ? width - x : x, y])}
                  drawn={motion.progress(dueAt(index) - length, length, Easing.glide)}
                  color={marked ? colors.accentText : colors.muted}
                  weight={Math.min(shape.stroke + 2, climbs || lane > 60 ? 6 : 3)}
                  bend={shape.radius * 2}
                  arrow
                />
              )}
              <Step station={station} number={number(index + 1)} marked={marked} at={dueAt(index)} />
            </div>
          );
        })}
      </Page>
    );
  },
});

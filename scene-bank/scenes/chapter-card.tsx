import type { ReactElement, ReactNode } from "react";
import {
  defineScene,
  Easing,
  Heading,
  headingProps,
  Layer,
  Rule,
  readingTime,
  SafeArea,
  Text,
  useFitAll,
  useHeading,
  useLayout,
  useMotion,
  useStyle,
  useVideoConfig,
  z,
} from "scenewright/scene";

/** A dash for each chapter. The current one is in the accent, and those before it are in the text colour. */
function ChapterTrack({
  number,
  total,
  width,
  rtl,
}: {
  number: number;
  total: number;
  width: number;
  rtl: boolean;
}): ReactNode {
  const { colors } = useStyle();
  const motion = useMotion();
  const segmentWidth = width / Math.max(1, total);
  return Array.from({ length: total }, (_, index) => {
    const current = index + 1 === number;
    return (
      <Rule
        key={index}
        length={Math.round(segmentWidth - Math.min(14, segmentWidth / 4))}
        weight={current ? 16 : 6}
        color={current ? colors.accent : index < number ? colors.text : colors.line}
        rtl={rtl}
        at={current ? 0.9 : 0.3 + motion.stagger(index, total) / 2}
        style={{ position: "absolute", bottom: current ? 0 : 5, insetInlineStart: Math.round(index * segmentWidth) }}
      />
    );
  });
}

/**
 * The block behind the numeral. It starts over most of the frame, and draws back to `restingEdge` to uncover the title.
 * `lean` is how far its slanted edge is displaced from one end to the other.
 */
function AccentBlock({ restingEdge, lean, rtl }: { restingEdge: number; lean: number; rtl: boolean }): ReactElement {
  const { width, height, orientation } = useLayout();
  const { colors } = useStyle();
  const motion = useMotion();
  const beside = orientation === "landscape";
  const edge = restingEdge + ((beside ? width : height) - restingEdge) * (1 - motion.enter(0, 0.9));
  const outline = beside
    ? [
        [0, 0],
        [edge + lean / 2, 0],
        [edge - lean / 2, height],
        [0, height],
      ]
    : [
        [0, 0],
        [width, 0],
        [width, edge - lean / 2],
        [0, edge + lean / 2],
      ];
  const block = outline.map(([x = 0, y = 0]) => `${(rtl ? width - x : x).toFixed(1)}px ${y.toFixed(1)}px`);
  return (
    <Layer
      clip={`polygon(${block.join(", ")})`}
      style={{ position: "absolute", width, height, background: colors.accent }}
    />
  );
}

export default defineScene({
  description: "A giant chapter number that rolls over on a block of the accent, beside the chapter's title.",
  use: "Divides a longer video into parts, lessons or steps. With a total it shows how far along the viewer is.",
  avoid: "The video's own opening: use title-card.",
  holds: "A number, a title of 1 to 6 words and one line beneath.",
  keywords: ["chapter", "section", "divider", "part", "lesson", "episode", "step", "segment", "act", "interstitial"],
  role: "scene",
  artboard: true,
  props: z.object({
    ...headingProps,
    number: z.int().min(0).max(999).describe("The chapter's number."),
    title: z.string().min(1).max(90).describe("The chapter's title."),
    subtitle: z.string().max(120).optional().describe("A smaller line beneath the title."),
    total: z.int().min(2).max(30).optional().describe("How many chapters there are. It draws a track of them."),
  }),
  example: {
    number: 2,
    total: 5,
    kicker: "Chapter",
    title: "Finding the signal",
    subtitle: "What forty interviews told us",
  },
  duration: ({ title, subtitle, kicker }) => Math.max(3, 0.9 + readingTime(title, subtitle, kicker)),
  moment: 0.7,
  component: ({ number, total = 0, ...text }) => {
    const { width, height, safe, orientation, gap, pick } = useLayout();
    const { colors, fonts, shape } = useStyle();
    const { locale } = useVideoConfig();
    const motion = useMotion();
    const beside = orientation === "landscape";
    const numeralSpace = Math.round(
      beside ? safe.width * 0.34 : safe.height * pick({ landscape: 0, portrait: 0.36, square: 0.28 }),
    );
    const lean = Math.round(
      Math.min(beside ? 160 : 70, (beside ? height : width) * Math.tan((shape.slant * Math.PI) / 180)),
    );
    const margin = beside ? 100 : 36;
    const clearance = (beside ? 100 : 48) + lean / 2;
    const offset = numeralSpace + margin + clearance;
    const column = { width: safe.width - (beside ? offset : 0), height: safe.height - (beside ? 0 : offset) };
    const trackHeight = total && 16 + gap(36);
    const heading = useHeading(text, {
      width: column.width,
      height: column.height - trackHeight * (beside ? 2 : 1),
      max: 220,
    });
    const { rtl } = heading;

    const writer = new Intl.NumberFormat(locale, { minimumIntegerDigits: 2 });
    const numeralBox = { width: beside ? numeralSpace : safe.width, height: beside ? safe.height * 0.8 : numeralSpace };
    const numerals = useFitAll()(
      [Math.max(0, number - 1), number].map(writer.format),
      { ...fonts.display, leading: 1 },
      { ...numeralBox, max: 720, min: 1, maxLines: 1 },
    );
    const rolled = number > 0 ? motion.progress(0.2, 0.8, Easing.glide) : 1;
    const numeralHeight = numerals[1]?.height ?? 0;

    const restingEdge = (beside ? safe.x : safe.y) + numeralSpace + margin;
    return (
      <>
        <SafeArea rtl={rtl} style={{ justifyContent: "end", alignItems: "end" }}>
          <div style={{ ...column, position: "relative", display: "flex", alignItems: "center" }}>
            <Heading heading={heading} at={0.25} align="start" style={{ marginBottom: beside ? 0 : trackHeight }} />
            <ChapterTrack number={number} total={total} width={column.width} rtl={rtl} />
          </div>
        </SafeArea>
        <AccentBlock restingEdge={restingEdge} lean={lean} rtl={rtl} />
        <SafeArea rtl={rtl} style={{ justifyContent: beside ? "center" : "start" }}>
          <Layer
            clip={rolled < 1 && { left: -60, right: -60 }}
            style={{ width: numeralBox.width, height: numeralHeight }}
          >
            {numerals.map((fit, index) => (
              <Layer
                key={index}
                aria-hidden={index === 0}
                y={(index - rolled) * numeralHeight}
                opacity={Math.ceil(index ? rolled : 1 - rolled)}
                style={{ position: "absolute", inset: 0, display: "flex", justifyContent: beside ? "center" : "start" }}
              >
                <Text fit={fit} color={colors.onAccent} />
              </Layer>
            ))}
          </Layer>
        </SafeArea>
      </>
    );
  },
});

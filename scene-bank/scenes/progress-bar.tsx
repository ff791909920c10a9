import type { ReactElement } from "react";
import {
  defineScene,
  isRightToLeft,
  Layer,
  mix,
  Plate,
  plateSize,
  readingTime,
  Sequence,
  Text,
  timeProp,
  useCurrentFrame,
  useFit,
  useLayout,
  useMotion,
  useStyle,
  useTime,
  useVideoConfig,
  z,
} from "scenewright/scene";

/** The backing around the track, which keeps it visible on any footage. */
const BACKING = 6;
const PADDING = { x: 26, y: 16 };
/** The bar is full this long before its end, so that it is seen full as it leaves. */
const FULL_EARLY_SECONDS = 0.4;

interface ChapterProps {
  title: string;
  count: string;
  /** How far along the safe area its segment starts. */
  offset: number;
  /** How far its plate is from the top or bottom of the frame. */
  inset: { top: number } | { bottom: number };
  rtl: boolean;
}

function Chapter({ title, count, offset, inset, rtl }: ChapterProps): ReactElement {
  const { safe, smallest } = useLayout();
  const style = useStyle();
  const fit = useFit();
  const size = { max: smallest.body + 4, min: smallest.label + 2, maxLines: 1 };
  const number = fit(count, "label", { ...size, width: 200, tabular: true });
  const name = fit(title, "label", { ...size, width: safe.width - number.width - 2 * PADDING.x - 80 });
  const content = {
    width: number.width + 20 + name.width,
    height: Math.max(number.height, name.height),
    padding: PADDING,
  };
  const chapterX = safe.x + Math.min(offset, safe.width - plateSize(style, content).width);
  return (
    <Plate {...content} rtl={rtl} style={{ position: "absolute", [rtl ? "right" : "left"]: chapterX, ...inset }}>
      <div style={{ display: "flex", alignItems: "center", gap: 20 }}>
        <Text fit={number} at={0.08} out={0.08} color={style.colors.accentText} />
        <Text fit={name} at={0.14} out={0.1} />
      </div>
    </Plate>
  );
}

export default defineScene({
  description:
    'A bar that fills over its own length, with optional named chapters. Give it "end": "end" to last the whole video.',
  use: "Shows how much is left, and which chapter is playing, in tutorials, podcasts and shorts.",
  avoid: "Progress towards a goal: use count-up with a percentage. One chapter's start: use timestamp-marker.",
  holds: "Up to 12 chapters with names of up to 5 words.",
  keywords: ["progress", "timeline", "chapters", "playhead", "scrubber", "time left", "retention", "duration"],
  role: "overlay",
  artboard: true,
  props: z.object({
    chapters: z
      .array(
        z.object({
          title: z.string().min(1).max(48).describe("Shown while it plays."),
          at: timeProp()
            .optional()
            .describe(
              "When it starts: a time from the bar's start, or a scene or marker id. The default is even spacing.",
            ),
        }),
      )
      .max(12)
      .default([])
      .describe("They cut the bar into segments. With none it is a plain line at the edge."),
    edge: z.enum(["bottom", "top"]).default("bottom").describe("The edge that it runs along."),
    thickness: z.number().min(4).max(40).default(14).describe("In pixels at 1080p."),
  }),
  example: { chapters: [{ title: "The route" }, { title: "What to pack" }, { title: "Summit day" }] },
  duration: ({ chapters }) =>
    Math.max(6, chapters.length * Math.max(0, ...chapters.map(({ title }) => 1.6 + readingTime(title)))),
  moment: 0.55,
  component: ({ chapters, edge, thickness }) => {
    const { width, height, safe, portrait } = useLayout();
    const { colors, shape } = useStyle();
    const { durationInFrames, fps } = useVideoConfig();
    const frame = useCurrentFrame();
    const motion = useMotion();
    const fullFrame = Math.max(1, durationInFrames - 1 - Math.min(FULL_EARLY_SECONDS * fps, durationInFrames / 10));
    const starts = chapters
      // A hook in a loop is safe here: the chapters of one overlay never change.
      .map(({ title, at }, index) => ({
        title,
        from: Math.max(0, useTime(at ?? `${(100 * index) / chapters.length}%`)),
      }))
      .sort((one, other) => one.from - other.from);
    const spans = starts
      .map((chapter, index) => ({
        ...chapter,
        to: Math.min(durationInFrames, starts[index + 1]?.from ?? durationInFrames),
      }))
      .filter(({ from, to }) => to > from);
    const rtl = isRightToLeft(chapters[0]?.title ?? "");

    // In portrait, social apps cover the very edge with their controls, so the bar keeps to the safe area.
    const floating = chapters.length > 0 || portrait;
    const backing = floating ? BACKING : 0;
    const margin = floating ? (edge === "top" ? safe.y : height - safe.y - safe.height) : 0;
    const length = floating ? safe.width - 2 * backing : width;
    const positionAt = (at: number): number => Math.round(length * Math.min(1, at / fullFrame));
    const cuts = [...new Set([0, ...spans.map(({ from }) => positionAt(from)), length])];
    const radius = floating ? shape.radius : 0;
    const segments = (background: string): ReactElement[] =>
      cuts.slice(1).map((to, index) => {
        const from = cuts[index] ?? 0;
        const box = {
          insetInlineStart: from,
          width: Math.max(0, to - from - (to < length ? BACKING : 0)),
          height: thickness,
        };
        return <div key={to} style={{ position: "absolute", ...box, borderRadius: radius, background }} />;
      });
    const shown = motion.enter(0, 0.5) * (1 - motion.exit(0, 0.25));
    const chapterInset = margin + thickness + 2 * backing + 12;

    return (
      <>
        <Layer
          dir={rtl ? "rtl" : "ltr"}
          y={(edge === "top" ? -1 : 1) * thickness * (1 - shown)}
          opacity={shown}
          style={{
            position: "absolute",
            [edge]: margin,
            left: floating ? safe.x : 0,
            padding: backing,
            borderRadius: radius && radius + backing,
            background: colors.background,
          }}
        >
          <div style={{ position: "relative", width: length, height: thickness }}>
            {segments(mix(colors.background, colors.text, 0.22))}
            <Layer
              clip={{ [rtl ? "left" : "right"]: length - positionAt(frame) }}
              style={{ position: "absolute", inset: 0 }}
            >
              {segments(colors.accent)}
            </Layer>
          </div>
        </Layer>
        {spans.map(({ title, from, to }, index) => (
          <Sequence key={from} from={from} durationInFrames={to - from}>
            <Chapter
              title={title}
              count={`${index + 1}/${spans.length}`}
              offset={positionAt(from)}
              inset={edge === "top" ? { top: chapterInset } : { bottom: chapterInset }}
              rtl={rtl}
            />
          </Sequence>
        ))}
      </>
    );
  },
});

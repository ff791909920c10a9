import {
  anchored,
  cornerProp,
  defineScene,
  Layer,
  Plate,
  readingTime,
  SafeArea,
  Text,
  useFit,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const PADDING = { x: 36, y: 26 };
/** The scale between the time and the title: its height, and the distance between its ticks. */
const RULER = { height: 26, tick: 14 };

export default defineScene({
  description: "A time and a chapter name in a corner, on either side of a ruler with a playhead.",
  use: "Marks where a chapter or step begins, or the time of day in a vlog.",
  avoid: "Progress through the whole video: use progress-bar. A full-frame break: use title-card.",
  holds: "A time and a name of up to 6 words.",
  keywords: ["timestamp", "timecode", "chapter", "marker", "time", "section", "step", "segment", "clock", "vlog"],
  role: "overlay",
  artboard: true,
  props: z.object({
    time: z.string().min(1).max(12).describe('Shown as written, such as "04:12" or "7:30 am".'),
    title: z.string().max(70).optional().describe("The chapter's name."),
    position: cornerProp.optional().describe("The default is the top corner in which the title starts."),
  }),
  example: { time: "04:12", title: "Packing for the summit" },
  duration: ({ time, title }) => Math.max(4, 1.8 + readingTime(time, title)),
  component: ({ time, title, position }) => {
    const { safe, smallest, gap } = useLayout();
    const { colors, fonts } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const maxTextWidth = Math.min(900, safe.width - 2 * PADDING.x - 64);
    const timeText = fit(
      time,
      { ...fonts.display, leading: 1 },
      { width: maxTextWidth, max: 116, maxLines: 1, tabular: true },
    );
    const name = fit(title, "label", { width: maxTextWidth, max: smallest.body + 10, min: smallest.body, maxLines: 1 });
    const rtl = name.rtl || timeText.rtl;
    const width = Math.min(maxTextWidth, Math.max(timeText.width + 96, name.width));
    const space = gap(14);
    const height = timeText.height + space + RULER.height + (name.height && space + name.height);
    const drawn = motion.enter(0.2, 1.2) * (1 - motion.exit(0.15));
    const ticks = (spacing: number, length: number, color: string): string =>
      `repeating-linear-gradient(to ${rtl ? "left" : "right"}, ${color} 0 2px, transparent 2px ${spacing}px) 0 100% / 100% ${length}px no-repeat`;
    // The playhead comes to rest on the last tick under the time.
    const playheadX = Math.floor(Math.min(timeText.width, width - 6) / RULER.tick) * RULER.tick;
    const end = rtl ? "left" : "right";

    return (
      <SafeArea rtl={rtl} style={anchored(position, rtl, "top")}>
        <Plate width={width} height={height} padding={PADDING} rtl={rtl}>
          <div style={{ display: "flex", flexDirection: "column", alignItems: "start", gap: space }}>
            <Text fit={timeText} at={0.12} out={0.15} by="character" step={0.06} />
            <div style={{ position: "relative", width, height: RULER.height }}>
              {[
                { color: colors.line, reach: width },
                { color: colors.accentText, reach: playheadX },
              ].map(({ color, reach }, index) => (
                <Layer
                  key={index}
                  clip={{ [end]: Math.round(width - reach * drawn) }}
                  opacity={Math.ceil(drawn)}
                  style={{
                    position: "absolute",
                    inset: 0,
                    background: `${ticks(RULER.tick * 5, 20, color)}, ${ticks(RULER.tick, 11, color)}`,
                  }}
                />
              ))}
              <Layer
                x={(rtl ? -playheadX : playheadX) * drawn}
                opacity={Math.min(1, drawn * 4)}
                style={{ position: "absolute", insetInlineStart: -8, bottom: 0 }}
              >
                <svg aria-hidden="true" width={18} height={32} display="block">
                  <path d="M0 0h18v6l-7 7v19H7V13L0 6z" fill={colors.accentText} />
                </svg>
              </Layer>
            </div>
            <Text fit={name} at={0.4} out={0.2} />
          </div>
        </Plate>
      </SafeArea>
    );
  },
});

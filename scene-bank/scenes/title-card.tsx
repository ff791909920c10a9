import {
  defineScene,
  Heading,
  headingProps,
  Plate,
  readingTime,
  SafeArea,
  useHeading,
  useLayout,
  useVideoConfig,
  z,
} from "scenewright/scene";

const JUSTIFY = { top: "start", center: "center", bottom: "end" };

export default defineScene({
  description: "A headline that fills the frame, with an optional kicker above and a line beneath.",
  use: "Openings, chapter heads, single statements and closings. As an overlay it sits on a plate over footage.",
  avoid: "Someone else's words: use quote. One figure: use count-up. A speaker's name: use lower-third.",
  holds: "A title of 2 to 10 words, and a subtitle of up to 15.",
  keywords: [
    "title",
    "headline",
    "heading",
    "intro",
    "opening",
    "chapter",
    "statement",
    "text",
    "kinetic",
    "typography",
  ],
  role: "both",
  artboard: true,
  props: z.object({
    ...headingProps,
    title: z.string().min(1).max(160).describe("The headline. A newline forces a break."),
    reveal: z.enum(["line", "word", "character"]).default("line").describe("What the title comes in by."),
    align: z.enum(["start", "center"]).optional().describe("The default is the style's."),
    position: z.enum(["top", "center", "bottom"]).default("center").describe("Where it sits in the frame."),
  }),
  example: {
    kicker: "Q3 review",
    title: "The quarter we doubled",
    emphasis: "doubled",
    subtitle: "Sales and growth, July to September",
  },
  duration: ({ title, subtitle, kicker, reveal }) =>
    Math.max(3, (reveal === "line" ? 0.6 : 1.1) + readingTime(title, subtitle, kicker)),
  moment: 0.65,
  component: ({ reveal, align, position, ...text }) => {
    const layout = useLayout();
    const { safe, pick } = layout;
    const overlay = useVideoConfig().role !== "scene";
    const padding = pick({ landscape: { x: 72, y: 56 }, portrait: { x: 48, y: 56 }, square: { x: 48, y: 48 } });
    const heading = useHeading(
      text,
      overlay
        ? { width: Math.min(1240, safe.width - 2 * padding.x - 64), height: safe.height * 0.56, max: 150 }
        : { width: safe.width, height: safe.height * 0.9, max: 420 },
    );
    const side = align ?? layout.align;
    const delay = overlay ? 0.15 : 0;
    const words = <Heading heading={heading} by={reveal} align={side} at={delay} out={delay} />;
    return (
      <SafeArea rtl={heading.rtl} style={{ justifyContent: JUSTIFY[position], alignItems: side }}>
        {overlay ? (
          <Plate width={heading.width} height={heading.height} padding={padding} rtl={heading.rtl}>
            {words}
          </Plate>
        ) : (
          words
        )}
      </SafeArea>
    );
  },
});

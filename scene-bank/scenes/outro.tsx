import type { ReactElement } from "react";
import {
  defineScene,
  Easing,
  fileProp,
  Heading,
  headingProps,
  Img,
  Layer,
  Plate,
  plateSize,
  Reveal,
  readingTime,
  SafeArea,
  Text,
  useFit,
  useFitAll,
  useHeading,
  useLayout,
  useLogoBox,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

/** How many times the arrow moves forward and back. */
const NUDGES = 2;

function Arrow({ size, rtl }: { size: number; rtl: boolean }): ReactElement {
  const { colors, fonts, shape } = useStyle();
  const motion = useMotion();
  const direction = rtl ? -1 : 1;
  const nudge = Math.sin(Math.PI * NUDGES * motion.progress(1.5, 1.2, Easing.linear)) ** 2;

  return (
    <Reveal at={0.95} enter="slide" rtl={rtl} x={direction * 16 * nudge} style={{ flex: "none" }}>
      <Layer scaleX={direction}>
        <svg width={size} height={size} viewBox="0 0 24 24" aria-hidden="true" style={{ display: "block" }}>
          <path
            d="M2 12h19M13 4l8 8-8 8"
            fill="none"
            stroke={colors.onAccent}
            strokeWidth={fonts.display.weight / 260}
            strokeLinecap={shape.radius ? "round" : "butt"}
            strokeLinejoin={shape.radius ? "round" : "miter"}
          />
        </svg>
      </Layer>
    </Reveal>
  );
}

export default defineScene({
  description: "A closing call to action over a wide bar with the address to visit, and the logo.",
  use: "The last scene: subscribe, sign up, buy, follow or get in touch.",
  avoid: "The brand alone: use logo-reveal.",
  holds: "A call of 2 to 6 words, one address and up to 3 handles.",
  keywords: [
    "outro",
    "end card",
    "closing",
    "call to action",
    "cta",
    "subscribe",
    "follow",
    "website",
    "url",
    "thanks",
  ],
  role: "scene",
  artboard: true,
  props: z.object({
    title: z.string().min(1).max(80).describe("What the viewer should do."),
    emphasis: headingProps.emphasis,
    subtitle: z.string().max(100).optional().describe("A reason to do it."),
    link: z.string().max(56).optional().describe("The address or handle on the bar."),
    handles: z.array(z.string().min(1).max(30)).max(3).default([]).describe("Other places to find you, in small type."),
    logo: fileProp().optional().describe("The default is the style's logo."),
  }),
  example: {
    title: "Plan your first trail today",
    emphasis: "today",
    subtitle: "Free for walkers, for good",
    link: "ridgeline.example/start",
    handles: ["@ridgeline", "hello@ridgeline.example"],
    logo: "logo.svg",
  },
  duration: ({ title, subtitle, link, handles }) => Math.max(4, 1.5 + readingTime(title, subtitle, link, ...handles)),
  component: ({ link, handles, logo, ...text }) => {
    const { safe, orientation, align, smallest, gap, pick } = useLayout();
    const style = useStyle();
    const { fonts, shape } = style;
    const motion = useMotion();
    const landscape = orientation === "landscape";
    const logoBeside = landscape && align === "start";
    const logoHeight = pick({ landscape: 130, portrait: 200, square: 110 });
    const logoBox = useLogoBox(
      logo,
      logoBeside ? { size: 340, width: 520, height: 420 } : { size: logoHeight * 1.3, width: 620, height: logoHeight },
    );
    const space = gap(pick({ landscape: 40, portrait: 48, square: 26 }));

    const padding = pick({ landscape: { x: 56, y: 34 }, portrait: { x: 36, y: 40 }, square: { x: 36, y: 24 } });
    const arrowSize = landscape ? 84 : 56;
    const barWidth = safe.width - 2 * padding.x;
    const address = useFit()(
      link?.replace(/^https?:\/\//i, "").replace(/\/$/, ""),
      { ...fonts.display, case: "none", leading: 1.2 },
      {
        width: barWidth - arrowSize - (shape.slant ? 104 : 40),
        max: landscape ? 96 : 76,
        min: 2 * smallest.label,
        height: 150,
        maxLines: 1,
      },
    );
    const barHeight = address.height && Math.max(arrowSize, address.height) + 2 * padding.y;
    const { lean } = plateSize(style, { width: barWidth, height: barHeight - 2 * padding.y, padding });
    const handleFits = useFitAll()(handles, "body", {
      width: landscape ? (safe.width - 56 * (handles.length - 1)) / Math.max(1, handles.length) : safe.width,
      max: pick({ landscape: 40, portrait: 42, square: 30 }),
      min: smallest.label + 4,
      maxLines: 1,
    });
    const heights = handleFits.map(({ height }) => height);
    const footerHeight = landscape ? Math.max(0, ...heights) : heights.reduce((sum, height) => sum + height, 0);
    const otherHeight = [barHeight, footerHeight, logoBeside ? 0 : (logoBox?.height ?? 0)].reduce(
      (sum, part) => sum + (part && part + space),
      0,
    );
    const heading = useHeading(text, {
      width: safe.width - (logoBeside && logoBox ? logoBox.width + 90 : 0),
      height: safe.height * 0.98 - otherHeight,
      max: safe.height - otherHeight > 440 ? 260 : 140,
    });
    const { rtl } = heading;
    return (
      <SafeArea rtl={rtl} style={{ justifyContent: "center", alignItems: align, gap: space }}>
        <div
          style={{
            display: "flex",
            flexDirection: logoBeside ? "row-reverse" : "column",
            justifyContent: logoBox ? "space-between" : "start",
            alignItems: logoBeside ? "center" : align,
            gap: space,
            width: safe.width,
          }}
        >
          {logoBox && (
            <Reveal at={logoBeside ? 0.25 : 0} enter="pop" style={{ flex: "none" }}>
              <Img {...logoBox} style={{ display: "block" }} />
            </Reveal>
          )}
          <Heading heading={heading} by="word" />
        </div>
        {barHeight > 0 && (
          <Plate
            width={barWidth - lean}
            height={barHeight - 2 * padding.y}
            padding={padding}
            tone="accent"
            rtl={rtl}
            at={0.55}
          >
            <div style={{ display: "flex", alignItems: "center", justifyContent: "space-between" }}>
              <Text fit={address} at={0.7} />
              <Arrow size={arrowSize} rtl={rtl} />
            </div>
          </Plate>
        )}
        {footerHeight > 0 && (
          <div
            style={{ display: "flex", flexDirection: landscape ? "row" : "column", alignItems: align, columnGap: 56 }}
          >
            {handleFits.map((fit, index) => (
              <Text key={index} fit={fit} at={1.1 + motion.stagger(index)} />
            ))}
          </div>
        )}
      </SafeArea>
    );
  },
});

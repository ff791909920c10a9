import type { ReactElement } from "react";
import {
  defineScene,
  isRightToLeft,
  Page,
  pageProps,
  Reveal,
  Rule,
  readingTime,
  Text,
  textLength,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  usePage,
  useStyle,
  useVideoConfig,
  z,
} from "scenewright/scene";

const MAX_LETTERS = 560;

/** A bullet or a tick, `size` pixels square, in the style's shape. */
function Marker({ tick, size }: { tick: boolean; size: number }): ReactElement {
  const { colors, shape } = useStyle();
  const round = shape.radius > 0;
  return (
    <svg width={size} height={size} viewBox="-10 -10 20 20" aria-hidden="true" style={{ display: "block" }}>
      {tick ? (
        <path
          d="M-8 0l5 5.5 11-12"
          fill="none"
          stroke={colors.accentText}
          strokeWidth={2 + shape.stroke / 4}
          strokeLinecap={round ? "round" : "butt"}
          strokeLinejoin={round ? "round" : "miter"}
        />
      ) : (
        <rect
          x={-4}
          y={-4}
          width={8}
          height={8}
          rx={shape.radius / 5}
          fill={colors.accent}
          transform={`skewX(${-shape.slant})`}
        />
      )}
    </svg>
  );
}

export default defineScene({
  description: "A list whose points come in one by one, beside or beneath a heading.",
  use: "Takeaways, features, an agenda or a checklist.",
  avoid: "Paragraphs, or a single point: use title-card. Figures to compare: use bar-chart.",
  holds: "3 to 5 points of up to 10 words each.",
  keywords: ["list", "bullets", "points", "agenda", "takeaways", "features", "checklist", "summary", "tips"],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      items: z.array(z.string().min(1).max(120)).min(1).max(8).describe("The points, in order."),
      marker: z.enum(["bullet", "number", "check"]).default("bullet").describe("What stands before each point."),
    })
    .refine(
      ({ kicker, title, subtitle, source, items }) =>
        textLength([kicker, title, subtitle, source, ...items].join("")) <= MAX_LETTERS,
      {
        path: ["items"],
        message: `Cut the points and the heading to ${MAX_LETTERS} letters in all, or split the list between two scenes.`,
      },
    ),
  example: {
    title: "What we learned",
    emphasis: "learned",
    items: [
      "Ship small, and ship every day",
      "Talk to five customers a week",
      "Measure before you optimise",
      "Write the decision down",
    ],
    marker: "number",
  },
  duration: ({ kicker, title, subtitle, items }) => 0.8 + readingTime(kicker, title, subtitle, ...items),
  moment: 0.9,
  component: ({ items, marker, ...text }) => {
    const { smallest, gap, pick } = useLayout();
    const { colors, shape } = useStyle();
    const { locale } = useVideoConfig();
    const motion = useMotion();
    const fit = useFit();
    const longestWord = Math.max(...(text.title ?? "").split(/\s/).map(({ length }) => length));
    // The side column is too narrow for a very long word, and leaves too little for a great deal of text.
    const beside = longestWord < 15 && items.join("").length < 480;
    const page = usePage(text, { beside, rtl: isRightToLeft(items.join(" ")) });
    const { width, height } = page.body;
    const count = items.length;

    // A few short words would leave a tall frame half empty.
    const boost = items.every((item) => textLength(item) <= 16)
      ? pick({ landscape: 1.15, portrait: 1.45, square: 1.25 })
      : 1;
    const maxSize = Math.min(
      height / count / 1.7,
      boost * (page.heading.height ? pick({ landscape: 64, portrait: 68, square: 58 }) : 88),
    );
    const indent = Math.round(maxSize * (marker === "number" ? 1.9 : 1.3));
    const ruleWeight = Math.min(shape.stroke, 3);
    const minPadding = gap(Math.min(24, maxSize * 0.25));
    const fits = useFitAll()(items, "body", {
      width: width - indent,
      max: maxSize,
      min: Math.min(maxSize, smallest.body + 16),
      maxLines: pick({ landscape: 1, portrait: 2 }),
      totalHeight: height - count * (2 * minPadding + ruleWeight),
    });
    const spareHeight = height - fits.reduce((sum, item) => sum + item.height + ruleWeight, 0);
    const padding = Math.floor(Math.min(spareHeight / count / 2, gap(maxSize * 0.95)));
    const numeral = new Intl.NumberFormat(locale, { minimumIntegerDigits: 2 });

    return (
      <Page page={page} style={{ justifyContent: page.beside || page.heading.height === 0 ? "center" : "start" }}>
        {fits.map((item, index) => {
          const at = motion.spread(index, count, { from: page.heading.height ? 0.45 : 0, until: 0.7, says: items });
          const number = fit(numeral.format(index + 1), "display", { width: indent, max: item.size, tabular: true });
          const ruled = index > 0 || (!page.beside && page.heading.height > 0);
          return (
            <div key={index}>
              {ruled && (
                <Rule length={width} weight={ruleWeight} rtl={page.rtl} at={0.2 + motion.stagger(index, count)} />
              )}
              <div style={{ display: "flex", paddingBlock: padding }}>
                <div style={{ display: "flex", alignItems: "center", width: indent, height: item.lineHeight }}>
                  {marker === "number" ? (
                    <Text fit={number} at={at} color={colors.accentText} />
                  ) : (
                    <Reveal at={at} distance={item.size / 2} rtl={page.rtl}>
                      <Marker tick={marker === "check"} size={Math.round(item.size * 0.85)} />
                    </Reveal>
                  )}
                </div>
                <Text fit={item} at={at + 0.05} />
              </div>
            </div>
          );
        })}
      </Page>
    );
  },
});

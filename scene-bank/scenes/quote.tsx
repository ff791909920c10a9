import {
  defineScene,
  fontStyle,
  Reveal,
  Rule,
  readingTime,
  SafeArea,
  Text,
  useFit,
  useLayout,
  useStyle,
  z,
} from "scenewright/scene";

/** Matches quotation marks around the whole text. They are removed, because the scene draws its own. */
const QUOTED = /^\s*["“„«「]([^"“”„«»「」]+)["”“»」]\s*$/;

export default defineScene({
  description: "A quotation in large type under a big quotation mark, with who said it.",
  use: "Testimonials, reviews and memorable lines.",
  avoid: "Your own statement: use title-card.",
  holds: "One or two sentences, up to about 30 words.",
  keywords: ["quotation", "testimonial", "review", "saying", "pull quote", "citation", "praise"],
  role: "scene",
  artboard: true,
  props: z.object({
    text: z.string().min(1).max(320).describe("The words, without quotation marks."),
    author: z.string().max(48).optional().describe("Who said it."),
    role: z.string().max(80).optional().describe("Their job, or the work that it comes from."),
    emphasis: z.string().max(200).optional().describe("Words of the text to mark in the style's way."),
  }),
  example: {
    text: "We stopped guessing, and the whole team got its Fridays back.",
    emphasis: "its Fridays back",
    author: "Ines Duarte",
    role: "Operations lead, Harbour & Co",
  },
  duration: ({ text, author, role }) => 1 + readingTime(text, author, role),
  component: ({ text, author, role, emphasis }) => {
    const { safe, orientation, align, smallest, gap, pick } = useLayout();
    const { colors, fonts, shape } = useStyle();
    const fit = useFit();
    const hanging = orientation === "landscape" && align === "start";
    const markSize = pick({ landscape: hanging ? 520 : 340, portrait: 460, square: 320 });
    const markHeight = Math.round(markSize * 0.34);
    const indent = hanging ? 300 : 0;
    const dashSpace = align === "start" ? 96 : 0;
    const width = safe.width - indent;

    const name = fit(author, "label", { width: width - dashSpace, max: 46, min: smallest.body, maxLines: 1 });
    const detail = fit(role, "body", {
      width: width - dashSpace,
      max: smallest.body + 4,
      min: smallest.label + 4,
      maxLines: 1,
    });
    const creditHeight = name.height + detail.height;
    const space = gap(pick({ landscape: 56, portrait: 64, square: 44 }));
    const height = safe.height * 0.94 - (creditHeight && creditHeight + space) - (hanging ? 0 : markHeight + space / 2);
    const quoteText = fit(
      text.replace(QUOTED, "$1"),
      { ...fonts.display, leading: fonts.display.leading + 0.04 },
      { width, height, max: pick({ landscape: 180, portrait: 160 }), min: smallest.body, emphasis },
    );
    const { rtl } = quoteText;
    const creditAt = 0.5 + Math.min(1, quoteText.lines.length * 0.16);

    return (
      <SafeArea rtl={rtl} style={{ justifyContent: "center" }}>
        <div
          style={{
            position: "relative",
            display: "flex",
            flexDirection: "column",
            alignItems: align,
            paddingInlineStart: indent,
          }}
        >
          <Reveal
            aria-hidden="true"
            rtl={rtl}
            style={{
              ...fontStyle(fonts.display, markSize),
              letterSpacing: 0,
              lineHeight: `${Math.round(markSize * 0.78)}px`,
              height: markHeight,
              color: colors.accent,
              ...(hanging
                ? { position: "absolute", insetInlineStart: 0, top: Math.round(quoteText.size * 0.1) }
                : { marginBottom: space / 2 }),
            }}
          >
            {rtl ? "”" : "“"}
          </Reveal>
          <Text fit={quoteText} at={0.05} step={Math.min(0.16, 1 / quoteText.lines.length)} align={align} />
          {creditHeight > 0 && (
            <div style={{ display: "flex", marginTop: space }}>
              {dashSpace > 0 && (
                <Rule
                  length={dashSpace - 28}
                  weight={shape.stroke + 1}
                  color={colors.accent}
                  rtl={rtl}
                  at={creditAt}
                  style={{
                    marginTop: Math.round((name.height ? name : detail).lineHeight / 2) - 2,
                    marginInlineEnd: 28,
                  }}
                />
              )}
              <div style={{ display: "flex", flexDirection: "column", alignItems: align, gap: 4 }}>
                <Text fit={name} at={creditAt + 0.1} align={align} />
                <Text fit={detail} at={creditAt + 0.22} align={align} color={colors.muted} />
              </div>
            </div>
          )}
        </div>
      </SafeArea>
    );
  },
});

import {
  defineScene,
  fileProp,
  Heading,
  headingProps,
  isCutOut,
  Layer,
  readingTime,
  SafeArea,
  Showcase,
  showcaseProps,
  Text,
  useFit,
  useHeading,
  useLayout,
  useStyle,
  z,
} from "scenewright/scene";

/** The margin around a photo in styles whose corners or outlines need room to show. */
const PHOTO_MARGIN = 44;

export default defineScene({
  description: "A picture beside a heading and a few lines. A photo slowly zooms; a cut-out stands on a shape.",
  use: "Introduce a product, a place or a person. Alternate `side` when several follow each other.",
  avoid: "A picture alone: use image. An app or a website: use screenshot.",
  holds: "One picture, a heading of up to 8 words and up to 25 words of text.",
  keywords: [
    "image",
    "photo",
    "picture",
    "text",
    "split",
    "caption",
    "story",
    "product",
    "about",
    "ken burns",
    "illustration",
  ],
  role: "scene",
  artboard: true,
  props: z.object({
    src: fileProp("image").describe("A photo or a cut-out."),
    title: z.string().min(1).max(70).describe("The heading."),
    emphasis: headingProps.emphasis,
    kicker: headingProps.kicker,
    text: z.string().max(180).optional().describe("A sentence or two beneath the heading."),
    side: z
      .enum(["left", "right"])
      .optional()
      .describe("The picture's side in landscape. The default is after the words."),
    ...showcaseProps,
    focus: z
      .object({ x: z.number().min(0).max(1), y: z.number().min(0).max(1) })
      .optional()
      .describe("The point of a photo that stays in view, in fractions of it."),
  }),
  example: {
    src: "photo.jpg",
    kicker: "The ridge trail",
    title: "Five days above the clouds",
    emphasis: "clouds",
    text: "Hut to hut, with your bags sent ahead and dinner waiting.",
    focus: { x: 0.68, y: 0.42 },
  },
  duration: ({ title, kicker, text }) => 1 + readingTime(title, kicker, text),
  component: ({ src, text, side, fit, focus, ...headingText }) => {
    const { width, height, safe, orientation, align, smallest, gap, pick } = useLayout();
    const { colors, shape } = useStyle();
    const landscape = orientation === "landscape";
    const textWidth = landscape ? Math.round(safe.width * 0.45) : safe.width;
    const lengthy = (text?.length ?? 0) > 110;
    const body = useFit()(text, "body", {
      width: textWidth,
      height: safe.height * (landscape ? 0.4 : 0.24),
      max: smallest.body + (lengthy ? 2 : landscape ? 12 : 4),
      min: smallest.label,
    });
    const space = body.height && gap(pick({ landscape: 40, portrait: 28, square: 20 }));
    const heading = useHeading(headingText, {
      width: textWidth,
      height: landscape ? safe.height * 0.94 - body.height - space : safe.height * (headingText.kicker ? 0.29 : 0.22),
      max: pick({ landscape: 160, portrait: 132, square: 100 }),
    });
    const { rtl } = heading;
    const onRight = side ? side === "right" : !rtl;
    const textHeight = heading.height + space + body.height;
    const cutOut = isCutOut(src, fit);
    const bleed = !cutOut && shape.radius < 8 && shape.panel !== "outline";
    const margin = cutOut ? { x: safe.x, y: safe.y } : bleed ? { x: 0, y: 0 } : { x: PHOTO_MARGIN, y: PHOTO_MARGIN };
    const pictureGap = gap(landscape ? 80 : 48);
    const box = landscape
      ? { width: width - safe.x - textWidth - pictureGap - margin.x, height: height - 2 * margin.y }
      : { width: width - 2 * margin.x, height: safe.y + safe.height - textHeight - pictureGap - margin.y };

    const lean = bleed
      ? Math.round(Math.tan((shape.slant * Math.PI) / 180) * (landscape ? box.height : box.width / 2))
      : 0;
    const corners = !landscape
      ? `0px 0px, 100% 0px, 100% ${box.height - lean}px, 0px 100%`
      : onRight
        ? `${lean}px 0px, 100% 0px, 100% 100%, 0px 100%`
        : `0px 0px, 100% 0px, ${box.width - lean}px 100%, 0px 100%`;
    const textAlign = landscape ? "start" : align;
    return (
      <>
        <Layer
          clip={lean > 0 && `polygon(${corners})`}
          style={{ position: "absolute", top: margin.y, [onRight ? "right" : "left"]: margin.x, ...box }}
        >
          <Showcase src={src} fit={fit} focus={focus} bleed={bleed} {...box} />
        </Layer>
        <SafeArea
          rtl={rtl}
          style={{ justifyContent: landscape ? "center" : "end", alignItems: onRight === rtl ? "end" : "start" }}
        >
          <div
            style={{ display: "flex", flexDirection: "column", alignItems: textAlign, gap: space, width: textWidth }}
          >
            <Heading heading={heading} at={0.1} align={textAlign} />
            <Text fit={body} at={0.7} enter="fade" align={textAlign} color={colors.muted} />
          </div>
        </SafeArea>
      </>
    );
  },
});

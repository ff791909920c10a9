import {
  anchored,
  defineScene,
  Plate,
  Rule,
  readingTime,
  SafeArea,
  sideProp,
  Tag,
  Text,
  useFit,
  useLayout,
  useStyle,
  z,
} from "scenewright/scene";

const PADDING = { x: 40, y: 30 };
/** The width taken by the plate's padding and slant, and by the accent rule. */
const DECORATION_WIDTH = 150;

export default defineScene({
  description: "A name and a role on a plate in a lower corner, over whatever is playing.",
  use: "Introduces a speaker, a place or a product in footage.",
  avoid: "Sentences: use title-card as an overlay.",
  holds: "A name of up to 4 words and a role of up to 8.",
  keywords: ["name", "speaker", "chyron", "strap", "nameplate", "interview", "guest", "presenter", "super"],
  role: "overlay",
  artboard: true,
  props: z.object({
    name: z.string().min(1).max(80).describe("The main line."),
    role: z.string().max(140).optional().describe("A job title, a place or a handle."),
    position: sideProp,
  }),
  example: { name: "Amara Okafor", role: "Head of Design, Northwind" },
  duration: ({ name, role }) => Math.max(4, 1.5 + readingTime(name, role)),
  component: ({ name, role, position }) => {
    const { safe, smallest, gap } = useLayout();
    const { colors, shape } = useStyle();
    const fit = useFit();
    const stacked = shape.slant > 0 || shape.panel === "outline";
    const width = Math.min(1200, safe.width - DECORATION_WIDTH);
    const nameText = fit(name, "display", { width, max: stacked ? 96 : 80, min: 56, maxLines: 1 });
    const font = stacked || shape.panel === "rule" ? "label" : "body";
    const roleText = fit(role, font, {
      width,
      max: smallest.body + (font === "body" ? 6 : 0),
      min: smallest.label + 4,
      maxLines: 1,
    });
    const { rtl } = nameText;
    const anchor = anchored(position, rtl);
    const side = anchor.alignItems;

    if (stacked) {
      // The plates lean to the right, so on that side a flush tag would jut out past the corner above it.
      const flushRight = side !== "center" && (side === "end") !== rtl;
      return (
        <SafeArea rtl={rtl} style={anchor}>
          <Plate width={nameText.width} height={nameText.height} padding={{ x: 32, y: 18 }} rtl={rtl}>
            <Text fit={nameText} at={0.12} out={0.12} align={side} />
          </Plate>
          <Tag
            fit={roleText}
            at={0.22}
            out={0.15}
            style={{
              marginTop: shape.slant > 0 ? 0 : -shape.stroke,
              marginInline: shape.slant > 0 && !flushRight ? 0 : 28,
            }}
          />
        </SafeArea>
      );
    }

    const lineGap = roleText.height && gap(10);
    const height = nameText.height + lineGap + roleText.height;
    const align = side === "center" ? side : "start";
    const indent = shape.panel === "fill" && align === "start" ? 34 : 0;
    return (
      <SafeArea rtl={rtl} style={anchor}>
        <Plate width={indent + Math.max(nameText.width, roleText.width)} height={height} padding={PADDING} rtl={rtl}>
          {indent > 0 && (
            <Rule
              vertical
              length={height}
              weight={8}
              color={colors.accent}
              at={0.1}
              out={0.1}
              style={{ position: "absolute", insetInlineStart: -6 }}
            />
          )}
          <div
            style={{
              display: "flex",
              flexDirection: "column",
              alignItems: align,
              gap: lineGap,
              marginInlineStart: indent,
            }}
          >
            <Text fit={nameText} at={0.15} out={0.15} align={align} />
            <Text fit={roleText} at={0.3} out={0.22} align={align} color={colors.muted} />
          </div>
        </Plate>
      </SafeArea>
    );
  },
});

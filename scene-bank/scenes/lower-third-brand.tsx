import {
  anchored,
  defineScene,
  Easing,
  fileProp,
  graphemes,
  Img,
  Layer,
  Panel,
  readingTime,
  SafeArea,
  sideProp,
  Text,
  useAsset,
  useFit,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const PADDING = { x: 36, y: 24 };
const BADGE = 200;

/** Two initials in scripts that have capitals. In the others two letters would read as a word. */
function monogramOf(name: string): string {
  const initials = (name.match(/[\p{L}\p{N}]\S*/gu) ?? [name.trim()]).map((word) => graphemes(word)[0] ?? "");
  const [first = "", ...others] = initials.map((initial) => initial.toUpperCase());
  return /\p{Lu}/u.test(first) ? first + (others.at(-1) ?? "") : first;
}

export default defineScene({
  description: "A lockup of logo, name, role and handle that unrolls from its badge. With no logo it draws a monogram.",
  use: "Introduces a host, a channel, a company or a sponsor, with where to find them.",
  avoid: "A logo that stays: use corner-logo. A guest with no brand: use lower-third.",
  holds: "A name of up to 4 words, a role of up to 6 and one handle.",
  keywords: ["name", "speaker", "logo", "handle", "social", "channel", "host", "creator", "sponsor", "monogram"],
  role: "overlay",
  artboard: true,
  props: z.object({
    name: z.string().min(1).max(60).describe("A person, a channel or a company."),
    role: z.string().max(80).optional().describe("A job title or a tagline."),
    handle: z.string().max(40).optional().describe('Such as "@ridgeline" or a web address.'),
    logo: fileProp().optional().describe("The default is the style's logo, or else the name's initials."),
    position: sideProp,
  }),
  example: { name: "Mika Halloran", role: "Trail guide", handle: "@ridgeline.example", logo: "logo.svg" },
  duration: ({ name, role, handle }) => Math.max(4.5, 2.2 + readingTime(name, role, handle)),
  component: ({ name, role, handle, logo: given, position }) => {
    const { safe, smallest, gap } = useLayout();
    const { colors, fonts, shape, logo: house } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const logo = given ?? house;
    const asset = useAsset(logo);
    // A wordmark gets a wider badge, so that it is not shrunk into a square.
    const aspect = asset?.width && asset.height ? asset.width / asset.height : 1;
    const badgeWidth = Math.round(BADGE * Math.min(1.5, Math.max(1, aspect * 0.7)));
    const round = shape.radius >= 16;

    const room = Math.min(1100, safe.width - badgeWidth - 2 * PADDING.x - 16);
    const small = { width: room, max: smallest.body, min: smallest.label + 2, maxLines: 1 };
    const first = fit(name, "display", { width: room, max: 72, min: 48, maxLines: 1 });
    const second = fit(role, "body", small);
    const address = fit(handle, { ...fonts.label, case: "none", tracking: 0 }, small);
    const initials = fit(logo ? "" : monogramOf(name), "display", { width: BADGE * 0.6, max: 104, maxLines: 1 });
    const { rtl } = first;
    const between = second.width && address.width && 24;
    const inRow = second.width + between + address.width <= room;
    const details = inRow
      ? { width: second.width + between + address.width, height: Math.max(second.height, address.height) }
      : { width: Math.max(second.width, address.width), height: second.height + address.height + 4 };
    const lead = details.height && gap(8);
    const needed = first.height + lead + details.height + 2 * PADDING.y;
    // The band starts under the middle of the badge, or under all of it when it is the taller of the two.
    const tall = needed > BADGE - 8;
    const height = tall ? Math.max(needed, BADGE + 32) : needed;
    const tucked = tall ? badgeWidth + 16 : badgeWidth / 2;
    const reach = Math.max(first.width, details.width) + 2 * PADDING.x + (round && !tall ? 16 : 0);
    const radius = round && !tall ? height / 2 : shape.radius;

    const side = rtl ? -1 : 1;
    const popped = motion.land(0, 0.55) * (1 - motion.exit(0, 0.25));
    const shut = reach * (1 - motion.progress(0.3, 0.65, Easing.glide) * (1 - motion.exit(0.2)));
    const ground = shape.panel === "fill" ? colors.surface : colors.background;
    // The clip lets the shadow out as the band comes to rest.
    const spill = -80 * (1 - shut / reach) ** 40;
    const [start, end] = rtl ? ["right", "left"] : ["left", "right"];
    const inset = Math.round(BADGE * (round ? 0.2 : 0.14));

    return (
      <SafeArea rtl={rtl} style={anchored(position, rtl)}>
        <Layer x={(side * shut) / 2} style={{ display: "flex", alignItems: "center", minHeight: BADGE }}>
          <Layer
            opacity={Math.min(1, (reach - shut) / 24)}
            clip={shut > 0 && { top: spill, bottom: spill, [start]: tall ? spill : -80, [end]: shut + spill, radius }}
            style={{ marginInlineStart: tall ? 0 : tucked }}
          >
            <Panel
              style={{
                width: tucked + reach,
                height,
                background: ground,
                borderRadius: radius,
                ...(tall ? {} : { borderStartStartRadius: 0, borderEndStartRadius: 0 }),
                paddingInlineStart: tucked + PADDING.x,
                display: "flex",
                flexDirection: "column",
                justifyContent: "center",
                alignItems: "start",
                gap: lead,
              }}
            >
              <Text fit={first} at={0.5} out={0.32} />
              <div
                style={{
                  display: "flex",
                  flexDirection: inRow ? "row" : "column",
                  alignItems: inRow ? "center" : "start",
                  gap: inRow ? between : 4,
                }}
              >
                <Text fit={second} at={0.66} out={0.36} color={colors.muted} />
                <Text fit={address} at={0.8} out={0.4} color={colors.accentText} />
              </div>
            </Panel>
          </Layer>
          <Layer
            scale={popped}
            rotate={(1 - popped) * -40 * side}
            opacity={Math.min(1, popped * 3)}
            style={{ position: "absolute", insetInlineStart: tall ? 16 : 0 }}
          >
            <Panel
              tone="accent"
              style={{
                width: badgeWidth,
                height: BADGE,
                display: "grid",
                placeItems: "center",
                borderRadius: round ? BADGE / 2 : shape.radius,
                ...(logo && { background: colors.background }),
                ...(logo && shape.panel !== "outline" && { border: `6px solid ${colors.accent}` }),
              }}
            >
              {logo && (
                <Img
                  src={logo}
                  style={{ width: badgeWidth - 2 * inset, height: BADGE - 2 * inset, objectFit: "contain" }}
                />
              )}
              <Text fit={initials} />
            </Panel>
          </Layer>
        </Layer>
      </SafeArea>
    );
  },
});

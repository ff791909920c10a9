import type { ReactElement } from "react";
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
const BADGE_SIZE = 200;

/** Two initials in scripts that have capitals. In the others two letters would read as a word. */
function monogramOf(name: string): string {
  const initials = (name.match(/[\p{L}\p{N}]\S*/gu) ?? [name.trim()]).map((word) => graphemes(word)[0] ?? "");
  const [first = "", ...others] = initials.map((initial) => initial.toUpperCase());
  return /\p{Lu}/u.test(first) ? first + (others.at(-1) ?? "") : first;
}

/** The logo, or else the name's initials. */
function Badge({
  name,
  logo,
  width,
  round,
}: {
  name: string;
  logo?: string;
  width: number;
  round: boolean;
}): ReactElement {
  const { colors, shape } = useStyle();
  const fit = useFit();
  const initials = fit(logo ? "" : monogramOf(name), "display", { width: BADGE_SIZE * 0.6, max: 104, maxLines: 1 });
  const logoInset = Math.round(BADGE_SIZE * (round ? 0.2 : 0.14));
  return (
    <Panel
      tone="accent"
      style={{
        width,
        height: BADGE_SIZE,
        display: "grid",
        placeItems: "center",
        borderRadius: round ? BADGE_SIZE / 2 : shape.radius,
        ...(logo && { background: colors.background }),
        ...(logo && shape.panel !== "outline" && { border: `6px solid ${colors.accent}` }),
      }}
    >
      {logo && (
        <Img
          src={logo}
          style={{ width: width - 2 * logoInset, height: BADGE_SIZE - 2 * logoInset, objectFit: "contain" }}
        />
      )}
      <Text fit={initials} />
    </Panel>
  );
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
  component: ({ name, role, handle, logo: ownLogo, position }) => {
    const { safe, smallest, gap } = useLayout();
    const { colors, fonts, shape, logo: styleLogo } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const logo = ownLogo ?? styleLogo;
    const asset = useAsset(logo);
    // A wordmark gets a wider badge, so that it is not shrunk into a square.
    const aspect = asset?.width && asset.height ? asset.width / asset.height : 1;
    const badgeWidth = Math.round(BADGE_SIZE * Math.min(1.5, Math.max(1, aspect * 0.7)));
    const round = shape.radius >= 16;

    const maxTextWidth = Math.min(1100, safe.width - badgeWidth - 2 * PADDING.x - 16);
    const small = { width: maxTextWidth, max: smallest.body, min: smallest.label + 2, maxLines: 1 };
    const nameText = fit(name, "display", { width: maxTextWidth, max: 72, min: 48, maxLines: 1 });
    const roleText = fit(role, "body", small);
    const address = fit(handle, { ...fonts.label, case: "none", tracking: 0 }, small);
    const { rtl } = nameText;
    const detailGap = roleText.width && address.width && 24;
    const inRow = roleText.width + detailGap + address.width <= maxTextWidth;
    const details = inRow
      ? { width: roleText.width + detailGap + address.width, height: Math.max(roleText.height, address.height) }
      : { width: Math.max(roleText.width, address.width), height: roleText.height + address.height + 4 };
    const lineGap = details.height && gap(8);
    const textHeight = nameText.height + lineGap + details.height + 2 * PADDING.y;
    // The band starts under the middle of the badge, or under all of it when it is the taller of the two.
    const tallerThanBadge = textHeight > BADGE_SIZE - 8;
    const height = tallerThanBadge ? Math.max(textHeight, BADGE_SIZE + 32) : textHeight;
    const underBadge = tallerThanBadge ? badgeWidth + 16 : badgeWidth / 2;
    const visibleWidth = Math.max(nameText.width, details.width) + 2 * PADDING.x + (round && !tallerThanBadge ? 16 : 0);
    const radius = round && !tallerThanBadge ? height / 2 : shape.radius;

    const direction = rtl ? -1 : 1;
    const popped = motion.land(0, 0.55) * (1 - motion.exit(0, 0.25));
    const hiddenWidth = visibleWidth * (1 - motion.progress(0.3, 0.65, Easing.glide) * (1 - motion.exit(0.2)));
    const background = shape.panel === "fill" ? colors.surface : colors.background;
    // The clip lets the shadow out as the band comes to rest.
    const shadowInset = -80 * (1 - hiddenWidth / visibleWidth) ** 40;
    const start = rtl ? "right" : "left";
    const end = rtl ? "left" : "right";

    return (
      <SafeArea rtl={rtl} style={anchored(position, rtl)}>
        <Layer
          x={(direction * hiddenWidth) / 2}
          style={{ display: "flex", alignItems: "center", minHeight: BADGE_SIZE }}
        >
          <Layer
            opacity={Math.min(1, (visibleWidth - hiddenWidth) / 24)}
            clip={
              hiddenWidth > 0 && {
                top: shadowInset,
                bottom: shadowInset,
                [start]: tallerThanBadge ? shadowInset : -80,
                [end]: hiddenWidth + shadowInset,
                radius,
              }
            }
            style={{ marginInlineStart: tallerThanBadge ? 0 : underBadge }}
          >
            <Panel
              style={{
                width: underBadge + visibleWidth,
                height,
                background,
                borderRadius: radius,
                ...(tallerThanBadge ? {} : { borderStartStartRadius: 0, borderEndStartRadius: 0 }),
                paddingInlineStart: underBadge + PADDING.x,
                display: "flex",
                flexDirection: "column",
                justifyContent: "center",
                alignItems: "start",
                gap: lineGap,
              }}
            >
              <Text fit={nameText} at={0.5} out={0.32} />
              <div
                style={{
                  display: "flex",
                  flexDirection: inRow ? "row" : "column",
                  alignItems: inRow ? "center" : "start",
                  gap: inRow ? detailGap : 4,
                }}
              >
                <Text fit={roleText} at={0.66} out={0.36} color={colors.muted} />
                <Text fit={address} at={0.8} out={0.4} color={colors.accentText} />
              </div>
            </Panel>
          </Layer>
          <Layer
            scale={popped}
            rotate={(1 - popped) * -40 * direction}
            opacity={Math.min(1, popped * 3)}
            style={{ position: "absolute", insetInlineStart: tallerThanBadge ? 16 : 0 }}
          >
            <Badge name={name} logo={logo} width={badgeWidth} round={round} />
          </Layer>
        </Layer>
      </SafeArea>
    );
  },
});

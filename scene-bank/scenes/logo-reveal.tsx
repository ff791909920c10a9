import type { ReactNode } from "react";
import {
  defineScene,
  Easing,
  fileProp,
  Img,
  Layer,
  Rule,
  readingTime,
  SafeArea,
  Text,
  useFit,
  useLayout,
  useLogoBox,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const SHUT_SECONDS = 0.5;
const RAYS = 12;
/** A logo wider than this, for its height, goes above the name. */
const MAX_ASPECT_BESIDE = 1.7;

/** The accent closes on the middle, as an iris in rounded styles and as a blade in square ones, and throws off rays. */
function Shutter({ rayRadius }: { rayRadius: number }): ReactNode {
  const { width, height, safe } = useLayout();
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const open = 1 - motion.progress(0, SHUT_SECONDS, Easing.inOut(Easing.quad));
  const x = width / 2;
  const y = safe.y + safe.height / 2;
  const lean = (height / 2) * Math.tan((shape.slant * Math.PI) / 180);
  const halfWidth = open * width * 0.42;
  const blade = [
    `${x - halfWidth + lean}px 0px`,
    `${x + halfWidth + lean}px 0px`,
    `${x + halfWidth - lean}px ${height}px`,
    `${x - halfWidth - lean}px ${height}px`,
  ];
  const clip =
    shape.radius > 0 ? `circle(${open * Math.max(x, y)}px at ${x}px ${y}px)` : `polygon(${blade.join(", ")})`;
  const flown = motion.enter(SHUT_SECONDS - 0.05, 0.9);
  const rayWidth = shape.stroke + 6;
  return (
    <>
      {Array.from({ length: RAYS }, (_, index) => {
        const angle = (2 * Math.PI * index) / RAYS;
        const distance = rayRadius * (0.8 + flown * (index % 2 ? 0.4 : 0.65));
        return (
          <Layer
            key={index}
            x={Math.cos(angle) * distance}
            y={Math.sin(angle) * distance}
            rotate={(360 * index) / RAYS}
            scaleX={Math.max(0.05, 1 - flown ** 3)}
            opacity={flown > 0 ? Math.min(1, (1 - flown) * 30) : 0}
            style={{
              position: "absolute",
              left: x - 70,
              top: y - rayWidth / 2,
              width: 140,
              height: rayWidth,
              borderRadius: shape.radius,
              background: colors.accent,
            }}
          />
        );
      })}
      <Layer
        clip={clip}
        opacity={Math.ceil(open)}
        style={{ position: "absolute", width, height, background: colors.accent }}
      />
    </>
  );
}

export default defineScene({
  description: "A logo that bursts from a closing shutter, then makes room for the name and a tagline.",
  use: "A brand's opening or closing sting. With no logo, the name is the wordmark.",
  avoid: "An address or a call to action: use outro.",
  holds: "A logo of any shape, a name of 1 to 3 words and a tagline of up to 8.",
  keywords: ["logo", "brand", "ident", "sting", "bumper", "intro", "wordmark", "tagline", "opener", "company"],
  role: "scene",
  artboard: true,
  props: z.object({
    name: z.string().min(1).max(48).describe("The brand's name."),
    logo: fileProp().optional().describe("The default is the style's logo. It must show on the style's background."),
    wordmark: z.boolean().default(true).describe("False leaves the name out, for a logo that already spells it."),
    tagline: z.string().max(110).optional().describe("A line beneath."),
  }),
  example: { name: "Ridgeline", logo: "logo.svg", tagline: "Every trail, in your pocket" },
  duration: ({ name, tagline }) => Math.max(3.5, 1.7 + readingTime(name, tagline)),
  moment: 0.8,
  component: ({ name, logo, wordmark, tagline }) => {
    const { safe, orientation, smallest, gap, pick } = useLayout();
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const logoBox = useLogoBox(logo, {
      size: wordmark ? pick({ landscape: 340, portrait: 420, square: 320 }) : 580,
      width: safe.width * 0.86,
      height: safe.height * (wordmark ? 0.38 : 0.6),
    });
    const beside =
      logoBox !== undefined && orientation === "landscape" && logoBox.width <= logoBox.height * MAX_ASPECT_BESIDE;
    const space = gap(beside ? 64 : 40);
    const taglineText = fit(tagline, "body", {
      width: safe.width * 0.94,
      height: safe.height * 0.17,
      max: pick({ landscape: 64, portrait: 60, square: 52 }),
      min: smallest.body + 6,
      maxLines: 1,
    });
    const taglineSpace = taglineText.height && taglineText.height + 2 * gap(36) + shape.stroke + 2;
    const title = fit(wordmark || !logoBox ? name : undefined, "display", {
      width: safe.width * 0.96 - (beside ? logoBox.width + space : 0),
      height: Math.min(
        logoBox ? 380 : 600,
        safe.height * 0.96 - taglineSpace - (logoBox && !beside ? logoBox.height + space : 0),
      ),
      max: !logoBox ? 400 : beside ? 280 : 200,
      min: smallest.headline,
    });
    const rtl = title.rtl || (title.height === 0 && taglineText.rtl);

    // The logo lands in the middle of the frame, and leaves it only as the words arrive.
    const landed = motion.land(SHUT_SECONDS - 0.15, 0.8);
    const centred = 1 - motion.progress(0.95, 0.7, Easing.glide);
    const offsetX = beside && title.height ? ((rtl ? -1 : 1) * (title.width + space)) / 2 : 0;
    const offsetY = (taglineSpace + (!beside && title.height ? title.height + space : 0)) / 2;
    const nameAt = logoBox ? 1.35 : SHUT_SECONDS - 0.15;
    const taglineAt = title.height ? nameAt + 0.45 : 1.3;
    return (
      <>
        <Shutter rayRadius={logoBox ? Math.min(460, Math.hypot(logoBox.width, logoBox.height) * 0.62) : 420} />
        <SafeArea rtl={rtl} style={{ justifyContent: "center", alignItems: "center", gap: gap(36) }}>
          <div style={{ display: "flex", flexDirection: beside ? "row" : "column", alignItems: "center", gap: space }}>
            {logoBox && (
              <Layer
                x={offsetX * centred}
                y={offsetY * centred}
                scale={Math.max(0.01, landed) * (1 + 0.14 * centred)}
                rotate={beside ? -24 * (1 - landed) : 0}
                opacity={Math.min(1, landed * 3)}
                style={{ flex: "none" }}
              >
                <Img {...logoBox} alt={name} style={{ display: "block" }} />
              </Layer>
            )}
            <Text
              fit={title}
              at={nameAt}
              by={beside ? "line" : "character"}
              enter={beside ? "slide" : undefined}
              align={beside ? "start" : "center"}
            />
          </div>
          {taglineText.height > 0 && (
            <Rule length={120} weight={shape.stroke + 2} color={colors.accent} rtl={rtl} at={taglineAt} />
          )}
          <Text fit={taglineText} at={taglineAt} by="word" align="center" color={colors.muted} />
        </SafeArea>
      </>
    );
  },
});

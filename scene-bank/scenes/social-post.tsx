import type { ReactElement } from "react";
import {
  Avatar,
  Counter,
  defineScene,
  Easing,
  fileProp,
  isRightToLeft,
  Layer,
  measureText,
  Panel,
  Photo,
  Reveal,
  readingTime,
  SafeArea,
  Text,
  useFit,
  useLayout,
  useMotion,
  useNumberFormat,
  useStyle,
  z,
} from "scenewright/scene";

const COUNT = Easing.bezier(0.2, 0.7, 0.2, 1);
const ICONS = {
  likes: "M12 21 3.8 12.6a5.3 5.3 0 0 1 7.5-7.5l.7.7.7-.7a5.3 5.3 0 0 1 7.5 7.5z",
  replies: "M3 4h18v13H11l-5 4v-4H3z",
  shares: "M14 4l8 8-8 8v-5c-6 0-9 1-12 5 0-7 4-11 12-11z",
};
const tally = z.int().min(0).max(999_999_999_999).optional();

interface TallyProps {
  icon: string;
  value: number;
  width: number;
  size: number;
  at: number;
  main: boolean;
}

/** An icon that pops, and its count. */
function Tally({ icon, value, width, size, at, main }: TallyProps): ReactElement {
  const { colors, fonts, shape } = useStyle();
  const motion = useMotion();
  const format = useNumberFormat([value], { compact: value >= 10_000 });
  const font = { ...fonts.display, leading: 1.1, case: fonts.body.case };
  const em = (text: string): number => measureText(text, font, 1, { tabular: true });
  // 0.9M, on the way to 1M, is wider than the final figure.
  const widest = [format(value), format(value * 0.97, value)].reduce((one, other) =>
    em(other) > em(one) ? other : one,
  );
  const fitted = Math.floor(Math.min(size, width / (em(widest) + 1.1)));
  const figure = useFit()(widest, font, { width, max: fitted, min: 1, maxLines: 1, tabular: true });
  const beat = Math.sin(Math.PI * motion.progress(at + 0.3, 0.45));
  const side = Math.round(fitted * 0.82);
  return (
    <div style={{ display: "flex", alignItems: "center", gap: Math.round(fitted * 0.22) }}>
      <Reveal at={at} enter="pop" scale={1 + (main ? 0.25 : 0) * beat}>
        <svg width={side} height={side} viewBox="0 0 24 24" aria-hidden="true" style={{ display: "block" }}>
          <path
            d={icon}
            fill={main ? colors.accent : "none"}
            stroke={main ? colors.accent : colors.muted}
            strokeWidth={1.8}
            strokeLinejoin={shape.radius ? "round" : "bevel"}
          />
        </svg>
      </Reveal>
      <Counter
        fit={figure}
        value={value}
        counted={motion.progress(at, 1.8, COUNT)}
        format={format}
        at={at}
        color={main ? colors.text : colors.muted}
      />
    </div>
  );
}

export default defineScene({
  description: "A social media post in the video's own style, with likes, replies and shares that count up.",
  use: "Shows a reaction, an announcement or a comment, and how far it travelled.",
  avoid: "Words with no post around them: use quote. An exchange: use chat.",
  holds: "A post of up to 35 words, one picture and three counts.",
  keywords: ["social", "post", "tweet", "comment", "viral", "likes", "feed", "reaction", "mention", "social proof"],
  role: "scene",
  artboard: true,
  props: z.object({
    name: z.string().min(1).max(40).describe("Who posted it."),
    text: z.string().min(1).max(280).describe("The post."),
    handle: z.string().max(48).optional().describe('The line under the name, such as "@mika · 2h".'),
    photo: fileProp().optional().describe("The author's picture. The default is their initials."),
    image: fileProp().optional().describe("A picture in the post."),
    emphasis: z.string().max(140).optional().describe("Words of the text to mark in the style's way."),
    likes: tally.describe("Shown with a heart."),
    replies: tally.describe("Shown with a speech bubble."),
    shares: tally.describe("Shown with an arrow."),
  }),
  example: {
    name: "Mika Tanabe",
    handle: "@mikawalks · 2h",
    photo: "person-bob.svg",
    text: "Left the phone in my bag for three days and never once got lost. Best trip in years.",
    emphasis: "never once got lost",
    likes: 24800,
    replies: 612,
    shares: 3104,
  },
  duration: ({ name, text }) => Math.max(4, 1 + readingTime(name, text)),
  moment: 0.75,
  component: ({ name, text, handle, photo, image, emphasis, likes, replies, shares }) => {
    const { safe, orientation, portrait, smallest, gap, pick } = useLayout();
    const { colors, fonts, shape } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const rtl = isRightToLeft(text);
    const tallies = [
      { icon: ICONS.likes, value: likes },
      { icon: ICONS.replies, value: replies },
      { icon: ICONS.shares, value: shares },
    ].flatMap(({ icon, value }) => (value === undefined ? [] : [{ icon, value }]));
    const wide = orientation === "landscape";
    const beside = wide && !image && tallies.length > 0;
    const space = gap(pick({ landscape: 40, portrait: 44, square: 28 }));
    const large = beside ? 140 : pick({ landscape: 96, portrait: 110, square: 76 });
    const rail = 460;
    const card = safe.width - (beside ? rail + 70 : 0);
    const paddingY = pick({ landscape: 56, portrait: 52, square: 40 });
    const paddingX = shape.panel === "rule" ? 0 : paddingY;
    const inner = card - 2 * paddingX;
    const room = safe.height - 2 * paddingY - 12 - (tallies.length && !beside ? large * 1.1 + space : 0);

    const pictureWidth = !image ? 0 : portrait ? inner : Math.round(inner * (wide ? 0.4 : 0.3));
    const column = inner - (image && !portrait ? pictureWidth + space : 0);
    const face = pick({ landscape: 128, portrait: 128, square: 96 });
    const byline = { width: (wide ? column : inner) - face - 28, maxLines: 1 };
    const strong = { ...fonts.body, weight: Math.max(700, fonts.body.weight) };
    const author = fit(name, strong, { ...byline, max: face * 0.4, min: smallest.label + 6 });
    const detail = fit(handle, "body", { ...byline, max: face * 0.3, min: smallest.label + 2 });
    const head = Math.max(face, author.height + detail.height);
    const left = room - head - space;
    const words = fit(text, "body", {
      width: column,
      height: image && portrait ? left * 0.62 : left,
      max: image ? 68 : pick({ landscape: 96, portrait: 100, square: 72 }),
      min: smallest.body,
      emphasis,
    });
    const pictureHeight = Math.floor(portrait ? Math.min(620, left - words.height - space) : wide ? room : left);
    const picture = image && (
      <Reveal at={0.35} rtl={rtl} style={{ flex: "none" }}>
        <Layer clip={{ radius: shape.radius * 0.6 }} style={{ width: pictureWidth, height: pictureHeight }}>
          <Photo src={image} />
        </Layer>
      </Reveal>
    );

    return (
      <SafeArea
        rtl={rtl}
        style={{
          flexDirection: beside ? "row" : "column",
          justifyContent: "center",
          alignItems: "center",
          gap: beside ? 70 : space,
        }}
      >
        <Reveal rtl={rtl} distance={80} style={{ flex: "none" }}>
          <Panel
            style={{
              width: card,
              padding: `${paddingY}px ${paddingX}px`,
              display: "flex",
              justifyContent: "space-between",
              alignItems: "center",
            }}
          >
            <div style={{ display: "flex", flexDirection: "column", gap: space, flex: 1 }}>
              <div style={{ display: "flex", alignItems: "center", gap: 28 }}>
                <Avatar name={name} photo={photo} width={face} />
                <div style={{ display: "flex", flexDirection: "column", alignItems: "start" }}>
                  <Text fit={author} />
                  <Text fit={detail} color={colors.muted} />
                </div>
              </div>
              <div
                style={{
                  display: "flex",
                  flexDirection: portrait ? "column" : "row",
                  justifyContent: "space-between",
                  gap: space,
                }}
              >
                <Text fit={words} at={0.15} />
                {!wide && picture}
              </div>
            </div>
            {wide && picture}
          </Panel>
        </Reveal>
        {tallies.length > 0 && (
          <div
            style={{
              display: "flex",
              flexDirection: beside ? "column" : "row",
              alignItems: beside ? "start" : "center",
              gap: wide && !beside ? 80 : 36,
              width: beside ? rail : inner,
            }}
          >
            {tallies.map((item, index) => (
              <Tally
                key={index}
                {...item}
                main={index === 0}
                size={index ? large * 0.6 : large}
                width={beside ? rail : (inner - 72) * (index ? 0.27 : 0.46)}
                at={0.7 + 2 * motion.stagger(index)}
              />
            ))}
          </div>
        )}
      </SafeArea>
    );
  },
});

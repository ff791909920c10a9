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

const COUNT_EASING = Easing.bezier(0.2, 0.7, 0.2, 1);
const ICONS = {
  likes: "M12 21 3.8 12.6a5.3 5.3 0 0 1 7.5-7.5l.7.7.7-.7a5.3 5.3 0 0 1 7.5 7.5z",
  replies: "M3 4h18v13H11l-5 4v-4H3z",
  shares: "M14 4l8 8-8 8v-5c-6 0-9 1-12 5 0-7 4-11 12-11z",
};
/** Where the counts go in landscape, when the post has no picture. */
const SIDE_COLUMN = { width: 460, gap: 70 };
const countSchema = z.int().min(0).max(999_999_999_999).optional();

interface CountProps {
  icon: string;
  value: number;
  width: number;
  size: number;
  at: number;
  main: boolean;
}

/** An icon that pops, and its count. */
function Count({ icon, value, width, size, at, main }: CountProps): ReactElement {
  const { colors, fonts, shape } = useStyle();
  const motion = useMotion();
  const format = useNumberFormat([value], { compact: value >= 10_000 });
  const font = { ...fonts.display, leading: 1.1, case: fonts.body.case };
  const widthInEm = (text: string): number => measureText(text, font, 1, { tabular: true });
  // 0.9M, on the way to 1M, is wider than the final value.
  const widestText = [format(value), format(value * 0.97, value)].reduce((one, other) =>
    widthInEm(other) > widthInEm(one) ? other : one,
  );
  const fontSize = Math.floor(Math.min(size, width / (widthInEm(widestText) + 1.1)));
  const digits = useFit()(widestText, font, { width, max: fontSize, min: 1, maxLines: 1, tabular: true });
  const pulse = Math.sin(Math.PI * motion.progress(at + 0.3, 0.45));
  const iconSize = Math.round(fontSize * 0.82);
  return (
    <div style={{ display: "flex", alignItems: "center", gap: Math.round(fontSize * 0.22) }}>
      <Reveal at={at} enter="pop" scale={1 + (main ? 0.25 : 0) * pulse}>
        <svg width={iconSize} height={iconSize} viewBox="0 0 24 24" aria-hidden="true" style={{ display: "block" }}>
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
        fit={digits}
        value={value}
        counted={motion.progress(at, 1.8, COUNT_EASING)}
        format={format}
        at={at}
        color={main ? colors.text : colors.muted}
      />
    </div>
  );
}

interface CountsProps {
  counts: { icon: string; value: number }[];
  /** Whether they are in a column beside the post, and not in a row beneath it. */
  beside: boolean;
  rowWidth: number;
  /** Of the first, which is the largest. */
  size: number;
}

function Counts({ counts, beside, rowWidth, size }: CountsProps): ReactElement {
  const landscape = useLayout().orientation === "landscape";
  const motion = useMotion();
  return (
    <div
      style={{
        display: "flex",
        flexDirection: beside ? "column" : "row",
        alignItems: beside ? "start" : "center",
        gap: landscape && !beside ? 80 : 36,
        width: beside ? SIDE_COLUMN.width : rowWidth,
      }}
    >
      {counts.map((count, index) => (
        <Count
          key={index}
          {...count}
          main={index === 0}
          size={index ? size * 0.6 : size}
          width={beside ? SIDE_COLUMN.width : (rowWidth - 72) * (index ? 0.27 : 0.46)}
          at={0.7 + 2 * motion.stagger(index)}
        />
      ))}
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
    likes: countSchema.describe("Shown with a heart."),
    replies: countSchema.describe("Shown with a speech bubble."),
    shares: countSchema.describe("Shown with an arrow."),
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
    const fit = useFit();
    const rtl = isRightToLeft(text);
    const counts = [
      { icon: ICONS.likes, value: likes },
      { icon: ICONS.replies, value: replies },
      { icon: ICONS.shares, value: shares },
    ].flatMap(({ icon, value }) => (value === undefined ? [] : [{ icon, value }]));
    const landscape = orientation === "landscape";
    const countsBeside = landscape && !image && counts.length > 0;
    const space = gap(pick({ landscape: 40, portrait: 44, square: 28 }));
    const countSize = countsBeside ? 140 : pick({ landscape: 96, portrait: 110, square: 76 });
    const cardWidth = safe.width - (countsBeside ? SIDE_COLUMN.width + SIDE_COLUMN.gap : 0);
    const paddingY = pick({ landscape: 56, portrait: 52, square: 40 });
    const paddingX = shape.panel === "rule" ? 0 : paddingY;
    const contentWidth = cardWidth - 2 * paddingX;
    const contentHeight =
      safe.height - 2 * paddingY - 12 - (counts.length && !countsBeside ? countSize * 1.1 + space : 0);

    const pictureWidth = !image ? 0 : portrait ? contentWidth : Math.round(contentWidth * (landscape ? 0.4 : 0.3));
    const textWidth = contentWidth - (image && !portrait ? pictureWidth + space : 0);
    const avatarSize = pick({ landscape: 128, portrait: 128, square: 96 });
    const byline = { width: (landscape ? textWidth : contentWidth) - avatarSize - 28, maxLines: 1 };
    const boldFont = { ...fonts.body, weight: Math.max(700, fonts.body.weight) };
    const author = fit(name, boldFont, { ...byline, max: avatarSize * 0.4, min: smallest.label + 6 });
    const handleText = fit(handle, "body", { ...byline, max: avatarSize * 0.3, min: smallest.label + 2 });
    const headerHeight = Math.max(avatarSize, author.height + handleText.height);
    const bodyHeight = contentHeight - headerHeight - space;
    const body = fit(text, "body", {
      width: textWidth,
      height: image && portrait ? bodyHeight * 0.62 : bodyHeight,
      max: image ? 68 : pick({ landscape: 96, portrait: 100, square: 72 }),
      min: smallest.body,
      emphasis,
    });
    const pictureHeight = Math.floor(
      portrait ? Math.min(620, bodyHeight - body.height - space) : landscape ? contentHeight : bodyHeight,
    );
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
          flexDirection: countsBeside ? "row" : "column",
          justifyContent: "center",
          alignItems: "center",
          gap: countsBeside ? SIDE_COLUMN.gap : space,
        }}
      >
        <Reveal rtl={rtl} distance={80} style={{ flex: "none" }}>
          <Panel
            style={{
              width: cardWidth,
              padding: `${paddingY}px ${paddingX}px`,
              display: "flex",
              justifyContent: "space-between",
              alignItems: "center",
            }}
          >
            <div style={{ display: "flex", flexDirection: "column", gap: space, flex: 1 }}>
              <div style={{ display: "flex", alignItems: "center", gap: 28 }}>
                <Avatar name={name} photo={photo} width={avatarSize} />
                <div style={{ display: "flex", flexDirection: "column", alignItems: "start" }}>
                  <Text fit={author} />
                  <Text fit={handleText} color={colors.muted} />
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
                <Text fit={body} at={0.15} />
                {!landscape && picture}
              </div>
            </div>
            {landscape && picture}
          </Panel>
        </Reveal>
        {counts.length > 0 && <Counts counts={counts} beside={countsBeside} rowWidth={contentWidth} size={countSize} />}
      </SafeArea>
    );
  },
});

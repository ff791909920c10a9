import type { ReactElement } from "react";
import {
  defineScene,
  type FittedText,
  headingProps,
  isRightToLeft,
  Page,
  Panel,
  Reveal,
  readingTime,
  Text,
  textLength,
  useFit,
  useLayout,
  useMotion,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";
import { Icon, iconProp } from "scenewright/scene/icons";

const feature = z.object({
  icon: iconProp(),
  title: z.string().min(1).max(32),
  text: z.string().max(70).optional().describe("One short line about it."),
});

type Feature = z.output<typeof feature>;

interface Cell {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The characters that the features may have between them. Wide ones, as in Japanese, count twice. */
const MOST_TEXT = 400;

function lengthOf(features: Feature[]): number {
  return textLength(features.map(({ title, text = "" }) => title + text).join(""));
}

/** Rows of one or two cells, whose joints are staggered like brickwork. */
function brickwork(count: number, area: Cell, gap: number, split: number): Cell[] {
  const rows = count <= 2 ? count : Math.ceil(count / 2);
  const height = Math.floor((area.height - gap * (rows - 1)) / rows);
  const singles = 2 * rows - count;
  return Array.from({ length: rows }).flatMap((_, row) => {
    const y = area.y + row * (height + gap);
    if (row < singles) return [{ ...area, y, height }];
    const width = Math.round((area.width - gap) * (row % 2 ? 1 - split : split));
    return [
      { x: area.x, y, width, height },
      { x: area.x + width + gap, y, width: area.width - width - gap, height },
    ];
  });
}

interface Setting {
  cell: Cell;
  icon: string;
  iconSize: number;
  /** The icon is above the words, and not beside them. */
  upright: boolean;
  padding: number;
  title: FittedText;
  text: FittedText;
}

function Tile({ setting, lead, at, rtl }: { setting: Setting; lead: boolean; at: number; rtl: boolean }): ReactElement {
  const { colors, shape } = useStyle();
  const { cell, icon, iconSize, upright, padding, title, text } = setting;
  const { x, y, width, height } = cell;
  const ruled = !lead && shape.panel === "rule";
  return (
    <Reveal at={at} rtl={rtl} style={{ position: "absolute", insetInlineStart: x, top: y, width, height }}>
      <Panel
        tone={lead ? "accent" : "surface"}
        style={{
          display: "flex",
          flexDirection: upright ? "column" : "row",
          justifyContent: upright && !ruled ? "space-between" : "start",
          alignItems: upright ? "start" : "center",
          gap: Math.round(padding * 0.7),
          height,
          padding,
          paddingInline: ruled ? 0 : padding,
        }}
      >
        <Reveal at={at + 0.12} enter="pop" distance={0}>
          <Icon name={icon} size={iconSize} color={lead ? colors.onAccent : colors.accentText} />
        </Reveal>
        <div style={{ display: "flex", flexDirection: "column", alignItems: "start", gap: Math.round(title.size / 6) }}>
          <Text fit={title} at={at + 0.12} />
          <Text fit={text} at={at + 0.3} enter="fade" color={lead ? colors.onAccent : colors.muted} />
        </div>
      </Panel>
    </Reveal>
  );
}

export default defineScene({
  description: "Features with icons on a bento of unequal tiles, led by one large tile in the accent colour.",
  use: "What a product or service offers: features, benefits or values.",
  avoid: "Figures: use spec-badges. Points with no natural icon: use bullet-list.",
  holds: "3 to 5 features, each a title of up to 4 words and a line of up to 8.",
  keywords: [
    "features",
    "benefits",
    "icons",
    "grid",
    "bento",
    "highlights",
    "services",
    "capabilities",
    "why us",
    "selling points",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      features: z.array(feature).min(2).max(6).describe("The most important first: it gets the large tile."),
      title: z.string().max(48).optional().describe("A heading."),
      emphasis: headingProps.emphasis,
    })
    .refine(({ features }) => lengthOf(features) <= MOST_TEXT, {
      path: ["features"],
      error: `The features hold ${MOST_TEXT} characters in all, or half that in Chinese, Japanese or Korean. Shorten their text, or drop one.`,
    }),
  example: {
    title: "Why teams switch",
    emphasis: "switch",
    features: [
      { icon: "zap", title: "Live in five minutes", text: "Import everything with one click" },
      { icon: "shield-check", title: "Private by default", text: "Encrypted end to end" },
      { icon: "wifi-off", title: "Works offline", text: "Syncs when you land" },
      { icon: "puzzle", title: "200 add-ons", text: "Or build your own" },
      { icon: "users", title: "Free for guests", text: "Invite every client" },
    ],
  },
  duration: ({ title, features }) => 1 + readingTime(title, ...features.flatMap((each) => [each.title, each.text])),
  moment: 0.9,
  component: ({ features, ...heading }) => {
    const { orientation, smallest, gap } = useLayout();
    const { shape } = useStyle();
    const motion = useMotion();
    const says = features.map(({ title, text = "" }) => `${title} ${text}`);
    const fit = useFit();
    const page = usePage(heading, { rtl: isRightToLeft(features.map(({ title }) => title).join(" ")) });
    const { width, height } = page.body;
    const wide = orientation === "landscape";
    const dense = lengthOf(features) > 260;
    const joint = gap(dense ? 14 : shape.panel === "rule" ? 38 : 22);
    const others = features.length - 1;
    const leadCell = wide
      ? { x: 0, y: 0, width: Math.round(width * (others > 2 ? 0.35 : 0.48)), height }
      : { x: 0, y: 0, width, height: Math.round(height * (others > 4 ? 0.24 : others > 2 ? 0.32 : 0.44)) };
    const [x, y] = wide ? [leadCell.width + joint, 0] : [0, leadCell.height + joint];
    const cells = brickwork(others, { x, y, width: width - x, height: height - y }, joint, dense ? 0.5 : 0.56);

    const least = Math.min(...cells.map((cell) => Math.min(cell.height, cell.width * 0.7)));
    const set = ({ icon, title, text }: Feature, cell: Cell, largest: number, iconSize: number): Setting => {
      const padding = Math.round(Math.min(dense ? 20 : 48, cell.height * 0.11, cell === leadCell ? 48 : least * 0.13));
      const upright = cell.width < cell.height * (dense ? 1.3 : 2.1);
      const taken = iconSize + Math.round(padding * 0.7);
      const across = cell.width - 2 * padding - (upright ? 0 : taken);
      const down = cell.height - 2 * padding - (upright ? taken : 0);
      const small = fit(text, "body", {
        width: across,
        max: Math.max(smallest.label, Math.min(44, largest * 0.66)),
        min: smallest.label,
        maxLines: 2,
      });
      const large = fit(title, "display", {
        width: across,
        height: down - small.height - largest / 6,
        max: largest,
        min: smallest.label + 4,
      });
      return { cell, icon, iconSize, upright, padding, title: large, text: small };
    };

    const setRest = (largest: number): Setting[] =>
      cells.flatMap((cell, index) => {
        const each = features[index + 1];
        return each
          ? [set(each, cell, largest, Math.round(Math.min(120, Math.max(44, least * (dense ? 0.2 : 0.27)))))]
          : [];
      });
    // The small tiles share one size of type: the largest at which none of their titles has to shrink.
    let size = Math.round(Math.min(76, least * 0.21 + 4));
    while (size > smallest.label && setRest(size).some(({ title }) => title.size < size))
      size = Math.max(smallest.label, size - 2);
    const leadIcon = Math.round(Math.min(260, leadCell.height * (wide ? 0.32 : 0.56)));
    const settings = [
      ...features
        .slice(0, 1)
        .map((first) => set(first, leadCell, wide ? 116 : Math.min(104, leadCell.height * 0.3), leadIcon)),
      ...setRest(size),
    ];

    return (
      <Page page={page}>
        {settings.map((setting, index) => (
          <Tile
            key={index}
            setting={setting}
            lead={index === 0}
            at={motion.spread(index, settings.length, { from: page.heading.height ? 0.2 : 0, until: 0.55, says })}
            rtl={page.rtl}
          />
        ))}
      </Page>
    );
  },
});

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

const featureSchema = z.object({
  icon: iconProp(),
  title: z.string().min(1).max(32),
  text: z.string().max(70).optional().describe("One short line about it."),
});

type Feature = z.output<typeof featureSchema>;

interface Cell {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The characters that the features may have between them. Wide ones, as in Japanese, count twice. */
const MAX_CHARACTERS = 400;

function characterCount(features: Feature[]): number {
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

interface TileLayout {
  cell: Cell;
  icon: string;
  iconSize: number;
  /** The icon is above the words, and not beside them. */
  stacked: boolean;
  padding: number;
  title: FittedText;
  text: FittedText;
}

function Tile({ tile, lead, at, rtl }: { tile: TileLayout; lead: boolean; at: number; rtl: boolean }): ReactElement {
  const { colors, shape } = useStyle();
  const { cell, icon, iconSize, stacked, padding, title, text } = tile;
  const { x, y, width, height } = cell;
  const ruled = !lead && shape.panel === "rule";
  return (
    <Reveal at={at} rtl={rtl} style={{ position: "absolute", insetInlineStart: x, top: y, width, height }}>
      <Panel
        tone={lead ? "accent" : "surface"}
        style={{
          display: "flex",
          flexDirection: stacked ? "column" : "row",
          justifyContent: stacked && !ruled ? "space-between" : "start",
          alignItems: stacked ? "start" : "center",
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

/** The first feature gets a large tile, and the others share what is left of `box`. */
function useTiles(features: Feature[], { width, height }: { width: number; height: number }): TileLayout[] {
  const { orientation, smallest, gap } = useLayout();
  const { shape } = useStyle();
  const fit = useFit();
  const landscape = orientation === "landscape";
  const dense = characterCount(features) > 260;
  const cellGap = gap(dense ? 14 : shape.panel === "rule" ? 38 : 22);
  const otherCount = features.length - 1;
  const leadCell = landscape
    ? { x: 0, y: 0, width: Math.round(width * (otherCount > 2 ? 0.35 : 0.48)), height }
    : { x: 0, y: 0, width, height: Math.round(height * (otherCount > 4 ? 0.24 : otherCount > 2 ? 0.32 : 0.44)) };
  const x = landscape ? leadCell.width + cellGap : 0;
  const y = landscape ? 0 : leadCell.height + cellGap;
  const cells = brickwork(otherCount, { x, y, width: width - x, height: height - y }, cellGap, dense ? 0.5 : 0.56);

  const minCellSize = Math.min(...cells.map((cell) => Math.min(cell.height, cell.width * 0.7)));
  const layOutTile = (
    { icon, title, text }: Feature,
    cell: Cell,
    maxTitleSize: number,
    iconSize: number,
  ): TileLayout => {
    const padding = Math.round(
      Math.min(dense ? 20 : 48, cell.height * 0.11, cell === leadCell ? 48 : minCellSize * 0.13),
    );
    const stacked = cell.width < cell.height * (dense ? 1.3 : 2.1);
    const iconSpace = iconSize + Math.round(padding * 0.7);
    const textWidth = cell.width - 2 * padding - (stacked ? 0 : iconSpace);
    const textHeight = cell.height - 2 * padding - (stacked ? iconSpace : 0);
    const fittedText = fit(text, "body", {
      width: textWidth,
      max: Math.max(smallest.label, Math.min(44, maxTitleSize * 0.66)),
      min: smallest.label,
      maxLines: 2,
    });
    const fittedTitle = fit(title, "display", {
      width: textWidth,
      height: textHeight - fittedText.height - maxTitleSize / 6,
      max: maxTitleSize,
      min: smallest.label + 4,
    });
    return { cell, icon, iconSize, stacked, padding, title: fittedTitle, text: fittedText };
  };

  const smallIcon = Math.round(Math.min(120, Math.max(44, minCellSize * (dense ? 0.2 : 0.27))));
  const layOutOthers = (maxTitleSize: number): TileLayout[] =>
    cells.flatMap((cell, index) => {
      const feature = features[index + 1];
      return feature ? [layOutTile(feature, cell, maxTitleSize, smallIcon)] : [];
    });
  // The small tiles share one size of type: the largest at which none of their titles has to shrink.
  let size = Math.round(Math.min(76, minCellSize * 0.21 + 4));
  while (size > smallest.label && layOutOthers(size).some(({ title }) => title.size < size))
    size = Math.max(smallest.label, size - 2);
  const leadIcon = Math.round(Math.min(260, leadCell.height * (landscape ? 0.32 : 0.56)));
  return [
    ...features
      .slice(0, 1)
      .map((first) => layOutTile(first, leadCell, landscape ? 116 : Math.min(104, leadCell.height * 0.3), leadIcon)),
    ...layOutOthers(size),
  ];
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
      features: z.array(featureSchema).min(2).max(6).describe("The most important first: it gets the large tile."),
      title: z.string().max(48).optional().describe("A heading."),
      emphasis: headingProps.emphasis,
    })
    .refine(({ features }) => characterCount(features) <= MAX_CHARACTERS, {
      path: ["features"],
      error: `The features hold ${MAX_CHARACTERS} characters in all, or half that in Chinese, Japanese or Korean. Shorten their text, or drop one.`,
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
  duration: ({ title, features }) =>
    1 + readingTime(title, ...features.flatMap((feature) => [feature.title, feature.text])),
  moment: 0.9,
  component: ({ features, ...heading }) => {
    const motion = useMotion();
    const says = features.map(({ title, text = "" }) => `${title} ${text}`);
    const page = usePage(heading, { rtl: isRightToLeft(features.map(({ title }) => title).join(" ")) });
    const tiles = useTiles(features, page.body);
    return (
      <Page page={page}>
        {tiles.map((tile, index) => (
          <Tile
            key={index}
            tile={tile}
            lead={index === 0}
            at={motion.spread(index, tiles.length, { from: page.heading.height ? 0.2 : 0, until: 0.55, says })}
            rtl={page.rtl}
          />
        ))}
      </Page>
    );
  },
});

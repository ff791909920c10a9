import type { CSSProperties, ReactElement, ReactNode } from "react";
import {
  Bar,
  defineScene,
  type FittedText,
  fileProp,
  headingProps,
  isCutOut,
  isRightToLeft,
  Layer,
  Page,
  Podium,
  Reveal,
  Rule,
  readingTime,
  Showcase,
  showcaseProps,
  Tag,
  Text,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useNumberFormat,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";
import { Icon } from "scenewright/scene/icons";

const SIDES = ["a", "b"] as const;
type Side = (typeof SIDES)[number];

const rivalSchema = z.object({
  name: z.string().min(1).max(24),
  image: fileProp("image").optional().describe("Best as a cut-out."),
});
const cellSchema = z
  .union([z.number(), z.boolean(), z.string().min(1).max(20)])
  .describe("A number, which gets a bar; true or false, for a tick or a cross; or a few words.");
const rowSchema = z.object({
  label: z.string().min(1).max(20).describe("What is compared."),
  a: cellSchema,
  b: cellSchema,
  prefix: z.string().max(3).optional().describe('Before each number, such as "$".'),
  unit: z.string().max(6).optional().describe('After each number, such as " h".'),
  winner: z.enum(SIDES).optional().describe("Who takes this row. A tick beats a cross without being told."),
});

type Row = z.output<typeof rowSchema>;

const CENTRED: CSSProperties = { display: "flex", flexDirection: "column", alignItems: "center" };
const GUTTER = 28;

function useValueTexts({ a, b, prefix, unit }: Row): string[] {
  const format = useNumberFormat(
    [a, b].filter((value) => typeof value === "number"),
    { prefix, unit },
  );
  return [a, b].map((value) => (typeof value === "number" ? format(value) : typeof value === "string" ? value : ""));
}

interface ComparisonRowProps {
  row: Row;
  label: FittedText | undefined;
  values: FittedText[];
  box: { width: number; height: number; size: number };
  /** The label goes above the values, and not between them. */
  stacked: boolean;
  at: number;
  rtl: boolean;
}

/** One row: two values that face each other, over bars that grow apart from the middle. */
function ComparisonRow({ row, label, values, box, stacked, at, rtl }: ComparisonRowProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const { a, b } = row;
  const winner = row.winner ?? (a === true && b === false ? "a" : a === false && b === true ? "b" : undefined);
  const maxValue = typeof a === "number" && typeof b === "number" && Math.min(a, b) >= 0 ? Math.max(a, b) : 0;
  const halfWidth = Math.floor((box.width - 12) / 2);
  const thickness = box.height < 110 ? 6 : shape.panel === "outline" ? 12 + 2 * shape.stroke : 12;
  const value = (side: Side, index: number): ReactNode => {
    const cellValue = row[side];
    const text = values[index];
    const color = winner === side ? colors.accentText : winner ? colors.muted : colors.text;
    if (typeof cellValue !== "boolean")
      return text && <Text fit={text} at={at + 0.1} align={index ? "end" : "start"} color={color} />;
    return (
      <Reveal at={at + 0.1} enter="pop" distance={0}>
        <Icon name={cellValue ? "check" : "x"} size={Math.max(40, box.size)} color={color} />
      </Reveal>
    );
  };
  const caption = label && <Text fit={label} at={at} enter="fade" align="center" color={colors.muted} />;
  return (
    <div style={{ ...CENTRED, justifyContent: "end", width: box.width, height: box.height }}>
      {stacked && caption}
      <div
        style={{ display: "flex", alignItems: "center", width: box.width, paddingBottom: box.height < 130 ? 4 : 12 }}
      >
        <div style={{ display: "flex", flex: 1 }}>{value("a", 0)}</div>
        {!stacked && caption}
        <div style={{ display: "flex", flex: 1, justifyContent: "end" }}>{value("b", 1)}</div>
      </div>
      <div style={{ position: "relative", display: "flex", flex: "none", alignItems: "center", height: thickness }}>
        <Rule length={box.width} weight={2} rtl={rtl} at={Math.min(at, 0.3)} />
        {SIDES.map((side, index) => {
          const length = maxValue > 0 ? (halfWidth * Number(row[side])) / maxValue : winner === side ? halfWidth : 0;
          return (
            <Bar
              key={side}
              length={length}
              thickness={thickness}
              grown={motion.enter(at + 0.1, 1)}
              direction={(index === 0) === rtl ? "right" : "left"}
              color={winner === side ? colors.accent : winner ? colors.line : colors.muted}
              style={{ position: "absolute", [index ? "insetInlineStart" : "insetInlineEnd"]: box.width - halfWidth }}
            />
          );
        })}
      </div>
    </div>
  );
}

interface RivalLayout {
  width: number;
  /** 0 when the pictures are left out. */
  pictureHeight: number;
  names: FittedText[];
  nameHeight: number;
  winnerTag: FittedText;
  tagHeight: number;
}

interface Arrangement {
  width: number;
  height: number;
  hasPictures: boolean;
  /** Whether the rivals stand on each side of the table, and not above it. */
  flanking: boolean;
}

function useRivalLayout(
  rivalNames: string[],
  tagText: string | undefined,
  rowCount: number,
  arrangement: Arrangement,
): RivalLayout {
  const { portrait, smallest, pick } = useLayout();
  const fitAll = useFitAll();
  const { height, hasPictures, flanking } = arrangement;
  const width = flanking ? 420 : Math.floor(arrangement.width / 2) - 50;
  const winnerTag = useFit()(tagText, "label", {
    width: width - 44,
    max: smallest.label + 12,
    min: smallest.label,
    maxLines: 1,
  });
  const tagHeight = winnerTag.height && Math.round(winnerTag.height + winnerTag.size / 2 + 10);
  // A crowded table takes the room that small pictures would have had.
  const spareHeight = height - rowCount * pick({ landscape: 88, portrait: 128, square: 88 }) - tagHeight;
  const names = fitAll(rivalNames, "display", {
    width,
    height: flanking ? 160 : Math.max(84, Math.min(170, spareHeight * 0.3)),
    max: hasPictures ? 84 : 150,
    min: 36,
  });
  const nameHeight = Math.max(...names.map((name) => name.height));
  const availableHeight = flanking
    ? Math.min(540, height - nameHeight - tagHeight - 30)
    : Math.min(portrait ? 460 : 300, spareHeight - nameHeight - 30);
  const pictureHeight = hasPictures && availableHeight >= 70 ? availableHeight : 0;
  return { width, pictureHeight, names, nameHeight, winnerTag, tagHeight };
}

interface RivalProps {
  side: Side;
  image?: string;
  fit: z.output<typeof showcaseProps.fit>;
  layout: RivalLayout;
  winner?: Side;
  winnerAt: number;
}

/** A picture, a name and, for the winner, a tag. The loser's picture shrinks. */
function Rival({ side, image, fit, layout, winner, winnerAt }: RivalProps): ReactElement {
  const { colors } = useStyle();
  const motion = useMotion();
  const { width, pictureHeight, nameHeight, winnerTag, tagHeight } = layout;
  const index = SIDES.indexOf(side);
  const name = layout.names[index];
  const won = side === winner;
  const align = pictureHeight ? "center" : index ? "end" : "start";
  const lost = winner && !won ? motion.enter(winnerAt) : 0;
  return (
    <div style={{ ...CENTRED, alignItems: align, justifyContent: "end", flex: "none", width }}>
      {image && pictureHeight > 0 && (
        <Layer scale={1 - 0.12 * lost} origin="50% 100%" style={{ marginBottom: 16 }}>
          {isCutOut(image, fit) && (
            <Podium width={width} height={pictureHeight} grown={motion.land(0)} color={colors.surface} />
          )}
          {isCutOut(image, fit) && won && <Podium width={width} height={pictureHeight} grown={motion.land(winnerAt)} />}
          <Showcase src={image} fit={fit} width={width} height={pictureHeight} podium={false} at={index * 0.12} />
        </Layer>
      )}
      <div style={{ display: "flex", alignItems: "center", height: nameHeight }}>
        {name && <Text fit={name} at={index * 0.12} align={align} />}
      </div>
      <div style={{ display: "flex", alignItems: "end", height: tagHeight }}>
        {won && <Tag fit={winnerTag} at={winnerAt} />}
      </div>
    </div>
  );
}

interface ComparisonTableProps {
  rows: Row[];
  tableWidth: number;
  rowHeight: number;
  arrangement: Arrangement;
  rowAt: (index: number) => number;
  rtl: boolean;
}

function ComparisonTable({ rows, tableWidth, rowHeight, arrangement, rowAt, rtl }: ComparisonTableProps): ReactElement {
  const { portrait, smallest } = useLayout();
  const { fonts } = useStyle();
  const fitAll = useFitAll();
  const { hasPictures, flanking } = arrangement;
  const texts = rows.flatMap(useValueTexts);
  const hasLongText = [...texts, ...rows.map(({ label }) => label)].some(({ length }) => length > 10);
  const stacked = (portrait || flanking) && hasLongText && rowHeight >= 112;
  const labels = fitAll(
    rows.map(({ label }) => label),
    "body",
    {
      width: stacked ? tableWidth : tableWidth * 0.3,
      max: stacked ? smallest.label + 2 : smallest.body + 4,
      min: smallest.label,
      maxLines: 1,
    },
  );
  const labelWidth = Math.max(...labels.map((label) => label.width));
  const labelHeight = Math.max(...labels.map((label) => label.height));
  const cellWidth = stacked ? (tableWidth - GUTTER) / 2 : (tableWidth - labelWidth) / 2 - GUTTER / 2;
  const valueHeight = rowHeight - (rowHeight < 110 ? 14 : 30) - (stacked ? labelHeight - 14 : 0);
  const values = fitAll(
    texts,
    { ...fonts.display, case: "none" },
    {
      width: cellWidth,
      height: valueHeight,
      max: Math.min(hasPictures ? 80 : 100, rowHeight * 0.56),
      min: smallest.label + 4,
      maxLines: 1,
    },
  );
  const box = { width: tableWidth, height: rowHeight, size: values[0]?.size ?? 0 };
  return (
    <div>
      {rows.map((row, index) => (
        <ComparisonRow
          key={index}
          row={row}
          label={labels[index]}
          values={values.slice(2 * index, 2 * index + 2)}
          box={box}
          stacked={stacked}
          at={rowAt(index)}
          rtl={rtl}
        />
      ))}
    </div>
  );
}

export default defineScene({
  description: "Two products or options head to head, row by row, and then the winner.",
  use: "Compare two phones, plans, tools or approaches: A versus B.",
  avoid: "Three or more things: use bar-chart. The good and bad of one thing: use pros-cons.",
  holds: "Two names, and 3 to 5 rows of short values.",
  keywords: [
    "compare",
    "versus",
    "vs",
    "two",
    "head to head",
    "side by side",
    "winner",
    "phones",
    "products",
    "plans",
    "alternative",
  ],
  role: "scene",
  artboard: true,
  props: z.object({
    a: rivalSchema.describe("The first of the two."),
    b: rivalSchema.describe("The second."),
    rows: z.array(rowSchema).min(1).max(6),
    winner: z.enum(SIDES).optional().describe("Who is crowned at the end."),
    verdict: z.string().max(14).default("Winner").describe("The words on the winner's tag."),
    title: z.string().max(40).optional().describe("A heading."),
    emphasis: headingProps.emphasis,
    ...showcaseProps,
  }),
  example: {
    a: { name: "Halo One", image: "product-phone-coral.svg" },
    b: { name: "Slate 9", image: "product-phone-slate.svg" },
    rows: [
      { label: "Battery", a: 31, b: 24, unit: " h", winner: "a" },
      { label: "Camera", a: 50, b: 64, unit: " MP", winner: "b" },
      { label: "Price", a: 699, b: 849, prefix: "$", winner: "a" },
      { label: "Waterproof", a: true, b: false },
    ],
    winner: "a",
  },
  duration: ({ a, b, rows, title }) =>
    2 + readingTime(title, a.name, b.name, ...rows.map((row) => `${row.label} ${row.a} ${row.b}`)),
  moment: 0.92,
  component: ({ a, b, rows, winner, verdict, title, emphasis, fit }) => {
    const { orientation } = useLayout();
    const motion = useMotion();
    const page = usePage({ title, emphasis }, { rtl: isRightToLeft(rows.map(({ label }) => label).join(" ")) });
    const { width, height } = page.body;
    const hasPictures = Boolean(a.image || b.image);
    const flanking = orientation === "landscape" && hasPictures;
    const arrangement = { width, height, hasPictures, flanking };
    const layout = useRivalLayout([a.name, b.name], winner && verdict, rows.length, arrangement);
    const headerHeight = layout.pictureHeight + layout.nameHeight + layout.tagHeight + 20;
    const tableWidth = flanking ? width - 2 * (layout.width + 40) : width;
    const rowHeight = Math.floor(Math.min(220, (flanking ? height : height - headerHeight) / rows.length));

    const says = rows.map((row) => [row.label, row.a, row.b].filter((cell) => typeof cell !== "boolean").join(" "));
    const rowAt = (index: number): number => motion.spread(index, rows.length, { from: 0.5, until: 0.68, says });
    const rivalProps = { fit, layout, winner, winnerAt: rowAt(rows.length) };
    const table = (
      <ComparisonTable
        rows={rows}
        tableWidth={tableWidth}
        rowHeight={rowHeight}
        arrangement={arrangement}
        rowAt={rowAt}
        rtl={page.rtl}
      />
    );
    return (
      <Page page={page} style={{ justifyContent: "center" }}>
        <div style={{ display: "flex", justifyContent: "space-between", alignItems: flanking ? "center" : "end" }}>
          <Rival side="a" image={a.image} {...rivalProps} />
          {flanking && table}
          <Rival side="b" image={b.image} {...rivalProps} />
        </div>
        {!flanking && table}
      </Page>
    );
  },
});

import type { ReactElement, ReactNode } from "react";
import {
  defineScene,
  Easing,
  type FittedText,
  type Font,
  isRightToLeft,
  Layer,
  Page,
  Panel,
  pageProps,
  Reveal,
  Rule,
  readingTime,
  shortNumberProps,
  Text,
  textLength,
  useFit,
  useLayout,
  useMotion,
  useNumberFormats,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";

const headingSchema = z.string().max(24);
const columnSchema = z.union([headingSchema, z.object({ label: headingSchema, ...shortNumberProps })]);
const cellSchema = z.union([z.string().max(32), z.number(), z.null()]);

type Column = Exclude<z.output<typeof columnSchema>, string>;
type Cell = z.output<typeof cellSchema>;

interface FittedTable {
  size: number;
  cells: FittedText[][];
  titles: FittedText[];
  widths: number[];
}

/** What fits across a portrait frame at the smallest size. */
const MAX_LETTERS_ACROSS = 54;
const UNLIMITED_WIDTH = 4000;

function toColumn(column: z.output<typeof columnSchema>): Column {
  return typeof column === "string" ? { label: column } : column;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function matches(cell: Cell | undefined, text?: string): boolean {
  return String(cell).trim().toLowerCase() === text?.trim().toLowerCase();
}

function numbersIn(rows: Cell[][], columnIndex: number): number[] {
  return rows.map((row) => row[columnIndex]).filter((value) => typeof value === "number");
}

/** Estimates the table's width in letters, without measuring it. */
function lettersAcross(columns: Column[], rows: Cell[][]): number {
  const widths = columns.map(({ label, prefix = "", unit = "", decimals }, index) => {
    const cells = rows.map(({ [index]: value }) => {
      if (typeof value !== "number") return textLength(value ?? "");
      const digits =
        Math.abs(value) >= 1e7 ? 7 : value.toLocaleString("en", { minimumFractionDigits: decimals }).length;
      return digits + textLength(prefix + unit);
    });
    // A heading may take two lines, and is often in capitals.
    const title = Math.max(textLength(label) / 2, ...label.split(" ").map(textLength));
    return 1 + Math.max(title * 1.25, ...cells);
  });
  return sum(widths);
}

/** Sets every cell at the largest size at which the columns fit side by side. */
function useFittedTable(
  columns: Column[],
  rows: Cell[][],
  { width, height }: { width: number; height: number },
): FittedTable {
  const { smallest } = useLayout();
  const { fonts } = useStyle();
  const fit = useFit();
  const formats = useNumberFormats(columns.map((notation, index) => ({ ...notation, values: numbersIn(rows, index) })));
  const boldFont: Font = { ...fonts.body, weight: Math.min(900, fonts.body.weight + 200) };

  const layOut = (size: number): FittedTable => {
    const titleSize = Math.max(smallest.label, Math.round(size * 0.6));
    const cells = rows.map((row) =>
      columns.map((_, index) => {
        const value = row[index] ?? null;
        const text = typeof value === "string" ? value.replace(/\s+/g, " ") : formats[index]?.(value);
        return fit(text, index ? fonts.body : boldFont, {
          width: UNLIMITED_WIDTH,
          max: size,
          tabular: typeof value === "number",
        });
      }),
    );
    const cellWidths = columns.map((_, index) => Math.max(...cells.map((row) => row[index]?.width ?? 0)));
    const titles = columns.map(({ label }, index) => {
      const line = fit(label, "label", { width: UNLIMITED_WIDTH, max: titleSize });
      if (size > 36 || line.width <= (cellWidths[index] ?? 0)) return line;
      const narrower = [0.6, 0.75].map((share) =>
        fit(label, "label", { width: line.width * share, max: titleSize, min: titleSize }),
      );
      return narrower.find((wrapped) => wrapped.size === titleSize && wrapped.lines.length <= 2) ?? line;
    });
    return {
      size,
      cells,
      titles,
      widths: cellWidths.map((cellWidth, index) => Math.max(cellWidth, titles[index]?.width ?? 0)),
    };
  };
  let table = layOut(Math.floor(Math.max(smallest.label, Math.min(68, (height / (rows.length + 0.8)) * 0.48))));
  while (table.size > smallest.label && sum(table.widths) + columns.length * table.size * 0.9 > width)
    table = layOut(Math.max(smallest.label, table.size - 2));

  return table;
}

/** A column's start and width, and the side that its text keeps to. */
interface ColumnBox {
  start: number;
  width: number;
  align: "start" | "end";
}

/** Spreads the columns across `width`. Numbers, and the last column, are aligned to the end. */
function placeColumns(
  { size, widths }: FittedTable,
  rows: Cell[][],
  width: number,
): { boxes: ColumnBox[]; padding: number } {
  const spareWidth = width - sum(widths);
  const padding = Math.floor(Math.min(size * 0.55, spareWidth / widths.length / 2));
  const gap = (spareWidth - 2 * padding) / (widths.length - 1);
  const boxes = widths.map(
    (columnWidth, index): ColumnBox => ({
      start: Math.round(padding + sum(widths.slice(0, index)) + index * gap),
      width: columnWidth,
      align: index > 0 && (numbersIn(rows, index).length > 0 || index === widths.length - 1) ? "end" : "start",
    }),
  );
  return { boxes, padding };
}

interface TableCellProps {
  fit: FittedText;
  column?: ColumnBox;
  top: number;
  height: number;
  color?: string;
}

function TableCell({ fit, column, top, height, color }: TableCellProps): ReactNode {
  if (!column) return null;
  const { start, width, align } = column;
  return (
    <div
      style={{
        position: "absolute",
        insetInlineStart: start,
        top,
        width,
        height,
        display: "flex",
        alignItems: "center",
        justifyContent: align,
      }}
    >
      <Text fit={fit} align={align} color={color} />
    </div>
  );
}

interface HighlightProps {
  /** Without a row the whole column is highlighted, and without a column the whole row. */
  row?: number;
  column?: ColumnBox;
  padding: number;
  /** The box of all the rows. */
  body: { top: number; width: number; height: number };
  rowHeight: number;
  wiped: number;
  rtl: boolean;
  children: ReactNode;
}

/** A panel in the accent that wipes in, along a row or down a column, with its own copies of the cells. */
function Highlight({ row, column, padding, body, rowHeight, wiped, rtl, children }: HighlightProps): ReactElement {
  const downward = row === undefined;
  const panel = {
    insetInlineStart: column ? column.start - padding : 0,
    width: column ? column.width + 2 * padding : body.width,
    top: (row ?? 0) * rowHeight,
    height: downward ? body.height : rowHeight,
  };
  const edge = downward ? "bottom" : rtl ? "left" : "right";
  const hidden = downward
    ? panel.height - panel.height * wiped
    : body.width - (panel.insetInlineStart + panel.width * wiped);
  return (
    <Layer
      aria-hidden={wiped < 1}
      opacity={Math.ceil(wiped)}
      clip={wiped < 1 && { top: -80, right: -80, bottom: -80, left: -80, [edge]: Math.round(hidden) }}
      style={{ position: "absolute", ...body }}
    >
      <Panel tone="accent" style={{ position: "absolute", ...panel }} />
      {children}
    </Layer>
  );
}

export default defineScene({
  description: "A ruled table with aligned numbers, in which one row, column or cell is then marked in the accent.",
  use: "A few things compared on a few measures: plans, specifications, results by region.",
  avoid:
    "One value for each name: use ranked-bars or bar-chart. A spreadsheet: cut it to the rows that make the point.",
  holds: "3 to 5 rows and 3 or 4 columns of short cells.",
  keywords: [
    "table",
    "grid",
    "rows",
    "columns",
    "spreadsheet",
    "csv",
    "specs",
    "matrix",
    "results",
    "benchmark",
    "data",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      columns: z
        .array(columnSchema)
        .min(2)
        .max(5)
        .describe("Each is a heading, or a label with the notation of its numbers."),
      rows: z
        .array(z.array(cellSchema).min(1).max(5))
        .min(1)
        .max(8)
        .describe("Cells in the order of the columns. null is missing."),
      highlight: z.string().max(32).optional().describe("The first cell of the row to mark."),
      highlightColumn: headingSchema
        .optional()
        .describe("The label of the column to mark. With highlight, it marks one cell."),
    })
    .refine(({ columns, rows }) => rows.every(({ length }) => length <= columns.length), {
      path: ["rows"],
      message: "A row has more cells than there are columns. Add a column, or drop the cell",
    })
    .refine(({ columns, rows }) => lettersAcross(columns.map(toColumn), rows) <= MAX_LETTERS_ACROSS, {
      path: ["columns"],
      message: `The table is wider than the ${MAX_LETTERS_ACROSS} letters that can be read. Drop a column, or shorten the longest cells and headings`,
    }),
  example: {
    title: "The coast line grew fastest",
    emphasis: "coast line",
    columns: ["Line", "Riders", { label: "On time", unit: "%" }, { label: "Growth", unit: "%" }],
    rows: [
      ["Central", 48200, 91.4, 3.1],
      ["Coast", 31750, 96.2, 18.6],
      ["Airport", 12980, 88, 7.4],
      ["Valley", 9410, 93.5, -2.2],
    ],
    highlight: "Coast",
  },
  duration: ({ title, subtitle, rows }) => 1.5 + readingTime(title, subtitle, ...rows.flat().map(String)),
  component: ({ rows, highlight, highlightColumn, ...props }) => {
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const columns = props.columns.map(toColumn);
    const page = usePage(props, {
      rtl: isRightToLeft([...columns.map(({ label }) => label), ...rows.flat()].join(" ")),
    });
    const { width, height } = page.body;
    const table = useFittedTable(columns, rows, page.body);
    const { size, cells, titles } = table;
    const { boxes, padding } = placeColumns(table, rows, width);
    const titleHeight = Math.max(...titles.map((title) => title.height));
    const headerHeight = titleHeight + Math.round(size * 0.36);
    const rowHeight = Math.floor(Math.min((height - headerHeight) / rows.length, size * 4.2));
    const body = { top: headerHeight, width, height: rows.length * rowHeight };

    const rowIndex = rows.findIndex(([first]) => matches(first, highlight));
    const columnIndex = columns.findIndex(({ label }) => matches(label, highlightColumn));
    const hasHighlight = rowIndex >= 0 || columnIndex >= 0;
    const isHighlighted = (row: number, column: number): boolean =>
      hasHighlight && (rowIndex < 0 || row === rowIndex) && (columnIndex < 0 || column === columnIndex);
    const says = rows.map(([name]) => String(name ?? ""));
    const rowAt = (row: number): number => motion.spread(row, rows.length, { from: 0.3, until: 0.3, says });
    const wiped = motion.progress(rowAt(rows.length - 1) + 0.7, 0.6, Easing.glide);
    return (
      <Page page={page} style={{ justifyContent: page.heading.height ? "start" : "center" }}>
        <div style={{ position: "relative", height: headerHeight + body.height }}>
          <Reveal at={0} distance={20} rtl={page.rtl} style={{ position: "absolute", width, height: headerHeight }}>
            {titles.map((title, column) => (
              <TableCell
                key={column}
                fit={title}
                column={boxes[column]}
                top={titleHeight - title.height}
                height={title.height}
                color={column === columnIndex ? colors.accentText : colors.muted}
              />
            ))}
          </Reveal>
          {cells.map((fits, row) => (
            <div
              key={row}
              style={{ position: "absolute", top: headerHeight + row * rowHeight, width, height: rowHeight }}
            >
              <Rule
                length={width}
                weight={row ? 2 : shape.stroke + 1}
                color={row ? colors.line : colors.text}
                rtl={page.rtl}
                at={row ? rowAt(row) - 0.2 : 0}
                style={{ position: "absolute" }}
              />
              <Reveal at={rowAt(row)} distance={size / 2} rtl={page.rtl} style={{ width, height: rowHeight }}>
                {fits.map((fit, column) => {
                  const covered = wiped === 1 && isHighlighted(row, column);
                  return (
                    !covered && <TableCell key={column} fit={fit} column={boxes[column]} top={0} height={rowHeight} />
                  );
                })}
              </Reveal>
            </div>
          ))}
          {hasHighlight && (
            <Highlight
              row={rowIndex < 0 ? undefined : rowIndex}
              column={boxes[columnIndex]}
              padding={padding}
              body={body}
              rowHeight={rowHeight}
              wiped={wiped}
              rtl={page.rtl}
            >
              {cells.map((fits, row) =>
                fits.map(
                  (fit, column) =>
                    isHighlighted(row, column) && (
                      <TableCell
                        key={column}
                        fit={fit}
                        column={boxes[column]}
                        top={row * rowHeight}
                        height={rowHeight}
                        color={colors.onAccent}
                      />
                    ),
                ),
              )}
            </Highlight>
          )}
        </div>
      </Page>
    );
  },
});

import type { CSSProperties, ReactElement } from "react";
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

const heading = z.string().max(24);
const column = z.union([heading, z.object({ label: heading, ...shortNumberProps })]);
const cell = z.union([z.string().max(32), z.number(), z.null()]);

type Column = Exclude<z.output<typeof column>, string>;
type Cell = z.output<typeof cell>;

interface Grid {
  size: number;
  cells: FittedText[][];
  titles: FittedText[];
  widths: number[];
}

/** What fits across a portrait frame at the smallest size. */
const LETTERS_ACROSS = 54;
const UNLIMITED = 4000;

const described = (given: z.output<typeof column>): Column => (typeof given === "string" ? { label: given } : given);
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const same = (one: Cell | undefined, other?: string): boolean =>
  String(one).trim().toLowerCase() === other?.trim().toLowerCase();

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
        .array(column)
        .min(2)
        .max(5)
        .describe("Each is a heading, or a label with the notation of its numbers."),
      rows: z
        .array(z.array(cell).min(1).max(5))
        .min(1)
        .max(8)
        .describe("Cells in the order of the columns. null is missing."),
      highlight: z.string().max(32).optional().describe("The first cell of the row to mark."),
      highlightColumn: heading
        .optional()
        .describe("The label of the column to mark. With highlight, it marks one cell."),
    })
    .refine(({ columns, rows }) => rows.every(({ length }) => length <= columns.length), {
      path: ["rows"],
      message: "A row has more cells than there are columns. Add a column, or drop the cell",
    })
    .refine(({ columns, rows }) => lettersAcross(columns.map(described), rows) <= LETTERS_ACROSS, {
      path: ["columns"],
      message: `The table is wider than the ${LETTERS_ACROSS} letters that can be read. Drop a column, or shorten the longest cells and headings`,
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
  component: ({ columns: given, rows, highlight, highlightColumn, ...text }) => {
    const { smallest } = useLayout();
    const { colors, fonts, shape } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const columns = given.map(described);
    const page = usePage(text, {
      rtl: isRightToLeft([...columns.map(({ label }) => label), ...rows.flat()].join(" ")),
    });
    const { width, height } = page.body;
    const numbers = columns.map((_, index) =>
      rows.map((row) => row[index]).filter((value) => typeof value === "number"),
    );
    const formats = useNumberFormats(columns.map((notation, index) => ({ ...notation, values: numbers[index] ?? [] })));
    const strong: Font = { ...fonts.body, weight: Math.min(900, fonts.body.weight + 200) };

    const layOut = (size: number): Grid => {
      const small = Math.max(smallest.label, Math.round(size * 0.6));
      const cells = rows.map((row) =>
        columns.map((_, index) => {
          const value = row[index] ?? null;
          const written = typeof value === "string" ? value.replace(/\s+/g, " ") : formats[index]?.(value);
          return fit(written, index ? fonts.body : strong, {
            width: UNLIMITED,
            max: size,
            tabular: typeof value === "number",
          });
        }),
      );
      const widest = columns.map((_, index) => Math.max(...cells.map((row) => row[index]?.width ?? 0)));
      const titles = columns.map(({ label }, index) => {
        const line = fit(label, "label", { width: UNLIMITED, max: small });
        if (size > 36 || line.width <= (widest[index] ?? 0)) return line;
        const narrower = [0.6, 0.75].map((share) =>
          fit(label, "label", { width: line.width * share, max: small, min: small }),
        );
        return narrower.find((wrapped) => wrapped.size === small && wrapped.lines.length <= 2) ?? line;
      });
      return { size, cells, titles, widths: widest.map((cell, index) => Math.max(cell, titles[index]?.width ?? 0)) };
    };
    let grid = layOut(Math.floor(Math.max(smallest.label, Math.min(68, (height / (rows.length + 0.8)) * 0.48))));
    while (grid.size > smallest.label && sum(grid.widths) + columns.length * grid.size * 0.9 > width)
      grid = layOut(Math.max(smallest.label, grid.size - 2));

    const { size, cells, titles, widths } = grid;
    const spare = width - sum(widths);
    const padding = Math.floor(Math.min(size * 0.55, spare / columns.length / 2));
    const between = (spare - 2 * padding) / (columns.length - 1);
    const startOf = (index: number): number => Math.round(padding + sum(widths.slice(0, index)) + index * between);
    const head = Math.max(...titles.map((title) => title.height)) + Math.round(size * 0.36);
    const slot = Math.floor(Math.min((height - head) / rows.length, size * 4.2));
    const alignOf = (index: number): "start" | "end" =>
      index > 0 && (numbers[index]?.length || index === columns.length - 1) ? "end" : "start";
    const set = (
      fitted: FittedText | undefined,
      index: number,
      top: number,
      tall: number,
      color?: string,
    ): ReactElement => (
      <div
        key={`${top} ${index}`}
        style={{
          position: "absolute",
          insetInlineStart: startOf(index),
          top,
          width: widths[index],
          height: tall,
          display: "flex",
          alignItems: "center",
          justifyContent: alignOf(index),
        }}
      >
        {fitted && <Text fit={fitted} align={alignOf(index)} color={color} />}
      </div>
    );

    const markedRow = rows.findIndex(([first]) => same(first, highlight));
    const markedColumn = columns.findIndex(({ label }) => same(label, highlightColumn));
    const isMarked = (row: number, index: number): boolean =>
      Math.max(markedRow, markedColumn) >= 0 && [-1, row].includes(markedRow) && [-1, index].includes(markedColumn);
    const says = rows.map(([name]) => String(name ?? ""));
    const dueAt = (row: number): number => motion.spread(row, rows.length, { from: 0.3, until: 0.3, says });
    const wiped = motion.progress(dueAt(rows.length - 1) + 0.7, 0.6, Easing.glide);
    const band = {
      insetInlineStart: markedColumn < 0 ? 0 : startOf(markedColumn) - padding,
      width: markedColumn < 0 ? width : (widths[markedColumn] ?? 0) + 2 * padding,
      top: Math.max(0, markedRow) * slot,
      height: markedRow < 0 ? rows.length * slot : slot,
    };
    const body: CSSProperties = { position: "absolute", top: head, width, height: rows.length * slot };
    const edge = markedRow < 0 ? "bottom" : page.rtl ? "left" : "right";
    const covered = markedRow < 0 ? band.height : width;
    const reached = markedRow < 0 ? band.height * wiped : band.insetInlineStart + band.width * wiped;
    return (
      <Page page={page} style={{ justifyContent: page.heading.height ? "start" : "center" }}>
        <div style={{ position: "relative", height: head + rows.length * slot }}>
          <Reveal at={0} distance={20} rtl={page.rtl} style={{ position: "absolute", width, height: head }}>
            {titles.map((title, index) =>
              set(
                title,
                index,
                head - Math.round(size * 0.36) - title.height,
                title.height,
                index === markedColumn ? colors.accentText : colors.muted,
              ),
            )}
          </Reveal>
          {cells.map((row, index) => (
            <div key={index} style={{ ...body, top: head + index * slot, height: slot }}>
              <Rule
                length={width}
                weight={index ? 2 : shape.stroke + 1}
                color={index ? colors.line : colors.text}
                rtl={page.rtl}
                at={index && dueAt(index) - 0.2}
                style={{ position: "absolute" }}
              />
              <Reveal at={dueAt(index)} distance={size / 2} rtl={page.rtl} style={{ width, height: slot }}>
                {row.map((fitted, at) => !(wiped === 1 && isMarked(index, at)) && set(fitted, at, 0, slot))}
              </Reveal>
            </div>
          ))}
          {Math.max(markedRow, markedColumn) >= 0 && (
            <Layer
              aria-hidden={wiped < 1}
              opacity={Math.ceil(wiped)}
              clip={
                wiped < 1 && { top: -80, right: -80, bottom: -80, left: -80, [edge]: Math.round(covered - reached) }
              }
              style={body}
            >
              <Panel tone="accent" style={{ position: "absolute", ...band }} />
              {cells.map((row, index) =>
                row.map((fitted, at) => isMarked(index, at) && set(fitted, at, index * slot, slot, colors.onAccent)),
              )}
            </Layer>
          )}
        </div>
      </Page>
    );
  },
});

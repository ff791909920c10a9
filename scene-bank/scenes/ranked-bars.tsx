import type { CSSProperties, ReactElement } from "react";
import {
  Bar,
  Counter,
  defineScene,
  type FittedText,
  isRightToLeft,
  Layer,
  type NumberWriter,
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
  useFitAll,
  useLayout,
  useMotion,
  useNumberFormat,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";

interface Entry {
  label: string;
  value: number;
  rank: string;
  marked: boolean;
  at: number;
}

interface Board {
  format: NumberWriter;
  width: number;
  height: number;
  /** Where the names start. */
  indent: number;
  padding: number;
  rtl: boolean;
}

const ROW: CSSProperties = { display: "flex", alignItems: "center", flex: "none" };
const widest = (fits: FittedText[]): number => Math.max(0, ...fits.map(({ width }) => width));

function Winner({ entry, format, width, height, indent, padding, rtl }: Board & { entry: Entry }): ReactElement {
  const { smallest } = useLayout();
  const motion = useMotion();
  const fit = useFit();
  const inner = width - indent - padding;
  const line = { min: 1, maxLines: 1, height: height * 0.8 };
  const rank = fit(entry.rank, "display", { ...line, width: indent - padding - 12, max: height * 0.62 });
  const inLine = fit(`${entry.label} ${format(entry.value)}`, "display", { ...line, width: inner * 0.9, max: height });
  const stacked = height >= 190 && inLine.size < height * 0.28;
  const figure = fit(format(entry.value), "display", {
    ...line,
    width: inner * (stacked ? 1 : 0.45),
    height: height * (stacked ? 0.48 : 0.8),
    max: stacked ? height * 0.46 : Math.max(smallest.label + 8, Math.min(height * 0.46, inLine.size)),
    tabular: true,
  });
  const name = fit(entry.label, "display", {
    width: stacked ? inner : inner - figure.width - 20,
    height: height * (stacked ? 0.3 : 0.9),
    max: Math.max(smallest.label, stacked ? height * 0.26 : figure.size),
    min: smallest.label,
  });
  const flow: CSSProperties = stacked
    ? { flexDirection: "column", alignItems: "start" }
    : { justifyContent: "space-between" };
  return (
    <Reveal at={entry.at} rtl={rtl} style={{ flex: "none" }}>
      <Panel tone="accent" style={{ ...ROW, width, height, paddingInline: padding }}>
        <div style={{ ...ROW, width: indent - padding }}>
          <Text fit={rank} />
        </div>
        <div style={{ ...ROW, width: inner, ...flow }}>
          <Text fit={name} at={entry.at + 0.1} />
          <Counter
            fit={figure}
            value={entry.value}
            format={format}
            counted={motion.enter(entry.at, 1.3)}
            at={entry.at + 0.15}
            align={stacked === rtl ? "end" : "start"}
          />
        </div>
      </Panel>
    </Reveal>
  );
}

function Field({
  entries,
  values,
  format,
  width,
  height,
  indent,
  padding,
  rtl,
}: Board & { entries: Entry[]; values: number[] }): ReactElement {
  const { colors, shape } = useStyle();
  const { smallest } = useLayout();
  const motion = useMotion();
  const fitAll = useFitAll();
  const slot = Math.floor(height / entries.length);
  const inner = width - indent - padding;
  const thickness = Math.round(Math.max(5, Math.min(22, slot * 0.14 - 1)));
  // An outline or a hard shadow would swallow so thin a bar.
  const flat = shape.panel === "outline" || shape.shadow === "hard";
  const line = { min: 1, maxLines: 1, max: Math.max(smallest.label, Math.min(60, slot * 0.44)) };
  const ranks = fitAll(
    entries.map(({ rank }) => rank),
    "display",
    { ...line, width: indent - padding - 12 },
  );
  const labels = entries.map(({ label }) => label);
  // The figures give way before the names would have to go under the smallest size.
  const spare = inner - widest(fitAll(labels, "body", { ...line, width: inner, max: smallest.label })) - 24;
  const figures = fitAll(
    entries.map(({ value }) => format(value)),
    "display",
    { ...line, width: Math.max(inner * 0.25, Math.min(inner * 0.45, spare)), tabular: true },
  );
  const names = fitAll(labels, "body", { ...line, width: inner - widest(figures) - 20, height: slot - thickness });
  const most = Math.max(...values.map(Math.abs)) || 1;
  const [low, high] = [Math.min(0, ...values) / most, Math.max(0, ...values) / most];
  const scale = inner / (high - low || 1);
  return (
    <>
      {entries.map(({ value, marked, at }, index) => {
        const [rank, name, figure] = [ranks[index], names[index], figures[index]];
        const color = marked ? colors.accentText : colors.text;
        const share = value / most;
        const backwards = share < 0 !== rtl;
        const bar = {
          length: share ? Math.max(4, Math.abs(share) * scale) : 0,
          color: marked ? colors.accent : colors.muted,
          style: { position: "absolute" as const, insetInlineStart: Math.round((Math.min(0, share) - low) * scale) },
        };
        return (
          <div key={index} style={{ ...ROW, height: slot, paddingInline: padding }}>
            <div style={{ ...ROW, width: indent - padding }}>
              {rank && (
                <Text fit={rank} at={motion.stagger(index, entries.length) / 2} color={marked ? color : colors.muted} />
              )}
            </div>
            <div style={{ width: inner }}>
              <div style={{ ...ROW, justifyContent: "space-between" }}>
                {name && <Text fit={name} at={at} color={color} />}
                <Layer opacity={motion.progress(at + 0.2, 0.3)}>{figure && <Text fit={figure} color={color} />}</Layer>
              </div>
              <div
                style={{
                  ...ROW,
                  position: "relative",
                  height: thickness,
                  marginTop: Math.max(4, Math.round((slot - 50) * 0.07)),
                }}
              >
                <Rule length={inner} weight={2} rtl={rtl} at={motion.stagger(index, entries.length) / 2} />
                {flat ? (
                  <Rule {...bar} weight={thickness} rtl={backwards} at={at} />
                ) : (
                  <Bar
                    {...bar}
                    thickness={thickness}
                    grown={motion.land(at, 1)}
                    direction={backwards ? "left" : "right"}
                  />
                )}
              </div>
            </div>
          </div>
        );
      })}
    </>
  );
}

export default defineScene({
  description: "A leaderboard that sorts itself and fills from last place up, until the winner lands on the accent.",
  use: "A top five or ten, standings or a poll result, where the order is the story. Equal values share a rank.",
  avoid: "Periods or categories that keep their own order: use bar-chart. Several values for each name: use table.",
  holds: "4 to 7 names of one to three words.",
  keywords: [
    "leaderboard",
    "ranking",
    "top 10",
    "top 5",
    "standings",
    "winner",
    "league",
    "scores",
    "countdown",
    "best",
    "poll",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      data: z
        .array(z.object({ label: z.string().min(1).max(32), value: z.number() }))
        .min(2)
        .max(10)
        .describe("In any order."),
      best: z.enum(["highest", "lowest"]).default("highest").describe("Which value wins."),
      highlight: z.string().max(32).optional().describe("The label of one more entry to mark, such as your own."),
      ...shortNumberProps,
    })
    .refine(
      ({ data, prefix, unit }) => data.every(({ label }) => textLength(label + (prefix ?? "") + (unit ?? "")) <= 36),
      {
        path: ["data"],
        message:
          "A label, the prefix and the unit must fit in 36 letters together. Shorten the longest label. CJK letters count double",
      },
    ),
  example: {
    kicker: "Spring league",
    title: "Harbour takes the title",
    emphasis: "Harbour",
    data: [
      { label: "Old Town", value: 61 },
      { label: "Harbour", value: 74 },
      { label: "Northfield", value: 68 },
      { label: "Mill Lane", value: 47 },
      { label: "Riverside", value: 39 },
      { label: "The Heights", value: 26 },
    ],
    unit: " pts",
  },
  duration: ({ title, subtitle, data }) => 1 + readingTime(title, subtitle, ...data.map(({ label }) => label)),
  moment: 0.9,
  component: ({ data, best, highlight, ...props }) => {
    const motion = useMotion();
    const page = usePage(props, { beside: true, rtl: isRightToLeft(data.map(({ label }) => label).join(" ")) });
    const { width, height } = page.body;
    const values = data.map(({ value }) => value);
    const format = useNumberFormat(values, props);
    const ordinal = useNumberFormat([1]);
    const sorted = data.toSorted((one, other) => (best === "highest" ? 1 : -1) * (other.value - one.value));
    const [winner, ...others] = sorted.map((datum, index) => ({
      ...datum,
      rank: ordinal(1 + sorted.findIndex(({ value }) => value === datum.value)),
      marked: datum.label.trim().toLowerCase() === highlight?.trim().toLowerCase() || datum.value === sorted[0]?.value,
      at: motion.spread(data.length - 1 - index, data.length, { from: 0.2, until: 0.45 }),
    }));
    const top = Math.round(
      Math.max(66, Math.min(height * 0.55, 380, height - others.length * 64, (height * 2.2) / (others.length + 2.2))),
    );
    const space = Math.round(top * 0.08);
    const padding = top > 120 ? 36 : 20;
    const board = {
      format,
      width,
      padding,
      indent: padding + Math.round(Math.max(56, Math.min(top * 0.5, width * 0.13))),
      rtl: page.rtl,
    };
    return (
      <Page page={page} style={{ justifyContent: "center" }}>
        {winner && <Winner {...board} entry={winner} height={top} />}
        <div style={{ height: space }} />
        <Field
          {...board}
          entries={others}
          values={values}
          height={Math.min(height - top - space, others.length * 190)}
        />
      </Page>
    );
  },
});

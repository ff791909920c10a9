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
  highlighted: boolean;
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

function maxWidth(fits: FittedText[]): number {
  return Math.max(0, ...fits.map(({ width }) => width));
}

/** First place, on a panel in the accent. Its value counts up. */
function Winner({ entry, format, width, height, indent, padding, rtl }: Board & { entry: Entry }): ReactElement {
  const { smallest } = useLayout();
  const motion = useMotion();
  const fit = useFit();
  const contentWidth = width - indent - padding;
  const oneLine = { min: 1, maxLines: 1, height: height * 0.8 };
  const rank = fit(entry.rank, "display", { ...oneLine, width: indent - padding - 12, max: height * 0.62 });
  const combined = fit(`${entry.label} ${format(entry.value)}`, "display", {
    ...oneLine,
    width: contentWidth * 0.9,
    max: height,
  });
  const stacked = height >= 190 && combined.size < height * 0.28;
  const valueText = fit(format(entry.value), "display", {
    ...oneLine,
    width: contentWidth * (stacked ? 1 : 0.45),
    height: height * (stacked ? 0.48 : 0.8),
    max: stacked ? height * 0.46 : Math.max(smallest.label + 8, Math.min(height * 0.46, combined.size)),
    tabular: true,
  });
  const name = fit(entry.label, "display", {
    width: stacked ? contentWidth : contentWidth - valueText.width - 20,
    height: height * (stacked ? 0.3 : 0.9),
    max: Math.max(smallest.label, stacked ? height * 0.26 : valueText.size),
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
        <div style={{ ...ROW, width: contentWidth, ...flow }}>
          <Text fit={name} at={entry.at + 0.1} />
          <Counter
            fit={valueText}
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

interface EntryBarProps {
  start: number;
  length: number;
  growsLeft: boolean;
  thickness: number;
  highlighted: boolean;
  at: number;
}

function EntryBar({ start, length, growsLeft, thickness, highlighted, at }: EntryBarProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const color = highlighted ? colors.accent : colors.muted;
  const style: CSSProperties = { position: "absolute", insetInlineStart: start };
  // An outline or a hard shadow would swallow so thin a bar, so those styles get a plain rule.
  if (shape.panel === "outline" || shape.shadow === "hard")
    return <Rule length={length} color={color} style={style} weight={thickness} rtl={growsLeft} at={at} />;
  return (
    <Bar
      length={length}
      color={color}
      style={style}
      thickness={thickness}
      grown={motion.land(at, 1)}
      direction={growsLeft ? "left" : "right"}
    />
  );
}

interface OtherEntriesProps extends Board {
  entries: Entry[];
  /** Every value, with the winner's, which sets the scale of the bars. */
  values: number[];
}

function OtherEntries(props: OtherEntriesProps): ReactElement {
  const { entries, values, format, width, height, indent, padding, rtl } = props;
  const { colors } = useStyle();
  const { smallest } = useLayout();
  const motion = useMotion();
  const fitAll = useFitAll();
  const rowHeight = Math.floor(height / entries.length);
  const contentWidth = width - indent - padding;
  const thickness = Math.round(Math.max(5, Math.min(22, rowHeight * 0.14 - 1)));

  const oneLine = { min: 1, maxLines: 1, max: Math.max(smallest.label, Math.min(60, rowHeight * 0.44)) };
  const ranks = fitAll(
    entries.map(({ rank }) => rank),
    "display",
    { ...oneLine, width: indent - padding - 12 },
  );
  const labels = entries.map(({ label }) => label);
  // The values shrink first, so that the names stay at the smallest readable size or above.
  const spareWidth =
    contentWidth - maxWidth(fitAll(labels, "body", { ...oneLine, width: contentWidth, max: smallest.label })) - 24;
  const valueTexts = fitAll(
    entries.map(({ value }) => format(value)),
    "display",
    { ...oneLine, width: Math.max(contentWidth * 0.25, Math.min(contentWidth * 0.45, spareWidth)), tabular: true },
  );
  const names = fitAll(labels, "body", {
    ...oneLine,
    width: contentWidth - maxWidth(valueTexts) - 20,
    height: rowHeight - thickness,
  });
  const magnitude = Math.max(...values.map(Math.abs)) || 1;
  const min = Math.min(0, ...values) / magnitude;
  const max = Math.max(0, ...values) / magnitude;
  const scale = contentWidth / (max - min || 1);
  return (
    <>
      {entries.map(({ value, highlighted, at }, index) => {
        const rank = ranks[index];
        const name = names[index];
        const valueText = valueTexts[index];
        const color = highlighted ? colors.accentText : colors.text;
        const share = value / magnitude;
        const negative = share < 0;
        return (
          <div key={index} style={{ ...ROW, height: rowHeight, paddingInline: padding }}>
            <div style={{ ...ROW, width: indent - padding }}>
              {rank && (
                <Text
                  fit={rank}
                  at={motion.stagger(index, entries.length) / 2}
                  color={highlighted ? color : colors.muted}
                />
              )}
            </div>
            <div style={{ width: contentWidth }}>
              <div style={{ ...ROW, justifyContent: "space-between" }}>
                {name && <Text fit={name} at={at} color={color} />}
                <Layer opacity={motion.progress(at + 0.2, 0.3)}>
                  {valueText && <Text fit={valueText} color={color} />}
                </Layer>
              </div>
              <div
                style={{
                  ...ROW,
                  position: "relative",
                  height: thickness,
                  marginTop: Math.max(4, Math.round((rowHeight - 50) * 0.07)),
                }}
              >
                <Rule length={contentWidth} weight={2} rtl={rtl} at={motion.stagger(index, entries.length) / 2} />
                <EntryBar
                  start={Math.round((Math.min(0, share) - min) * scale)}
                  length={share ? Math.max(4, Math.abs(share) * scale) : 0}
                  growsLeft={negative !== rtl}
                  thickness={thickness}
                  highlighted={highlighted}
                  at={at}
                />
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
    const formatRank = useNumberFormat([1]);
    const sorted = data.toSorted((one, other) => (best === "highest" ? 1 : -1) * (other.value - one.value));
    const [winner, ...others] = sorted.map((datum, index) => ({
      ...datum,
      rank: formatRank(1 + sorted.findIndex(({ value }) => value === datum.value)),
      highlighted:
        datum.label.trim().toLowerCase() === highlight?.trim().toLowerCase() || datum.value === sorted[0]?.value,
      at: motion.spread(data.length - 1 - index, data.length, { from: 0.2, until: 0.45 }),
    }));
    // The winner is 2.2 times as tall as each other row, if that leaves them 64 px.
    const proportional = (height * 2.2) / (others.length + 2.2);
    const maxWinnerHeight = Math.min(height * 0.55, 380, height - others.length * 64);
    const winnerHeight = Math.round(Math.max(66, Math.min(proportional, maxWinnerHeight)));
    const gap = Math.round(winnerHeight * 0.08);
    const padding = winnerHeight > 120 ? 36 : 20;
    const board = {
      format,
      width,
      padding,
      indent: padding + Math.round(Math.max(56, Math.min(winnerHeight * 0.5, width * 0.13))),
      rtl: page.rtl,
    };
    return (
      <Page page={page} style={{ justifyContent: "center" }}>
        {winner && <Winner {...board} entry={winner} height={winnerHeight} />}
        <div style={{ height: gap }} />
        <OtherEntries
          {...board}
          entries={others}
          values={values}
          height={Math.min(height - winnerHeight - gap, others.length * 190)}
        />
      </Page>
    );
  },
});

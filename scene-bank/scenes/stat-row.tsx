import type { CSSProperties, ReactElement } from "react";
import {
  Amount,
  defineScene,
  isRightToLeft,
  Page,
  Panel,
  pageProps,
  Reveal,
  Rule,
  readingTime,
  shortNumberProps,
  Text,
  textLength,
  useAmount,
  useAmounts,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";

const statSchema = z.object({
  value: z.number(),
  label: z.string().min(1).max(48).describe("What the figure measures."),
  change: z.string().max(20).optional().describe('A comparison, such as "+12% on May".'),
  ...shortNumberProps,
});

type Stat = z.output<typeof statSchema>;
interface Area {
  width: number;
  height: number;
  rtl: boolean;
}

const COLUMN: CSSProperties = { display: "flex", flexDirection: "column", alignItems: "start" };

function LeadStat({ stat, width, height, rtl }: Area & { stat: Stat }): ReactElement {
  const { smallest } = useLayout();
  const fit = useFit();
  const padding = Math.round(Math.min(60, height * 0.08));
  const content = { width: width - 2 * Math.max(40, padding), height: height - 2 * padding };
  const change = fit(stat.change, "label", {
    width: content.width,
    max: Math.max(smallest.label, Math.min(38, height * 0.08)),
    maxLines: 1,
  });
  const label = fit(stat.label, "body", {
    width: content.width,
    height: Math.max(content.height * 0.28, smallest.label * 2.9),
    max: Math.max(smallest.label + 4, Math.min(60, height * 0.11)),
  });
  const amount = useAmount(stat, {
    width: content.width,
    max: (content.height - label.height - change.height) * 0.96,
  });
  return (
    <Reveal at={0} rtl={rtl} style={{ flex: "none" }}>
      <Panel tone="accent" style={{ ...COLUMN, width, height, padding: `${padding}px ${Math.max(40, padding)}px` }}>
        <Text fit={change} at={0.9} />
        <div style={{ ...COLUMN, marginTop: "auto", gap: Math.round(amount.height * 0.04) }}>
          <Amount amount={amount} at={0.1} />
          <Text fit={label} at={0.3} />
        </div>
      </Panel>
    </Reveal>
  );
}

function OtherStats({ stats, width, height, rtl }: Area & { stats: Stat[] }): ReactElement {
  const { colors, shape } = useStyle();
  const { smallest } = useLayout();
  const motion = useMotion();
  const fitAll = useFitAll();
  const says = stats.map(({ value, label }) => `${value} ${label}`);
  const rowHeight = Math.floor(height / stats.length);
  const inline = rowHeight < 260;
  const side = inline ? "end" : "start";
  const amountWidth = inline ? width * 0.48 : width;
  const maxSize = Math.min(210, rowHeight * (inline ? 0.62 : 0.42));
  const amounts = useAmounts(stats, { width: amountWidth, max: maxSize });
  const amountSize = amounts[0]?.digits.size ?? maxSize;
  const indent = inline ? Math.max(...amounts.map((amount) => amount.width)) + Math.min(40, rowHeight / 4) : 0;
  const changes = fitAll(
    stats.map(({ change }) => change),
    "label",
    { width: width - indent, min: smallest.label, max: Math.max(smallest.label, Math.min(30, rowHeight * 0.15)) },
  );
  const labelHeight = rowHeight - (inline ? 8 : amountSize + 48) - Math.max(...changes.map((change) => change.height));
  const labels = fitAll(
    stats.map(({ label }) => label),
    "body",
    {
      width: width - indent,
      height: labelHeight,
      min: smallest.label,
      max: Math.max(smallest.label + 4, Math.min(48, rowHeight * (inline ? 0.3 : 0.2))),
    },
  );
  return (
    <div style={{ width, flex: "none" }}>
      {amounts.map((amount, index) => {
        const label = labels[index];
        const change = changes[index];
        const at = motion.spread(index, stats.length, { from: 0.8, until: 0.5, says });
        const flow: CSSProperties = inline
          ? { display: "flex", alignItems: "center", justifyContent: "space-between" }
          : { ...COLUMN, justifyContent: "center", gap: 8 };
        return (
          <div key={index} style={{ ...flow, position: "relative", height: rowHeight }}>
            {index > 0 && (
              <Rule
                length={width}
                weight={Math.min(3, shape.stroke)}
                rtl={rtl}
                at={at - 0.3}
                style={{ position: "absolute", top: -1 }}
              />
            )}
            <div style={{ ...COLUMN, width: indent || undefined, flex: "none" }}>
              <Amount amount={amount} at={at} affixColor={colors.muted} />
            </div>
            <div style={{ ...COLUMN, alignItems: side, gap: rowHeight > 150 ? 6 : 0 }}>
              {label && <Text fit={label} at={at + 0.15} align={side} color={colors.muted} />}
              {change && <Text fit={change} at={at + 0.4} color={colors.accentText} />}
            </div>
          </div>
        );
      })}
    </div>
  );
}

export default defineScene({
  description: "Two to four figures that count up: the first huge on the accent, the others beside it.",
  use: "Results at a glance, where the figures measure different things. Put the one that matters first.",
  avoid: "One figure: use count-up. Amounts of the same thing: use bar-chart.",
  holds: "3 figures with labels of two to five words.",
  keywords: [
    "stats",
    "kpi",
    "metrics",
    "numbers",
    "figures",
    "dashboard",
    "results",
    "highlights",
    "traction",
    "recap",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({ ...pageProps, stats: z.array(statSchema).min(2).max(4).describe("The first one leads.") })
    .refine(
      ({ stats }) =>
        stats
          .slice(1)
          .every(({ label, change }) => textLength(label) <= (change ? 32 : 56) && textLength(change) <= 28),
      {
        path: ["stats"],
        message:
          "A label after the first is too long to fit. Cut it to 32 letters, or drop its change. CJK letters count double",
      },
    ),
  example: {
    title: "Our best year on the road",
    emphasis: "best year",
    stats: [
      { value: 2.4, unit: "M", label: "Rides across the city", change: "+61% on last year" },
      { value: 840, label: "Bikes in service" },
      { value: 96, unit: "%", label: "Would ride again" },
      { value: 310, unit: " t", label: "Carbon saved" },
    ],
  },
  duration: ({ title, subtitle, stats }) =>
    1 + stats.length * 0.4 + readingTime(title, subtitle, ...stats.flatMap(({ label, change }) => [label, change])),
  moment: 0.9,
  component: ({ stats, ...text }) => {
    const { orientation, gap } = useLayout();
    const page = usePage(text, { rtl: isRightToLeft(stats.map(({ label }) => label).join(" ")) });
    const [lead, ...others] = stats;
    const { width, height } = page.body;
    const beside = orientation === "landscape";
    const space = beside ? gap(72) : Math.round(height * 0.025);
    const leadShare = beside ? 0.53 : (orientation === "portrait" ? 0.8 : 0.72) - 0.09 * others.length;
    const leadLength = Math.round((beside ? width : height) * leadShare);
    const othersLength = (beside ? width : height) - leadLength - space;
    return (
      <Page page={page} style={{ flexDirection: beside ? "row" : "column", gap: space }}>
        {lead && (
          <LeadStat
            stat={lead}
            width={beside ? leadLength : width}
            height={beside ? height : leadLength}
            rtl={page.rtl}
          />
        )}
        <OtherStats
          stats={others}
          width={beside ? othersLength : width}
          height={beside ? height : othersLength}
          rtl={page.rtl}
        />
      </Page>
    );
  },
});

import {
  defineScene,
  numberFormatProps,
  Page,
  pageProps,
  readingTime,
  textLength,
  UnitNote,
  usePage,
  useUnitNote,
  z,
} from "scenewright/scene";
import { Callout, EndLabels, LeaderLines } from "./line-chart/annotations.tsx";
import { GridLines, PointLabels } from "./line-chart/axes.tsx";
import { useChartLayout } from "./line-chart/layout.ts";
import { LeadingDots, Lines, usePen } from "./line-chart/lines.tsx";

const nameSchema = z
  .string()
  .max(20)
  .refine((name) => textLength(name) <= 20, "Cut the name to 20 letters, or 10 wide ones.");
const valueSchema = z.number().nullable().describe("null when it is missing.");

export default defineScene({
  description:
    "A line that draws itself behind a leading dot and ends on its last value. More lines are labelled directly.",
  use: "A trend over time, alone or against up to three others.",
  avoid: "Categories with no order: use bar-chart.",
  holds: "4 to 60 points with short labels, and 1 to 3 lines.",
  keywords: ["line", "chart", "graph", "trend", "growth", "time series", "data", "area", "price", "history"],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      data: z
        .array(z.object({ label: z.string().max(20), value: valueSchema }))
        .min(1)
        .max(400)
        .describe("The main line's points, evenly spaced."),
      name: nameSchema.optional().describe("What the main line is called."),
      series: z
        .array(
          z.object({ name: nameSchema, values: z.array(valueSchema).max(400).describe("One for each point of data.") }),
        )
        .max(3)
        .default([])
        .describe("Other lines to compare it with."),
      highlight: z.string().max(20).optional().describe("The label of a point whose value is called out."),
      note: z.string().max(40).optional().describe('A few words on the highlighted point, such as "Web shop opens".'),
      ...numberFormatProps,
    })
    .refine(({ note, highlight }) => !note || highlight, {
      path: ["note"],
      message: "A note belongs to a point. Set highlight to that point's label.",
    }),
  example: {
    title: "Sign-ups took off in May",
    emphasis: "took off",
    data: [
      { label: "Jan", value: 1200 },
      { label: "Feb", value: 1650 },
      { label: "Mar", value: 1480 },
      { label: "Apr", value: 2100 },
      { label: "May", value: 4300 },
      { label: "Jun", value: 5150 },
      { label: "Jul", value: 7900 },
    ],
    source: "Source: product analytics",
  },
  duration: ({ kicker, title, subtitle, name, series, note }) =>
    3.2 + readingTime(kicker, title, subtitle, name, note, ...series.map((line) => line.name)) + series.length * 0.3,
  moment: 0.9,
  component: ({ data, name, series, highlight, note, ...props }) => {
    const { page, notation, note: unitNote } = useUnitNote(usePage(props), props);
    const lines = [
      { name, values: data.map(({ value }) => value) },
      ...series.map((line) => ({ name: line.name, values: data.map((_, index) => line.values[index] ?? null) })),
    ];
    const { width, height } = page.body;
    const labels = data.map(({ label }) => label);
    const chart = useChartLayout({ labels, lines, highlight, note, notation, width, height });
    const pen = usePen(chart);
    return (
      <Page page={page} style={{ direction: "ltr" }}>
        <UnitNote note={unitNote} />
        <GridLines chart={chart} />
        <PointLabels chart={chart} />
        <Lines chart={chart} pen={pen} />
        {lines.length > 1 && <LeaderLines chart={chart} pen={pen} />}
        <LeadingDots chart={chart} pen={pen} />
        {chart.callout && <Callout callout={chart.callout} pen={pen} halo={lines.length === 1} />}
        <EndLabels chart={chart} pen={pen} />
      </Page>
    );
  },
});

import { useMemo } from "react";
import {
  defineScene,
  isRightToLeft,
  Page,
  pageProps,
  readingTime,
  shortNumberProps,
  useLayout,
  usePage,
  useVideoConfig,
  z,
} from "scenewright/scene";
import { dateOf, firstWeekday, isoDate, monthsOf, writeDate } from "scenewright/scene/calendar";
import { Footer, useDaySummary } from "./calendar-heatmap/footer.tsx";
import { BAND_GAP, gridWidth, layOutGrid } from "./calendar-heatmap/grid.ts";
import { useColorScale } from "./calendar-heatmap/shades.ts";
import { Weeks } from "./calendar-heatmap/weeks.tsx";

/** A year that ends today touches thirteen months. */
const MAX_MONTHS = 13;

export default defineScene({
  description: "A calendar whose days light up by value, with one day ringed and called out.",
  use: "Daily activity, habits and streaks, from one month to a year. Month names and the week's first day follow the locale.",
  avoid: "Exact values or a trend: use line-chart. A few dated events: use timeline.",
  holds: "One to twelve months of daily values.",
  keywords: [
    "calendar",
    "heatmap",
    "daily",
    "activity",
    "streak",
    "habit",
    "contributions",
    "year in review",
    "days",
    "commits",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      data: z
        .array(z.object({ date: z.iso.date().describe("Such as 2026-03-14."), value: z.number() }))
        .min(1)
        .max(400)
        .describe("Days left out are empty, and values on the same day are added."),
      highlight: z.iso
        .date()
        .optional()
        .describe("The day to call out. The default is the one with the largest value."),
      label: z.string().max(24).optional().describe('What that day was, such as "Longest run".'),
      ...shortNumberProps,
    })
    .refine(({ data }) => !(monthsOf(data).count > MAX_MONTHS), {
      path: ["data"],
      message: `The dates span more than ${MAX_MONTHS} months. Give each year its own scene`,
    })
    .refine(({ data, highlight }) => !highlight || data.some(({ date }) => date === highlight), {
      path: ["highlight"],
      message: "No entry of data has this date. Give one that does, or leave it out",
    }),
  example: {
    title: "A spring spent running",
    emphasis: "running",
    data: [
      3, 5, 4, 8, 3, 6, 5, 11, 4, 7, 6, 5, 13, 6, 9, 7, 15, 5, 8, 10, 7, 16, 9, 12, 8, 17, 11, 9, 14, 21, 6, 12, 16, 10,
      18,
    ].map((value, index) => ({
      date: isoDate(dateOf(2026 * 12 + 2, 2 + Math.round(index * (3.3 - index / 48)))),
      value,
    })),
    label: "Longest run",
    unit: " km",
  },
  duration: ({ title, subtitle, label }) => 4 + readingTime(title, subtitle, label),
  component: ({ data, highlight, label, ...props }) => {
    const { smallest, align, portrait } = useLayout();
    const { locale } = useVideoConfig();
    const { first: firstMonth, count: monthCount } = monthsOf(data);
    const rtl = isRightToLeft(writeDate(dateOf(firstMonth, 1), locale, { month: "long" }));
    const page = usePage(props, { beside: monthCount === 1, rtl });
    const { width, height } = page.body;

    const totals = new Map<string, number>();
    for (const { date, value } of data) totals.set(date, (totals.get(date) ?? 0) + value);
    const colorScale = useColorScale(totals);
    const peak = Math.max(...totals.values());
    const highlightedDate = highlight ?? [...totals].find(([, value]) => value === peak)?.[0] ?? "";

    const footerHeight = Math.round(Math.max(smallest.label * 2.9, Math.min(116, height * 0.16)));
    const gap = Math.round(Math.min(36, height * 0.04));
    const gridHeight = height - footerHeight - gap;
    const weeksAreRows = portrait || monthCount === 1;
    const grid = useMemo(
      () =>
        layOutGrid({
          firstMonth,
          monthCount,
          weekStart: firstWeekday(locale),
          width,
          height: gridHeight,
          weeksAreRows,
        }),
      [firstMonth, monthCount, locale, width, gridHeight, weeksAreRows],
    );
    const day = { date: highlightedDate, value: totals.get(highlightedDate) ?? 0, label };
    const summary = useDaySummary(day, props, { width, height: footerHeight });
    const contentWidth = Math.max(gridWidth(grid), summary.width);
    return (
      <Page page={page} style={{ justifyContent: "center", alignItems: page.beside ? "end" : align, gap }}>
        <div
          style={{
            display: "flex",
            flexDirection: weeksAreRows ? "row" : "column",
            gap: BAND_GAP,
            width: contentWidth,
          }}
        >
          {grid.bands.map((band, index) => (
            <Weeks
              key={index}
              band={band}
              grid={grid}
              colorScale={colorScale}
              highlightedDate={highlightedDate}
              at={index * 0.15}
              rtl={page.rtl}
            />
          ))}
        </div>
        <Footer summary={summary} shades={colorScale.shades} width={contentWidth} height={footerHeight} />
      </Page>
    );
  },
});

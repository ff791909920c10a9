import { type CSSProperties, type ReactElement, useMemo } from "react";
import {
  Amount,
  contrast,
  defineScene,
  Easing,
  fontStyle,
  isRightToLeft,
  Layer,
  mix,
  Page,
  pageProps,
  Reveal,
  readable,
  readingTime,
  shortNumberProps,
  Text,
  useAmount,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useNumberFormat,
  usePage,
  useStyle,
  useVideoConfig,
  z,
} from "scenewright/scene";
import {
  type Band,
  bandOf,
  dateOf,
  firstWeekday,
  isoDate,
  monthOf,
  monthsOf,
  writeDate,
} from "scenewright/scene/calendar";

interface Grid {
  bands: Band[];
  weeks: number;
  /** Whether weeks are rows, as on a wall calendar. */
  down: boolean;
  /** The room for names before the cells. */
  side: number;
  wide: number;
  tall: number;
}

interface Shade {
  fill: string;
  ink: string;
}

const LEVELS = 4;
/** A year that ends today touches thirteen. */
const MOST_MONTHS = 13;
const HEAD = 48;
const MONTH_COLUMN = 116;
const BETWEEN = 28;
const CALL_OUT = 2;

/** Cuts the months into as many bands as gives the largest cells. */
function arrange(
  first: number,
  count: number,
  weekday: number,
  room: { width: number; height: number; down: boolean },
): Grid {
  const { width, height, down } = room;
  const grids = [1, 2, 3].map((wanted): Grid => {
    const each = Math.ceil(count / wanted);
    const bands = Array.from({ length: Math.ceil(count / each) }, (_, index) =>
      bandOf(first + index * each, Math.min(each, count - index * each), weekday),
    );
    const weeks = Math.max(...bands.map((band) => band.weeks));
    const side = down ? MONTH_COLUMN : HEAD;
    const between = (bands.length - 1) * BETWEEN;
    const [wide, tall] = down
      ? [((width - between) / bands.length - side) / 7, (height - HEAD) / weeks]
      : [(width - side) / weeks, ((height - between) / bands.length - HEAD) / 7];
    return {
      bands,
      weeks,
      side,
      down,
      wide: Math.floor(Math.min(wide, tall * 2.4)),
      tall: Math.floor(Math.min(tall, wide * 1.25)),
    };
  });
  const merit = ({ wide, tall, bands }: Grid): number => (wide * tall) / 1.15 ** bands.length;
  return grids.reduce((best, grid) => (merit(grid) > merit(best) ? grid : best));
}

function Weeks({
  band,
  grid,
  shadeOf,
  chosen,
  at,
  rtl,
}: {
  band: Band;
  grid: Grid;
  shadeOf: (day: string) => Shade;
  chosen: string;
  at: number;
  rtl: boolean;
}): ReactElement {
  const { colors, shape, fonts } = useStyle();
  const { smallest } = useLayout();
  const { locale } = useVideoConfig();
  const motion = useMotion();
  const fitAll = useFitAll();
  const number = useNumberFormat([1]);
  const { wide, tall, down, side, weeks } = grid;
  const cell = Math.min(wide, tall);
  const seam = Math.max(2, Math.round(cell * 0.11));
  const size = down ? { width: 7 * wide, height: weeks * tall } : { width: weeks * wide, height: 7 * tall };
  const cover: CSSProperties = { position: "absolute", insetInlineStart: side, top: HEAD, ...size };
  const place = ({ week, weekday }: { week: number; weekday: number }): CSSProperties => ({
    position: "absolute",
    insetInlineStart: (down ? weekday : week) * wide,
    top: (down ? week : weekday) * tall,
    width: wide - seam,
    height: tall - seam,
    borderRadius: (cell * Math.min(shape.radius, 40)) / 90,
    display: "grid",
    placeItems: "center",
  });
  const line = { max: smallest.label + (cell > 44 ? 6 : 0), min: 1, maxLines: 1 };
  const names = fitAll(
    band.months.map(({ date }) => writeDate(date, locale, { month: !down && wide > 54 ? "long" : "short" })),
    { ...fonts.label, tracking: 0 },
    { ...line, width: down ? side - 10 : wide * 3.9 },
  );
  const week = (down ? wide : tall) >= 36 ? band.days.slice(0, 7) : [];
  const initials = fitAll(
    week.map(({ date }) => writeDate(date, locale, { weekday: "narrow" })),
    "body",
    { ...line, max: smallest.label, width: down ? wide : side },
  );
  const filled = motion.progress(at + 0.3, 1.6, Easing.inOut(Easing.sin));
  const front = (across: number): string => {
    const along = 120 * filled - across / 5;
    const [x, y] = down ? [across, along] : [along, across];
    return `${(rtl ? 100 - x : x).toFixed(1)}% ${y.toFixed(1)}%`;
  };
  const [near, far] = rtl ? ["100%", "0%"] : ["0%", "100%"];
  const marked = band.days.find(({ date }) => isoDate(date) === chosen);
  const ringed = motion.land(CALL_OUT);
  return (
    <div style={{ position: "relative", width: side + size.width, height: HEAD + size.height, flex: "none" }}>
      <Layer opacity={motion.enter(0)} style={{ ...cover, color: colors.muted }}>
        {band.days.map((day, index) => (
          <div key={index} style={{ ...place(day), background: shadeOf("").fill }} />
        ))}
        {week.map(({ weekday }, index) => (
          <div
            key={index}
            style={{
              ...place({ week: 0, weekday }),
              ...(down
                ? { top: -HEAD, height: HEAD }
                : { insetInlineStart: -side, width: side, justifyItems: "start" }),
            }}
          >
            {initials[index] && <Text fit={initials[index]} />}
          </div>
        ))}
        {band.months.map(({ week }, index) => (
          <div
            key={index}
            style={{
              ...place({ week, weekday: 0 }),
              display: "flex",
              alignItems: "center",
              ...(down ? { insetInlineStart: -side } : { top: -HEAD, height: HEAD }),
            }}
          >
            {names[index] && <Text fit={names[index]} color={colors.text} />}
          </div>
        ))}
      </Layer>
      <Layer
        opacity={Math.ceil(filled)}
        clip={filled < 1 && `polygon(${near} 0%, ${front(0)}, ${front(100)}, ${down ? `${far} 0%` : `${near} 100%`})`}
        style={{ ...cover, ...fontStyle(fonts.body, Math.max(smallest.label, Math.round(cell * 0.32))), lineHeight: 1 }}
      >
        {band.days.map((day, index) => {
          const { fill, ink } = shadeOf(isoDate(day.date));
          return (
            <div key={index} style={{ ...place(day), background: fill, color: ink }}>
              {wide > 60 && tall > 46 && number(day.date.getUTCDate())}
            </div>
          );
        })}
      </Layer>
      {marked && (
        <div style={cover}>
          <Layer
            scale={2.4 - 1.4 * ringed}
            opacity={Math.min(1, ringed)}
            style={{
              ...place(marked),
              boxShadow: `0 0 0 2px ${colors.background}, 0 0 0 ${Math.round(5 + cell * 0.03)}px ${colors.text}`,
            }}
          />
        </div>
      )}
    </div>
  );
}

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
    .refine(({ data }) => !(monthsOf(data).count > MOST_MONTHS), {
      path: ["data"],
      message: `The dates span more than ${MOST_MONTHS} months. Give each year its own scene`,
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
    const { colors, shape } = useStyle();
    const { locale } = useVideoConfig();
    const fit = useFit();
    const { first, count } = monthsOf(data);
    const page = usePage(props, {
      beside: count === 1,
      rtl: isRightToLeft(writeDate(dateOf(first, 1), locale, { month: "long" })),
    });
    const { width, height } = page.body;

    const totals = new Map<string, number>();
    for (const { date, value } of data) totals.set(date, (totals.get(date) ?? 0) + value);
    const [low, high] = [Math.min(0, ...totals.values()), Math.max(...totals.values())];
    const chosen = highlight ?? [...totals].find(([, value]) => value === high)?.[0] ?? "";
    const levelOf = (value?: number): number =>
      value === undefined || (value === 0 && low === 0)
        ? 0
        : Math.max(1, Math.ceil(LEVELS * (high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) : 1)));
    const empty = mix(colors.background, colors.line, 0.45);
    const shades = useMemo(
      () =>
        Array.from({ length: LEVELS + 1 }, (_, level): Shade => {
          const fill = mix(empty, colors.accent, level && 0.08 + (0.92 * level) / LEVELS);
          const ink = contrast(colors.text, fill) > contrast(colors.background, fill) ? colors.text : colors.background;
          return { fill, ink: readable(level ? ink : colors.muted, fill) };
        }),
      [empty, colors],
    );
    const shadeOf = (day: string): Shade => shades[levelOf(totals.get(day))] ?? { fill: empty, ink: colors.muted };

    const foot = Math.round(Math.max(smallest.label * 2.9, Math.min(116, height * 0.16)));
    const space = Math.round(Math.min(36, height * 0.04));
    const down = portrait || count === 1;
    const grid = useMemo(
      () => arrange(first, count, firstWeekday(locale), { width, height: height - foot - space, down }),
      [first, count, locale, width, height, foot, space, down],
    );

    const value = totals.get(chosen) ?? 0;
    const format = useNumberFormat([value], { ...props, unit: undefined });
    const figure = useAmount({ value, format, unit: props.unit }, { width: width * 0.42, max: foot });
    const small = { width: width - figure.width - 28, max: Math.max(smallest.label, foot * 0.3), min: 1, maxLines: 1 };
    const lines = [
      fit(label, "body", small),
      fit(writeDate(dateOf(monthOf(chosen), Number(chosen.slice(8))), locale, { dateStyle: "long" }), "body", small),
    ];
    const called = figure.width + 28 + Math.max(...lines.map((line) => line.width));
    const across = down
      ? grid.bands.length * (grid.side + 7 * grid.wide + BETWEEN) - BETWEEN
      : grid.side + grid.weeks * grid.wide;
    const used = Math.max(across, called);
    return (
      <Page page={page} style={{ justifyContent: "center", alignItems: page.beside ? "end" : align, gap: space }}>
        <div style={{ display: "flex", flexDirection: down ? "row" : "column", gap: BETWEEN, width: used }}>
          {grid.bands.map((band, index) => (
            <Weeks
              key={index}
              band={band}
              grid={grid}
              shadeOf={shadeOf}
              chosen={chosen}
              at={index * 0.15}
              rtl={page.rtl}
            />
          ))}
        </div>
        <div style={{ display: "flex", alignItems: "center", width: used, height: foot, flex: "none" }}>
          <Amount amount={figure} at={CALL_OUT} color={colors.accentText} />
          <div style={{ marginInlineStart: 28, display: "flex", flexDirection: "column", alignItems: "start" }}>
            {lines.map((line, index) => (
              <Text
                key={index}
                fit={line}
                at={CALL_OUT + 0.1 + index * 0.1}
                color={index ? colors.muted : colors.text}
              />
            ))}
          </div>
          {used - called > 220 && (
            <Reveal
              at={0.8}
              enter="fade"
              style={{ marginInlineStart: "auto", display: "flex", alignItems: "end", gap: 6 }}
            >
              {shades.map(({ fill: background }, level) => (
                <div
                  key={level}
                  style={{ width: 28, height: 16 + level * 10, borderRadius: shape.radius / 4, background }}
                />
              ))}
            </Reveal>
          )}
        </div>
      </Page>
    );
  },
});

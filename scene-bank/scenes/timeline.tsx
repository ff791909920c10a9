import type { CSSProperties, ReactElement } from "react";
import {
  defineScene,
  Easing,
  type FittedEntry,
  type FittedText,
  isRightToLeft,
  Layer,
  linesLeft,
  Page,
  pageProps,
  readingTime,
  Text,
  textLength,
  useEntries,
  useFitAll,
  useLayout,
  useMotion,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";

interface TimelineEvent {
  date: string;
  title: string;
  detail?: string;
  highlighted: boolean;
  at: number;
}

interface TimelineProps {
  events: TimelineEvent[];
  width: number;
  height: number;
  rtl: boolean;
}

const COLUMN: CSSProperties = { position: "absolute", display: "flex", flexDirection: "column", alignItems: "start" };
const TRAVEL_SECONDS = 0.6;
const TICK_SPACING = 24;

interface AxisProps {
  events: TimelineEvent[];
  /** How far along the axis each event is. */
  stops: number[];
  length: number;
  vertical: boolean;
  rtl: boolean;
  style: CSSProperties;
}

/** A ruler along which the accent travels from stop to stop, as far as the highlighted one. */
function Axis({ events, stops, length, vertical, rtl, style }: AxisProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const highlightIndex = events.findIndex(({ highlighted }) => highlighted);
  const travelled = events.slice(0, highlightIndex + 1).reduce((sum, { at }, index) => {
    const distance = (stops[index] ?? 0) - (stops[index - 1] ?? 0);
    return sum + distance * motion.progress(at - TRAVEL_SECONDS, TRAVEL_SECONDS, Easing.glide);
  }, 0);
  const box = (start: number, extent: number, thickness: number): CSSProperties =>
    vertical
      ? { position: "absolute", top: start, insetInlineStart: -thickness / 2, width: thickness, height: extent }
      : { position: "absolute", insetInlineStart: start, top: -thickness / 2, width: extent, height: thickness };
  const end = vertical ? "bottom" : rtl ? "left" : "right";
  const ticks = Array.from({ length: Math.floor(length / TICK_SPACING) + 1 }, (_, index) =>
    vertical ? `M0 ${index * TICK_SPACING}h16` : `M${index * TICK_SPACING} 0v16`,
  );
  return (
    <div style={{ position: "absolute", ...style }}>
      <Layer clip={{ [end]: Math.round(length * (1 - motion.enter(0, 1.4))) }} style={box(0, length, 16)}>
        <svg width="100%" height="100%" style={{ display: "block" }}>
          <path
            d={`${ticks.join("")}${vertical ? `M8 0v${length}` : `M0 8h${length}`}`}
            stroke={colors.line}
            strokeWidth={2}
          />
        </svg>
      </Layer>
      <Layer
        clip={{ [end]: Math.round(length - travelled) }}
        style={{
          ...box(0, length, 2 * Math.ceil(shape.stroke / 2) + 6),
          background: colors.accent,
          borderRadius: shape.radius,
        }}
      />
      {events.map(({ at, highlighted }, index) => {
        const size = highlighted ? 48 : 28;
        return (
          <Layer
            key={index}
            scale={motion.land(at - 0.1, 0.5)}
            style={{
              ...box((stops[index] ?? 0) - size / 2, size, size),
              boxSizing: "border-box",
              borderRadius: shape.radius > 0 || shape.slant === 0 ? "50%" : 0,
              border: `${highlighted ? 14 : 6}px solid ${index <= highlightIndex ? colors.accent : colors.muted}`,
              background: colors.background,
            }}
          />
        );
      })}
    </div>
  );
}

function EventText({ entry, at }: { entry: FittedEntry | undefined; at: number }): ReactElement | undefined {
  const { colors } = useStyle();
  return (
    entry && (
      <>
        <Text fit={entry.title} at={at + 0.1} />
        <Text fit={entry.detail} at={at + 0.25} color={colors.muted} style={{ marginTop: entry.gap }} />
      </>
    )
  );
}

interface HorizontalTimelineProps extends TimelineProps {
  dates: FittedText[];
  entries: FittedEntry[];
  spacing: number;
}

/** Events hang from poles above and below the axis in turn, so that each has the width of two. */
function HorizontalTimeline(props: HorizontalTimelineProps): ReactElement {
  const { events, width, height, rtl, dates, entries, spacing } = props;
  const { colors } = useStyle();
  const motion = useMotion();
  const middle = Math.round(height / 2);
  const stops = events.map((_, index) => Math.round(24 + index * spacing));
  return (
    <>
      {events.map(({ at, highlighted }, index) => {
        const date = dates[index];
        const entry = entries[index];
        const x = stops[index] ?? 0;
        const above = index % 2 === 0;
        const textHeight = (date?.height ?? 0) + 6 + (entry?.height ?? 0);
        const poleHeight = Math.min(middle, textHeight + 72);
        const top = above ? middle - poleHeight : middle;
        return (
          <div key={index}>
            <Layer
              clip={{ [above ? "top" : "bottom"]: Math.round(poleHeight * (1 - motion.enter(at - 0.1))) }}
              style={{
                position: "absolute",
                insetInlineStart: x - 1,
                top,
                width: 2,
                height: poleHeight,
                background: highlighted ? colors.accent : colors.line,
              }}
            />
            <div style={{ ...COLUMN, insetInlineStart: x + 28, top: above ? top : middle + poleHeight - textHeight }}>
              {date && (
                <Text
                  fit={date}
                  at={at}
                  color={highlighted ? colors.accentText : colors.text}
                  style={{ marginBottom: 6 }}
                />
              )}
              <EventText entry={entry} at={at} />
            </div>
          </div>
        );
      })}
      <Axis
        events={events}
        stops={stops}
        length={width}
        vertical={false}
        rtl={rtl}
        style={{ top: middle, insetInlineStart: 0 }}
      />
    </>
  );
}

/** Dates on one side of the axis, and their text on the other. */
function VerticalTimeline({ events, width, height, rtl }: TimelineProps): ReactElement {
  const { colors } = useStyle();
  const { smallest } = useLayout();
  const rowHeight = height / events.length;
  const dates = useFitAll()(
    events.map(({ date }) => date),
    "display",
    {
      width: width * 0.28,
      height: rowHeight * 0.9,
      max: Math.min(104, rowHeight * 0.5),
      min: smallest.label + 8,
      maxLines: 1,
    },
  );
  const axisX = Math.max(...dates.map((date) => date.width)) + 44;
  const dateHeight = Math.max(...dates.map((date) => date.height));
  const { entries } = useEntries(events, {
    width: width - axisX - 48,
    totalHeight: height - events.length * Math.max(10, rowHeight * 0.2 - 10),
    least: dateHeight,
    max: Math.min(58, rowHeight * 0.36),
  });
  const heights = entries.map((entry) => Math.max(dateHeight, entry.height));
  const rowGap = (height - heights.reduce((sum, textHeight) => sum + textHeight, 0)) / events.length;
  const stops = heights.map((textHeight, index) =>
    Math.round(heights.slice(0, index).reduce((sum, above) => sum + above + rowGap, (rowGap + textHeight) / 2)),
  );
  return (
    <>
      <Axis
        events={events}
        stops={stops}
        length={height}
        vertical
        rtl={rtl}
        style={{ top: 0, insetInlineStart: axisX }}
      />
      {events.map(({ at, highlighted }, index) => {
        const date = dates[index];
        const textHeight = heights[index] ?? 0;
        const y = stops[index] ?? 0;
        const row: CSSProperties = {
          ...COLUMN,
          top: Math.round(y - textHeight / 2),
          height: textHeight,
          justifyContent: "center",
        };
        return (
          <div key={index}>
            <div style={{ ...row, width: axisX - 44, alignItems: "end" }}>
              {date && <Text fit={date} at={at} align="end" color={highlighted ? colors.accentText : colors.text} />}
            </div>
            <div style={{ ...row, insetInlineStart: axisX + 48 }}>
              <EventText entry={entries[index]} at={at} />
            </div>
          </div>
        );
      })}
    </>
  );
}

/** Estimates the lines that the events take in portrait, with the gaps between them, without measuring anything. */
function linesNeeded(events: { title: string; detail?: string }[]): number {
  return events.reduce((sum, { title, detail }) => {
    const textLines = Math.ceil(textLength(title) / 38) + Math.ceil(textLength(detail) / 42);
    return sum + 0.3 + Math.max(2, textLines);
  }, 0);
}

export default defineScene({
  description: "Dated events along a ruler, which the accent travels from one to the next.",
  use: "A history, a roadmap or a schedule. Events are evenly spaced. Highlight the present, and later ones look still to come.",
  avoid: "A process with no dates: use steps. Values over time: use line-chart.",
  holds: "3 to 5 events, each with a title of up to 4 words and a detail of up to 8.",
  keywords: [
    "timeline",
    "history",
    "roadmap",
    "milestones",
    "chronology",
    "schedule",
    "dates",
    "journey",
    "years",
    "events",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      events: z
        .array(
          z.object({
            date: z.string().min(1).max(14).describe('Shown as written, such as "2019" or "12 May".'),
            title: z.string().min(1).max(40),
            detail: z.string().max(80).optional(),
          }),
        )
        .min(2)
        .max(7)
        .describe("In order."),
      highlight: z.string().max(14).optional().describe("The date of the event that matters. The default is the last."),
    })
    .refine(({ events, ...text }) => linesNeeded(events) <= linesLeft(text), {
      path: ["events"],
      message:
        "There is more text than fits. Shorten the details, drop an event, or drop the subtitle, kicker or source",
    }),
  example: {
    title: "From one oven to forty shops",
    emphasis: "forty shops",
    events: [
      { date: "2014", title: "A market stall", detail: "Sixty loaves every Saturday" },
      { date: "2017", title: "The first shop", detail: "A queue round the corner" },
      { date: "2021", title: "Our own mill", detail: "Grain from nine local farms" },
      { date: "2026", title: "Shop number forty", detail: "Still the same starter" },
    ],
  },
  duration: ({ title, subtitle, events }) =>
    1 + readingTime(title, subtitle, ...events.flatMap((event) => [event.date, event.title, event.detail])),
  moment: 0.9,
  component: ({ events: eventProps, highlight, ...text }) => {
    const { orientation, smallest } = useLayout();
    const motion = useMotion();
    const page = usePage(text, { rtl: isRightToLeft(eventProps.map(({ title }) => title).join(" ")) });
    const { width, height } = page.body;
    const highlightedEvent =
      eventProps.find(({ date }) => date.trim().toLowerCase() === highlight?.trim().toLowerCase()) ?? eventProps.at(-1);
    const says = eventProps.map(({ date, title }) => `${date} ${title}`);
    const events = eventProps.map((event, index) => ({
      ...event,
      highlighted: event === highlightedEvent,
      at: motion.spread(index, eventProps.length, { from: 0.4, until: 0.72, says }),
    }));
    const timeline = { events, width, height, rtl: page.rtl };

    const spacing = (width - 24) / (events.length + 0.6);
    const columnWidth = spacing * 1.6 - 32;
    const dates = useFitAll()(
      events.map(({ date }) => date),
      "display",
      { width: columnWidth, height: height * 0.2, max: 140, min: 1, maxLines: 1 },
    );
    const entryHeight = height / 2 - 48 - Math.max(...dates.map((date) => date.height));
    const { entries, fits } = useEntries(events, { width: columnWidth, height: entryHeight, max: 50 });
    const horizontal = orientation === "landscape" && fits && dates.every(({ size }) => size >= smallest.body);
    return (
      <Page page={page}>
        {horizontal ? (
          <HorizontalTimeline {...timeline} dates={dates} entries={entries} spacing={spacing} />
        ) : (
          <VerticalTimeline {...timeline} />
        )}
      </Page>
    );
  },
});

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

interface Moment {
  date: string;
  title: string;
  detail?: string;
  marked: boolean;
  at: number;
}

interface Track {
  events: Moment[];
  width: number;
  height: number;
  rtl: boolean;
}

const COLUMN: CSSProperties = { position: "absolute", display: "flex", flexDirection: "column", alignItems: "start" };
const TRAVEL = 0.6;
const TICK = 24;

/** A ruler along which the accent travels from stop to stop, as far as the marked one. */
function Axis({
  events,
  stops,
  length,
  vertical,
  rtl,
  style,
}: {
  events: Moment[];
  stops: number[];
  length: number;
  vertical: boolean;
  rtl: boolean;
  style: CSSProperties;
}): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const last = events.findIndex(({ marked }) => marked);
  const travelled = events
    .slice(0, last + 1)
    .reduce(
      (sum, { at }, index) =>
        sum + ((stops[index] ?? 0) - (stops[index - 1] ?? 0)) * motion.progress(at - TRAVEL, TRAVEL, Easing.glide),
      0,
    );
  const box = (start: number, long: number, thick: number): CSSProperties =>
    vertical
      ? { position: "absolute", top: start, insetInlineStart: -thick / 2, width: thick, height: long }
      : { position: "absolute", insetInlineStart: start, top: -thick / 2, width: long, height: thick };
  const end = vertical ? "bottom" : rtl ? "left" : "right";
  const ticks = Array.from({ length: Math.floor(length / TICK) + 1 }, (_, index) =>
    vertical ? `M0 ${index * TICK}h16` : `M${index * TICK} 0v16`,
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
      {events.map(({ at, marked }, index) => {
        const size = marked ? 48 : 28;
        return (
          <Layer
            key={index}
            scale={motion.land(at - 0.1, 0.5)}
            style={{
              ...box((stops[index] ?? 0) - size / 2, size, size),
              boxSizing: "border-box",
              borderRadius: shape.radius > 0 || shape.slant === 0 ? "50%" : 0,
              border: `${marked ? 14 : 6}px solid ${index <= last ? colors.accent : colors.muted}`,
              background: colors.background,
            }}
          />
        );
      })}
    </div>
  );
}

function Words({ entry, at }: { entry: FittedEntry | undefined; at: number }): ReactElement | undefined {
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

/** Events hang from flagpoles above and below in turn, so that each has the width of two. */
function Across({
  events,
  width,
  height,
  rtl,
  dates,
  entries,
  pitch,
}: Track & { dates: FittedText[]; entries: FittedEntry[]; pitch: number }): ReactElement {
  const { colors } = useStyle();
  const motion = useMotion();
  const middle = Math.round(height / 2);
  const stops = events.map((_, index) => Math.round(24 + index * pitch));
  return (
    <>
      {events.map(({ at, marked }, index) => {
        const [date, entry, x, above] = [dates[index], entries[index], stops[index] ?? 0, index % 2 === 0];
        const tall = (date?.height ?? 0) + 6 + (entry?.height ?? 0);
        const pole = Math.min(middle, tall + 72);
        const top = above ? middle - pole : middle;
        return (
          <div key={index}>
            <Layer
              clip={{ [above ? "top" : "bottom"]: Math.round(pole * (1 - motion.enter(at - 0.1))) }}
              style={{
                position: "absolute",
                insetInlineStart: x - 1,
                top,
                width: 2,
                height: pole,
                background: marked ? colors.accent : colors.line,
              }}
            />
            <div style={{ ...COLUMN, insetInlineStart: x + 28, top: above ? top : middle + pole - tall }}>
              {date && (
                <Text fit={date} at={at} color={marked ? colors.accentText : colors.text} style={{ marginBottom: 6 }} />
              )}
              <Words entry={entry} at={at} />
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

function Down({ events, width, height, rtl }: Track): ReactElement {
  const { colors } = useStyle();
  const { smallest } = useLayout();
  const slot = height / events.length;
  const dates = useFitAll()(
    events.map(({ date }) => date),
    "display",
    { width: width * 0.28, height: slot * 0.9, max: Math.min(104, slot * 0.5), min: smallest.label + 8, maxLines: 1 },
  );
  const axis = Math.max(...dates.map((date) => date.width)) + 44;
  const least = Math.max(...dates.map((date) => date.height));
  const { entries } = useEntries(events, {
    width: width - axis - 48,
    totalHeight: height - events.length * Math.max(10, slot * 0.2 - 10),
    least,
    max: Math.min(58, slot * 0.36),
  });
  const heights = entries.map((entry) => Math.max(least, entry.height));
  const space = (height - heights.reduce((sum, tall) => sum + tall, 0)) / events.length;
  const stops = heights.map((tall, index) =>
    Math.round(heights.slice(0, index).reduce((sum, above) => sum + above + space, (space + tall) / 2)),
  );
  return (
    <>
      <Axis
        events={events}
        stops={stops}
        length={height}
        vertical
        rtl={rtl}
        style={{ top: 0, insetInlineStart: axis }}
      />
      {events.map(({ at, marked }, index) => {
        const [date, tall = 0, y = 0] = [dates[index], heights[index], stops[index]];
        const row: CSSProperties = { ...COLUMN, top: Math.round(y - tall / 2), height: tall, justifyContent: "center" };
        return (
          <div key={index}>
            <div style={{ ...row, width: axis - 44, alignItems: "end" }}>
              {date && <Text fit={date} at={at} align="end" color={marked ? colors.accentText : colors.text} />}
            </div>
            <div style={{ ...row, insetInlineStart: axis + 48 }}>
              <Words entry={entries[index]} at={at} />
            </div>
          </div>
        );
      })}
    </>
  );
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
    .refine(
      ({ events, ...text }) =>
        events.reduce(
          (lines, { title, detail }) =>
            lines + 0.3 + Math.max(2, Math.ceil(textLength(title) / 38) + Math.ceil(textLength(detail) / 42)),
          0,
        ) <= linesLeft(text),
      {
        path: ["events"],
        message:
          "There is more text than fits. Shorten the details, drop an event, or drop the subtitle, kicker or source",
      },
    ),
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
  component: ({ events: given, highlight, ...text }) => {
    const { orientation, smallest } = useLayout();
    const motion = useMotion();
    const page = usePage(text, { rtl: isRightToLeft(given.map(({ title }) => title).join(" ")) });
    const { width, height } = page.body;
    const chosen =
      given.find(({ date }) => date.trim().toLowerCase() === highlight?.trim().toLowerCase()) ?? given.at(-1);
    const says = given.map(({ date, title }) => `${date} ${title}`);
    const events = given.map((event, index) => ({
      ...event,
      marked: event === chosen,
      at: motion.spread(index, given.length, { from: 0.4, until: 0.72, says }),
    }));
    const track = { events, width, height, rtl: page.rtl };

    const pitch = (width - 24) / (events.length + 0.6);
    const column = pitch * 1.6 - 32;
    const dates = useFitAll()(
      events.map(({ date }) => date),
      "display",
      { width: column, height: height * 0.2, max: 140, min: 1, maxLines: 1 },
    );
    const room = height / 2 - 48 - Math.max(...dates.map((date) => date.height));
    const { entries, fits } = useEntries(events, { width: column, height: room, max: 50 });
    const across = orientation === "landscape" && fits && dates.every(({ size }) => size >= smallest.body);
    return (
      <Page page={page}>
        {across ? <Across {...track} dates={dates} entries={entries} pitch={pitch} /> : <Down {...track} />}
      </Page>
    );
  },
});

import { type CSSProperties, type ReactElement, useMemo } from "react";
import {
  defineScene,
  Easing,
  type FittedText,
  Layer,
  type Listing,
  listingLines,
  mix,
  Page,
  Panel,
  pageProps,
  Reveal,
  readable,
  readingTime,
  Text,
  useFit,
  useFitAll,
  useLayout,
  useListing,
  useMotion,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";
import { LANGUAGES, sliceTokens, syntaxColors, type TokenKind, useTokens } from "scenewright/scene/code";

const MAX_LINES = 40;
const focusSchema = z.object({
  from: z.int().min(1).describe("A line's number."),
  to: z.int().min(1).optional().describe("The last line, if there are several."),
  note: z.string().max(60).optional().describe("Shown beneath the code."),
});

/** A position at which the scrolling rests. */
interface ScrollStop {
  /** These three are rows: the top one in view, and the first and last that are lit. */
  top: number;
  first: number;
  last: number;
  /** The entry of `focus` that it belongs to. */
  focusIndex: number;
}

interface CodeLine {
  text: string;
  /** "+" or "-" for a changed line of a diff, and otherwise empty. */
  sign: string;
}

function parseLines(code: string, diff: boolean): CodeLine[] {
  if (!diff) return listingLines(code).map((text) => ({ text, sign: "" }));
  const lines = code.split(/\r\n?|\n/).filter((line) => !/^(@@ |\+\+\+ |--- |diff -|index \w+\.\.)/.test(line));
  const kept = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
  return kept.map((line) => ({
    text: line
      .replace(/^[-+ ]/, "")
      .replaceAll("\t", "  ")
      .trimEnd(),
    sign: /^[-+]/.exec(line)?.[0] ?? "",
  }));
}

/** A part that is taller than the panel takes several stops. */
function scrollStops({ rows, shown }: Listing, focus: z.output<typeof focusSchema>[]): ScrollStop[] {
  const parts = focus.length > 0 ? focus : [{ from: 1, to: MAX_LINES }];
  return parts.flatMap(({ from, to = from }, focusIndex) => {
    const first = Math.max(
      0,
      rows.findIndex(({ line }) => line >= from - 1),
    );
    const last = rows.findLastIndex(({ line }) => line < to);
    const extra = last - first + 1 - shown;
    const moves = Math.max(0, Math.ceil(extra / Math.max(1, shown - 1)));
    return Array.from({ length: moves + 1 }, (_, move) => {
      const top = first + Math.round(moves ? (extra * move) / moves : extra / 2);
      return { top: Math.max(0, Math.min(rows.length - shown, top)), first, last, focusIndex };
    });
  });
}

interface Scroll {
  stops: ScrollStop[];
  /** How far the move to the first stop has gone, from 0 to 1. */
  started: number;
  /** Animates a number from `start` through the value that it has at each stop. */
  follow: (valueAt: (stop: ScrollStop) => number, start: number) => number;
}

function useScroll(listing: Listing, focus: z.output<typeof focusSchema>[]): Scroll {
  const motion = useMotion();
  const stops = scrollStops(listing, focus);
  const stopAt = (index: number): number =>
    motion.spread(index, stops.length, {
      from: focus.length > 0 ? Math.min(5, motion.total * 0.35) : 1,
      until: 0.95,
    });
  const moved = (index: number): number =>
    index < stops.length ? motion.progress(stopAt(index), 0.5, Easing.glide) : 0;
  return {
    stops,
    started: moved(0),
    follow: (valueAt, start) =>
      stops.reduce((value, stop, index) => value + (valueAt(stop) - value) * moved(index), start),
  };
}

interface CodeColors {
  /** The backgrounds of lit, added and removed rows. */
  fills: Record<"lit" | "+" | "-", string>;
  tokenColors: Record<TokenKind, string>;
}

function useCodeColors(): CodeColors {
  const { colors } = useStyle();
  return useMemo(() => {
    const tint = (color: string): string => mix(colors.surface, color, 0.16);
    const fills = { lit: tint(colors.accent), "+": tint(colors.positive), "-": tint(colors.negative) };
    return { fills, tokenColors: syntaxColors(colors, [colors.surface, ...Object.values(fills)]) };
  }, [colors]);
}

interface CodeViewProps {
  lines: CodeLine[];
  language: string;
  diff: boolean;
  listing: Listing;
  scroll: Scroll;
  focused: boolean;
  /** The width of the line numbers, in characters. */
  digits: number;
  box: { top: number; width: number; padding: number };
}

/** The rows that are in view, over the band that lights the ones in focus. */
function CodeView({ lines, language, diff, listing, scroll, focused, digits, box }: CodeViewProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const { fills, tokenColors } = useCodeColors();
  const tokens = useTokens(lines.map(({ text }) => text).join("\n"), language);
  const { rows, lineHeight, shown, gutter } = listing;
  const { stops, follow } = scroll;
  const { width, padding } = box;
  const contentWidth = width - 2 * padding;
  const top = follow((stop) => stop.top, 0);
  const first = follow((stop) => stop.first, stops[0]?.first ?? 0);
  const last = follow((stop) => stop.last, stops[0]?.last ?? 0);
  // The added rows of a diff start closed, and push the rows beneath them down as they open.
  const opened = motion.progress(1.1, 0.6, Easing.glide);
  const viewHeight = shown * lineHeight;
  const rowBox: CSSProperties = { position: "absolute", top: 0, left: 0, width, height: lineHeight };
  const borderWidth = shape.panel === "outline" ? shape.stroke : 0;
  return (
    <Layer clip={{ left: borderWidth, right: borderWidth }} style={{ ...rowBox, top: box.top, height: viewHeight }}>
      {focused && (
        <Layer
          opacity={scroll.started}
          clip={{
            top: Math.round((first - top) * lineHeight),
            bottom: Math.round(viewHeight - (last + 1 - top) * lineHeight),
          }}
          style={{
            ...rowBox,
            height: viewHeight,
            background: fills.lit,
            boxShadow: `inset ${borderWidth + 6}px 0 0 ${colors.accent}`,
          }}
        />
      )}
      {rows.map((row, index) => {
        const sign = lines[row.line]?.sign;
        const closedRows = rows.slice(0, index).filter(({ line }) => lines[line]?.sign === "+").length * (1 - opened);
        const position = index - closedRows - top;
        if (position <= -1 || position >= shown) return null;
        const lit = follow((stop) => Number(index >= stop.first && index <= stop.last), 1);
        const entered =
          sign === "+" ? motion.enter(1.45) : motion.enter(0.12 + motion.stagger(Math.min(index, shown), shown) / 2);
        const change = sign === "+" || sign === "-" ? fills[sign] : undefined;
        const signColor = change && readable(sign === "+" ? colors.positive : colors.negative, change);
        return (
          <Layer key={index} y={position * lineHeight} style={rowBox} aria-hidden={lit < 1 || undefined}>
            {change && (
              <Layer opacity={sign === "+" ? entered : motion.enter(0.9)} style={{ ...rowBox, background: change }} />
            )}
            <Layer
              x={16 * (1 - entered)}
              opacity={entered * (0.62 + 0.38 * lit)}
              style={{ ...rowBox, ...listing.type, left: padding, width: contentWidth }}
            >
              {row.from === 0 && (
                <span style={{ position: "absolute", color: signColor ?? tokenColors.comment }}>
                  {diff ? sign : String(row.line + 1).padStart(digits)}
                </span>
              )}
              <span style={{ position: "absolute", left: gutter + row.indent }}>
                {sliceTokens(tokens[row.line] ?? [], row.from, row.from + row.text.length).map((token, at) => (
                  <span key={at} style={{ color: tokenColors[token.kind] }}>
                    {token.text}
                  </span>
                ))}
              </span>
            </Layer>
          </Layer>
        );
      })}
    </Layer>
  );
}

function FileTab({ name, left, headerHeight }: { name: FittedText; left: number; headerHeight: number }): ReactElement {
  const { colors } = useStyle();
  return (
    <div
      style={{
        position: "absolute",
        top: 0,
        left,
        paddingTop: 16,
        height: headerHeight - 20,
        boxSizing: "content-box",
        borderBottom: `4px solid ${colors.accent}`,
      }}
    >
      <Text fit={name} />
    </div>
  );
}

export default defineScene({
  description: "Highlighted source code in an editor panel, which can light up lines in turn or show a diff.",
  use: "An API, a snippet, a config file or a change. Long lines wrap, and long code scrolls.",
  avoid: "Commands and their output: use terminal.",
  holds: "4 to 14 lines of up to 60 characters, or 40 in portrait.",
  keywords: [
    "source",
    "snippet",
    "syntax",
    "programming",
    "developer",
    "diff",
    "editor",
    "api",
    "tutorial",
    "changelog",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      code: z.string().min(1).max(1600).describe(`Up to ${MAX_LINES} lines.`),
      language: z.enum(LANGUAGES).default("text").describe("For C++, use c."),
      file: z.string().max(32).optional().describe("The name on the tab."),
      focus: z.array(focusSchema).max(6).default([]).describe("Lines to light up, one part after another."),
      diff: z.boolean().default(false).describe("Lines that start with - are removed, and those with + are added."),
    })
    .superRefine(({ code, diff, focus }, context) => {
      const count = parseLines(code, diff).length;
      if (count < 1 || count > MAX_LINES) {
        const message = `Give 1 to ${MAX_LINES} lines, not ${count}. Split longer code between scenes.`;
        context.addIssue({ code: "custom", path: ["code"], message });
      }
      for (const [index, { from, to = from }] of focus.entries()) {
        const message = `Name lines from 1 to ${count}, with "to" no less than "from".`;
        if (to < from || to > count) context.addIssue({ code: "custom", path: ["focus", index], message });
      }
    }),
  example: {
    title: "Retries in one line",
    emphasis: "one line",
    file: "orders.ts",
    language: "typescript",
    code: 'import { retry } from "./retry";\n\n// Survives a flaky network\nexport async function load(id: string) {\n  const url = "/orders/" + id;\n  const get = () => fetch(url);\n  const reply = await retry(get, 3);\n  return reply.json();\n}',
    focus: [{ from: 7, note: "Three tries, each after a longer wait" }],
  },
  duration: ({ kicker, title, subtitle, code, focus }) =>
    1.5 +
    readingTime(kicker, title, subtitle) +
    code.length / (focus.length > 0 ? 70 : 25) +
    focus.reduce((sum, { note }) => sum + readingTime(note), 0),
  moment: 0.85,
  component: ({ code, language, file, focus, diff, ...text }) => {
    const { colors, shape } = useStyle();
    const { smallest, pick } = useLayout();
    const lines = parseLines(code, diff);
    const texts = lines.map((line) => line.text);
    const page = usePage(text, { beside: lines.length > 6 && texts.every(({ length }) => length <= 44) });
    const { width, height } = page.body;
    const padding = pick({ landscape: 36, portrait: 28, square: 28 });
    const contentWidth = width - 2 * padding;
    const tab = useFit()(file, "mono", {
      width: contentWidth,
      max: smallest.label + 4,
      min: smallest.label,
      maxLines: 1,
    });
    const notes = useFitAll()(
      focus.map(({ note }) => note),
      "body",
      { width: contentWidth, max: smallest.body + 6, min: smallest.label + 4, maxLines: 1 },
    );
    const noteHeight = Math.max(0, ...notes.map((note) => note.height));
    const headerHeight = tab.height && tab.height + 32;
    const footerHeight = noteHeight && noteHeight + 44;
    const digits = diff ? 1 : String(lines.length).length;
    const maxCodeHeight = height - headerHeight - footerHeight - 2 * padding;
    const listing = useListing(texts, { width: contentWidth, height: maxCodeHeight, max: 64, gutter: digits + 1.5 });
    const scroll = useScroll(listing, focus);
    const viewHeight = listing.shown * listing.lineHeight;
    const extraHeight = Math.min(maxCodeHeight - viewHeight, 2 * listing.lineHeight);
    const codeBox = { top: headerHeight + padding + Math.round(extraHeight / 2), width, padding };
    const borderWidth = shape.panel === "outline" ? shape.stroke : 0;
    const divider: CSSProperties = {
      position: "absolute",
      insetInline: borderWidth,
      height: 2,
      background: colors.line,
    };

    return (
      <Page page={page} style={{ justifyContent: "center" }}>
        <Reveal style={{ direction: "ltr" }}>
          <Panel
            style={{
              height: headerHeight + viewHeight + extraHeight + 2 * padding + footerHeight,
              background: colors.surface,
            }}
          />
          {headerHeight > 0 && <div style={{ ...divider, top: headerHeight - 2 }} />}
          {headerHeight > 0 && <FileTab name={tab} left={padding} headerHeight={headerHeight} />}
          {footerHeight > 0 && <div style={{ ...divider, bottom: footerHeight }} />}
          <CodeView
            lines={lines}
            language={language}
            diff={diff}
            listing={listing}
            scroll={scroll}
            focused={focus.length > 0}
            digits={digits}
            box={codeBox}
          />
          {notes.map((note, focusIndex) => {
            const present = scroll.follow((stop) => Number(stop.focusIndex === focusIndex), 0);
            const position: CSSProperties = {
              position: "absolute",
              left: padding,
              width: contentWidth,
              bottom: (footerHeight - note.height) / 2,
            };
            return (
              <Layer key={focusIndex} y={12 * (1 - present)} opacity={Math.max(0, 2 * present - 1)} style={position}>
                <Text fit={note} color={colors.text} />
              </Layer>
            );
          })}
        </Reveal>
      </Page>
    );
  },
});

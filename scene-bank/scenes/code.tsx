import { type CSSProperties, useMemo } from "react";
import {
  defineScene,
  Easing,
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
import { LANGUAGES, sliceTokens, syntaxColors, useTokens } from "scenewright/scene/code";

const MOST_LINES = 40;
const focusSchema = z.object({
  from: z.int().min(1).describe("A line's number."),
  to: z.int().min(1).optional().describe("The last line, if there are several."),
  note: z.string().max(60).optional().describe("Shown beneath the code."),
});

/** A place where the view rests, in rows: the top one, and the first and last that are lit. */
type Stop = { top: number; first: number; last: number; step: number };

function linesOf(code: string, diff: boolean): { text: string; sign: string }[] {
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
function stopsOf({ rows, shown }: Listing, focus: z.output<typeof focusSchema>[]): Stop[] {
  const parts = focus.length > 0 ? focus : [{ from: 1, to: MOST_LINES }];
  return parts.flatMap(({ from, to = from }, step) => {
    const first = Math.max(
      0,
      rows.findIndex(({ line }) => line >= from - 1),
    );
    const last = rows.findLastIndex(({ line }) => line < to);
    const extra = last - first + 1 - shown;
    const moves = Math.max(0, Math.ceil(extra / Math.max(1, shown - 1)));
    return Array.from({ length: moves + 1 }, (_, move) => {
      const top = first + Math.round(moves ? (extra * move) / moves : extra / 2);
      return { top: Math.max(0, Math.min(rows.length - shown, top)), first, last, step };
    });
  });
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
      code: z.string().min(1).max(1600).describe(`Up to ${MOST_LINES} lines.`),
      language: z.enum(LANGUAGES).default("text").describe("For C++, use c."),
      file: z.string().max(32).optional().describe("The name on the tab."),
      focus: z.array(focusSchema).max(6).default([]).describe("Lines to light up, one part after another."),
      diff: z.boolean().default(false).describe("Lines that start with - are removed, and those with + are added."),
    })
    .superRefine(({ code, diff, focus }, context) => {
      const count = linesOf(code, diff).length;
      if (count < 1 || count > MOST_LINES) {
        const message = `Give 1 to ${MOST_LINES} lines, not ${count}. Split longer code between scenes.`;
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
    const motion = useMotion();
    const lines = linesOf(code, diff);
    const texts = lines.map((line) => line.text);
    const page = usePage(text, { beside: lines.length > 6 && texts.every(({ length }) => length <= 44) });
    const { width, height } = page.body;
    const inset = pick({ landscape: 36, portrait: 28, square: 28 });
    const inner = width - 2 * inset;
    const tab = useFit()(file, "mono", { width: inner, max: smallest.label + 4, min: smallest.label, maxLines: 1 });
    const notes = useFitAll()(
      focus.map(({ note }) => note),
      "body",
      { width: inner, max: smallest.body + 6, min: smallest.label + 4, maxLines: 1 },
    );
    const noteHeight = Math.max(0, ...notes.map((note) => note.height));
    const [head, foot] = [tab.height && tab.height + 32, noteHeight && noteHeight + 44];
    const digits = diff ? 1 : String(lines.length).length;
    const room = height - head - foot - 2 * inset;
    const listing = useListing(texts, { width: inner, height: room, max: 64, gutter: digits + 1.5 });
    const { rows, lineHeight, shown, gutter } = listing;
    const tokens = useTokens(texts.join("\n"), language);
    const [bands, ink] = useMemo(() => {
      const tint = (color: string): string => mix(colors.surface, color, 0.16);
      const fills = { lit: tint(colors.accent), "+": tint(colors.positive), "-": tint(colors.negative) };
      return [fills, syntaxColors(colors, [colors.surface, ...Object.values(fills)])] as const;
    }, [colors]);

    const stops = stopsOf(listing, focus);
    const dueAt = (index: number): number =>
      motion.spread(index, stops.length, {
        from: focus.length > 0 ? Math.min(5, motion.total * 0.35) : 1,
        until: 0.95,
      });
    const moved = (index: number): number =>
      index < stops.length ? motion.progress(dueAt(index), 0.5, Easing.glide) : 0;
    const follow = (of: (stop: Stop) => number, start: number): number =>
      stops.reduce((value, stop, index) => value + (of(stop) - value) * moved(index), start);
    const top = follow((stop) => stop.top, 0);
    const [first, last] = [
      follow((stop) => stop.first, stops[0]?.first ?? 0),
      follow((stop) => stop.last, stops[0]?.last ?? 0),
    ];
    const opened = motion.progress(1.1, 0.6, Easing.glide);
    const view = shown * lineHeight;
    const spare = Math.min(room - view, 2 * lineHeight);
    const band: CSSProperties = { position: "absolute", top: 0, left: 0, width, height: lineHeight };
    const edge = shape.panel === "outline" ? shape.stroke : 0;
    const divider: CSSProperties = { position: "absolute", insetInline: edge, height: 2, background: colors.line };

    return (
      <Page page={page} style={{ justifyContent: "center" }}>
        <Reveal style={{ direction: "ltr" }}>
          <Panel style={{ height: head + view + spare + 2 * inset + foot, background: colors.surface }} />
          {head > 0 && <div style={{ ...divider, top: head - 2 }} />}
          {head > 0 && (
            <div
              style={{
                position: "absolute",
                top: 0,
                left: inset,
                paddingTop: 16,
                height: head - 20,
                boxSizing: "content-box",
                borderBottom: `4px solid ${colors.accent}`,
              }}
            >
              <Text fit={tab} />
            </div>
          )}
          {foot > 0 && <div style={{ ...divider, bottom: foot }} />}
          <Layer
            clip={{ left: edge, right: edge }}
            style={{ ...band, top: head + inset + Math.round(spare / 2), height: view }}
          >
            {focus.length > 0 && (
              <Layer
                opacity={moved(0)}
                clip={{
                  top: Math.round((first - top) * lineHeight),
                  bottom: Math.round(view - (last + 1 - top) * lineHeight),
                }}
                style={{
                  ...band,
                  height: view,
                  background: bands.lit,
                  boxShadow: `inset ${edge + 6}px 0 0 ${colors.accent}`,
                }}
              />
            )}
            {rows.map((row, index) => {
              const sign = lines[row.line]?.sign;
              const unopened =
                rows.slice(0, index).filter(({ line }) => lines[line]?.sign === "+").length * (1 - opened);
              const place = index - unopened - top;
              if (place <= -1 || place >= shown) return null;
              const lit = follow((stop) => Number(index >= stop.first && index <= stop.last), 1);
              const entered =
                sign === "+"
                  ? motion.enter(1.45)
                  : motion.enter(0.12 + motion.stagger(Math.min(index, shown), shown) / 2);
              const change = sign === "+" || sign === "-" ? bands[sign] : undefined;
              const signColor = change && readable(sign === "+" ? colors.positive : colors.negative, change);
              return (
                <Layer key={index} y={place * lineHeight} style={band} aria-hidden={lit < 1 || undefined}>
                  {change && (
                    <Layer
                      opacity={sign === "+" ? entered : motion.enter(0.9)}
                      style={{ ...band, background: change }}
                    />
                  )}
                  <Layer
                    x={16 * (1 - entered)}
                    opacity={entered * (0.62 + 0.38 * lit)}
                    style={{ ...band, ...listing.type, left: inset, width: inner }}
                  >
                    {row.from === 0 && (
                      <span style={{ position: "absolute", color: signColor ?? ink.comment }}>
                        {diff ? sign : String(row.line + 1).padStart(digits)}
                      </span>
                    )}
                    <span style={{ position: "absolute", left: gutter + row.indent }}>
                      {sliceTokens(tokens[row.line] ?? [], row.from, row.from + row.text.length).map((token, at) => (
                        <span key={at} style={{ color: ink[token.kind] }}>
                          {token.text}
                        </span>
                      ))}
                    </span>
                  </Layer>
                </Layer>
              );
            })}
          </Layer>
          {notes.map((note, step) => {
            const present = follow((stop) => Number(stop.step === step), 0);
            const place: CSSProperties = {
              position: "absolute",
              left: inset,
              width: inner,
              bottom: (foot - note.height) / 2,
            };
            return (
              <Layer key={step} y={12 * (1 - present)} opacity={Math.max(0, 2 * present - 1)} style={place}>
                <Text fit={note} color={colors.text} />
              </Layer>
            );
          })}
        </Reveal>
      </Page>
    );
  },
});

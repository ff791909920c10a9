import type { CSSProperties, ReactElement } from "react";
import {
  defineScene,
  type FittedText,
  graphemes,
  isDark,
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
  useLayout,
  useListing,
  useMotion,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";

const LETTERS_PER_SECOND = 26;
const MAX_LINES = 30;
const SUCCESS = /^\s*([✓✔✅]|(ok|done|success|pass(ed)?)\b)/i;
const FAILURE = /^\s*([✗✘✖×❌]|(error|fatal|fail(ed)?)\b)/i;

const stepSchema = z.object({
  command: z.string().min(1).max(120).describe("What is typed, without the prompt."),
  output: z
    .string()
    .max(400)
    .optional()
    .describe("What it prints. A line that starts with ✓, ✗, Done or Error is coloured."),
});

interface SessionLine {
  text: string;
  /** Whether it is part of a command, and not output. */
  typed: boolean;
  /** Whether the prompt stands before it. */
  prompted: boolean;
}

function sessionLines(steps: z.output<typeof stepSchema>[]): SessionLine[] {
  return steps.flatMap(({ command, output = "" }) => [
    ...listingLines(command).map((text, index) => ({ text, typed: true, prompted: index === 0 })),
    ...listingLines(output, 8).map((text) => ({ text, typed: false, prompted: false })),
  ]);
}

/** One row on the screen. A long line wraps into several. */
type TimedRow = Listing["rows"][number] & {
  lineText: string;
  typed: boolean;
  startsCommand: boolean;
  /** When it appears. */
  at: number;
  /** How much of it has been typed by this frame, in pixels. */
  typedWidth: number;
  done: boolean;
};

/** Times the session to fit the scene. A short scene types faster. A long one keeps the speed, and waits for longer. */
function useTimedRows(lines: SessionLine[], { rows, measure }: Listing): TimedRow[] {
  const motion = useMotion();
  const untimed = rows.map((row, index) => {
    const { typed = false, prompted = false, text: lineText = "" } = lines[row.line] ?? {};
    const previous = rows[index - 1];
    const startsCommand = prompted && row.from === 0;
    const wait = previous
      ? 0.1 + (lines[previous.line]?.typed ? 0 : previous.text.length / 60) + (startsCommand ? 0.5 : 0)
      : 0;
    const letters = graphemes(row.text);
    const typing = typed ? (startsCommand ? 0.3 : 0) + letters.length / LETTERS_PER_SECOND + 0.2 : 0;
    return { ...row, lineText, typed, startsCommand, letters, typing, wait: typed && !startsCommand ? 0 : wait };
  });
  const sum = (part: typeof untimed, key: "typing" | "wait"): number => part.reduce((all, row) => all + row[key], 0);
  const available = Math.max(motion.total * 0.6, motion.total * 0.85 - 1.5) - 0.3;
  const typingScale = Math.min(1, available / (sum(untimed, "typing") + sum(untimed, "wait")));
  const waitScale = Math.min(2.5, (available - typingScale * sum(untimed, "typing")) / (sum(untimed, "wait") || 1));
  return untimed.map((row, index) => {
    const at =
      0.3 + typingScale * sum(untimed.slice(0, index), "typing") + waitScale * sum(untimed.slice(0, index + 1), "wait");
    const count = Math.floor(((motion.now - at) / typingScale - (row.startsCommand ? 0.3 : 0)) * LETTERS_PER_SECOND);
    const typedWidth = row.typed ? Math.round(measure(row.letters.slice(0, Math.max(0, count)).join(""))) : 0;
    return { ...row, at, typedWidth, done: !row.typed || count >= row.letters.length };
  });
}

interface TerminalColors {
  background: string;
  text: string;
  dim: string;
  accent: string;
}

/** A terminal is dark in a light style too, where its background is the style's text colour. */
function useTerminalColors(): TerminalColors {
  const { colors } = useStyle();
  const dark = isDark(colors.background);
  const background = dark ? colors.surface : colors.text;
  const text = dark ? colors.text : colors.background;
  return {
    background,
    text,
    dim: readable(mix(text, background, 0.32), background),
    accent: readable(colors.accent, background),
  };
}

function TitleBar({ title, height, padding }: { title: FittedText; height: number; padding: number }): ReactElement {
  const { shape } = useStyle();
  const { background, text, dim, accent } = useTerminalColors();
  const windowButton: CSSProperties = {
    width: 18,
    height: 18,
    borderRadius: shape.radius,
    transform: `skewX(${-shape.slant}deg)`,
  };

  return (
    <div
      style={{
        display: "flex",
        alignItems: "center",
        gap: 12,
        height,
        marginInline: padding,
        borderBottom: `2px solid ${mix(background, text, 0.14)}`,
      }}
    >
      {[1, 0.5, 0.25].map((strength) => (
        <div key={strength} style={{ ...windowButton, background: mix(background, accent, strength) }} />
      ))}
      <Text fit={title} color={dim} style={{ marginLeft: "auto" }} />
    </div>
  );
}

/** The rows that have appeared and not scrolled away, with the cursor. */
function Session({ lines, listing, prompt }: { lines: SessionLine[]; listing: Listing; prompt: string }): ReactElement {
  const { colors } = useStyle();
  const motion = useMotion();
  const { background, text: textColor, dim, accent } = useTerminalColors();
  const { shown, lineHeight, size, gutter, type } = listing;
  const outputColor = (line: string): string => {
    if (SUCCESS.test(line)) return readable(colors.positive, background);
    return FAILURE.test(line) ? readable(colors.negative, background) : dim;
  };
  const timed = useTimedRows(lines, listing);
  const current = Math.max(
    0,
    timed.findLastIndex(({ at }) => at <= motion.now),
  );
  const top = timed.slice(shown).reduce((rowsUp, { at }) => rowsUp + motion.enter(at - 0.1, 0.2), 0);
  const active = timed[current];
  const rowBox: CSSProperties = { position: "absolute", top: 0, height: lineHeight };
  return (
    <>
      {timed.slice(0, current + 1).map(
        (row, index) =>
          index > top - 1 && (
            <Layer key={index} y={(index - top) * lineHeight} style={{ ...rowBox, ...type, color: accent }}>
              {row.startsCommand && prompt}
              <Layer
                clip={!row.done && { right: row.width - row.typedWidth }}
                style={{
                  ...rowBox,
                  left: gutter + row.indent,
                  width: row.width,
                  color: row.typed ? textColor : outputColor(row.lineText),
                }}
              >
                {row.text}
              </Layer>
            </Layer>
          ),
      )}
      {active?.typed && (
        <Layer
          x={gutter + active.indent + active.typedWidth + 2}
          y={(current - top) * lineHeight + (lineHeight - size * 1.1) / 2}
          style={{ ...rowBox, width: Math.round(size * 0.5), height: Math.round(size * 1.1), background: accent }}
        />
      )}
    </>
  );
}

export default defineScene({
  description: "A terminal window in which commands are typed and their output follows.",
  use: "Installing, running or deploying something. It scrolls when it fills.",
  avoid: "Source code or a config file: use code.",
  holds: "1 to 3 commands, each with up to 4 short lines of output.",
  keywords: ["shell", "command line", "cli", "console", "bash", "install", "typing", "developer", "deploy", "prompt"],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      steps: z.array(stepSchema).min(1).max(6).describe("The commands, in order."),
      prompt: z.string().min(1).max(3).default("$").describe("The sign before each command."),
      window: z.string().max(24).optional().describe("The window's title, such as a folder."),
    })
    .refine(({ steps }) => sessionLines(steps).length <= MAX_LINES, {
      path: ["steps"],
      message: `Cut the commands and their output to ${MAX_LINES} lines in all.`,
    }),
  example: {
    title: "Live in two commands",
    emphasis: "two commands",
    window: "~/tidepool",
    steps: [
      { command: "tidepool init shop", output: "Created 12 files in ./shop" },
      {
        command: "tidepool deploy --prod",
        output: "Building 48 pages\nUploading to 3 regions\n✓ Live at shop.example.com",
      },
    ],
  },
  duration: ({ title, subtitle, steps }) =>
    steps.reduce(
      (sum, { command, output }) => sum + command.length / LETTERS_PER_SECOND + readingTime(command, output),
      readingTime(title, subtitle),
    ),
  moment: 0.92,
  component: ({ steps, prompt, window: name, ...text }) => {
    const { background } = useTerminalColors();
    const { smallest, pick } = useLayout();
    const page = usePage(text);
    const { width, height } = page.body;
    const padding = pick({ landscape: 48, portrait: 36, square: 32 });
    const label = useFit()(name, "mono", { width: width - 2 * padding - 110, max: smallest.label + 2, maxLines: 1 });
    const titleBarHeight = Math.max(64, label.height + 24);
    const lines = sessionLines(steps);
    const listing = useListing(
      lines.map((line) => line.text),
      {
        width: width - 2 * padding - 24,
        height: height - titleBarHeight - 2 * padding,
        max: 84,
        gutter: (/^[ -~]+$/.test(prompt) ? 1 : 2) * graphemes(prompt).length + 1,
      },
    );
    const viewHeight = listing.shown * listing.lineHeight;
    const windowHeight = page.heading.height ? height : titleBarHeight + 2 * padding + viewHeight;
    return (
      <Page page={page} style={{ justifyContent: page.heading.height ? "start" : "center" }}>
        <Reveal style={{ direction: "ltr" }}>
          <Panel style={{ height: windowHeight, background }}>
            <TitleBar title={label} height={titleBarHeight} padding={padding} />
          </Panel>
          <Layer
            clip
            style={{
              position: "absolute",
              top: titleBarHeight + padding,
              left: padding,
              width: width - 2 * padding,
              height: viewHeight,
            }}
          >
            <Session lines={lines} listing={listing} prompt={prompt} />
          </Layer>
        </Reveal>
      </Page>
    );
  },
});

import type { CSSProperties } from "react";
import {
  defineScene,
  graphemes,
  isDark,
  Layer,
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

const LETTERS_A_BEAT = 26;
const MOST_LINES = 30;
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

function linesOf(steps: z.output<typeof stepSchema>[]): { text: string; typed: boolean; prompted: boolean }[] {
  return steps.flatMap(({ command, output = "" }) => [
    ...listingLines(command).map((text, index) => ({ text, typed: true, prompted: index === 0 })),
    ...listingLines(output, 8).map((text) => ({ text, typed: false, prompted: false })),
  ]);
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
    .refine(({ steps }) => linesOf(steps).length <= MOST_LINES, {
      path: ["steps"],
      message: `Cut the commands and their output to ${MOST_LINES} lines in all.`,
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
      (sum, { command, output }) => sum + command.length / LETTERS_A_BEAT + readingTime(command, output),
      readingTime(title, subtitle),
    ),
  moment: 0.92,
  component: ({ steps, prompt, window: name, ...text }) => {
    const { colors, shape } = useStyle();
    const { smallest, pick } = useLayout();
    const motion = useMotion();
    const page = usePage(text);
    const { width, height } = page.body;
    const inset = pick({ landscape: 48, portrait: 36, square: 32 });
    const label = useFit()(name, "mono", { width: width - 2 * inset - 110, max: smallest.label + 2, maxLines: 1 });
    const head = Math.max(64, label.height + 24);
    const lines = linesOf(steps);
    const { rows, shown, lineHeight, size, gutter, type, measure } = useListing(
      lines.map((line) => line.text),
      {
        width: width - 2 * inset - 24,
        height: height - head - 2 * inset,
        max: 84,
        gutter: (/^[ -~]+$/.test(prompt) ? 1 : 2) * graphemes(prompt).length + 1,
      },
    );

    // A terminal is dark in a light style too, where it takes the colour of the type.
    const dark = isDark(colors.background);
    const [ground, bright] = dark ? [colors.surface, colors.text] : [colors.text, colors.background];
    const accent = readable(colors.accent, ground);
    const quiet = readable(mix(bright, ground, 0.32), ground);
    const colorOf = (line: string): string =>
      SUCCESS.test(line)
        ? readable(colors.positive, ground)
        : FAILURE.test(line)
          ? readable(colors.negative, ground)
          : quiet;

    // Typing keeps its speed in a longer scene, and the waits take up the rest.
    const script = rows.map((row, index) => {
      const { typed = false, prompted = false, text: whole = "" } = lines[row.line] ?? {};
      const before = rows[index - 1];
      const starts = prompted && row.from === 0;
      const wait = before ? 0.1 + (lines[before.line]?.typed ? 0 : before.text.length / 60) + (starts ? 0.5 : 0) : 0;
      const letters = graphemes(row.text);
      const typing = typed ? (starts ? 0.3 : 0) + letters.length / LETTERS_A_BEAT + 0.2 : 0;
      return { ...row, whole, typed, starts, letters, typing, wait: typed && !starts ? 0 : wait };
    });
    const sum = (part: typeof script, key: "typing" | "wait"): number => part.reduce((all, row) => all + row[key], 0);
    const available = Math.max(motion.total * 0.6, motion.total * 0.85 - 1.5) - 0.3;
    const haste = Math.min(1, available / (sum(script, "typing") + sum(script, "wait")));
    const patience = Math.min(2.5, (available - haste * sum(script, "typing")) / (sum(script, "wait") || 1));
    const timed = script.map((row, index) => {
      const at =
        0.3 + haste * sum(script.slice(0, index), "typing") + patience * sum(script.slice(0, index + 1), "wait");
      const count = Math.floor(((motion.now - at) / haste - (row.starts ? 0.3 : 0)) * LETTERS_A_BEAT);
      const reach = row.typed ? Math.round(measure(row.letters.slice(0, Math.max(0, count)).join(""))) : 0;
      return { ...row, at, reach, done: !row.typed || count >= row.letters.length };
    });
    const current = Math.max(
      0,
      timed.findLastIndex(({ at }) => at <= motion.now),
    );
    const top = timed.slice(shown).reduce((rowsUp, { at }) => rowsUp + motion.enter(at - 0.1, 0.2), 0);
    const active = timed[current];
    const view = shown * lineHeight;
    const tall = page.heading.height ? height : head + 2 * inset + view;
    const cell: CSSProperties = { position: "absolute", top: 0, height: lineHeight };
    const light: CSSProperties = {
      width: 18,
      height: 18,
      borderRadius: shape.radius,
      transform: `skewX(${-shape.slant}deg)`,
    };

    return (
      <Page page={page} style={{ justifyContent: page.heading.height ? "start" : "center" }}>
        <Reveal style={{ direction: "ltr" }}>
          <Panel style={{ height: tall, background: ground }}>
            <div
              style={{
                display: "flex",
                alignItems: "center",
                gap: 12,
                height: head,
                marginInline: inset,
                borderBottom: `2px solid ${mix(ground, bright, 0.14)}`,
              }}
            >
              {[1, 0.5, 0.25].map((strength) => (
                <div key={strength} style={{ ...light, background: mix(ground, accent, strength) }} />
              ))}
              <Text fit={label} color={quiet} style={{ marginLeft: "auto" }} />
            </div>
          </Panel>
          <Layer
            clip
            style={{
              position: "absolute",
              top: head + inset,
              left: inset,
              width: width - 2 * inset,
              height: view,
            }}
          >
            {timed.slice(0, current + 1).map(
              (row, index) =>
                index > top - 1 && (
                  <Layer key={index} y={(index - top) * lineHeight} style={{ ...cell, ...type, color: accent }}>
                    {row.starts && prompt}
                    <Layer
                      clip={!row.done && { right: row.width - row.reach }}
                      style={{
                        ...cell,
                        left: gutter + row.indent,
                        width: row.width,
                        color: row.typed ? bright : colorOf(row.whole),
                      }}
                    >
                      {row.text}
                    </Layer>
                  </Layer>
                ),
            )}
            {active?.typed && (
              <Layer
                x={gutter + active.indent + active.reach + 2}
                y={(current - top) * lineHeight + (lineHeight - size * 1.1) / 2}
                style={{ ...cell, width: Math.round(size * 0.5), height: Math.round(size * 1.1), background: accent }}
              />
            )}
          </Layer>
        </Reveal>
      </Page>
    );
  },
});

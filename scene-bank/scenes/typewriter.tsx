import {
  defineScene,
  type FittedText,
  graphemes,
  headingProps,
  isJoinedScript,
  isRightToLeft,
  Kicker,
  Layer,
  measureText,
  Rule,
  random,
  readingTime,
  SafeArea,
  Text,
  useFit,
  useKicker,
  useLayout,
  useMotion,
  useStyle,
  words,
  z,
} from "scenewright/scene";

interface Keystroke {
  line: number;
  /** Pixels from the line's start to the caret once it is struck. */
  caretX: number;
  /** When it is struck, in ordinary keystrokes from the start. */
  time: number;
}

const KEYS_PER_SECOND = 18;
const PAUSE = /[.,!?;:…。、！？،؟]\s*$/;

/**
 * What each keystroke adds: a letter, or a whole word in a joined script. A run of words in the opposite direction to
 * the line is one keystroke, because the clip that uncovers the text cannot follow it.
 */
function keysOf(text: string, rtl: boolean): string[] {
  const isOpposite = (word: string): boolean => (/\p{L}/u.test(word) ? isRightToLeft(word) !== rtl : rtl);
  const keys: string[] = [];
  let afterOpposite = false;
  for (const word of words(text)) {
    if (afterOpposite && isOpposite(word)) keys.push(`${keys.pop()}${word}`);
    else keys.push(...(isOpposite(word) || isJoinedScript(word) ? [word] : graphemes(word)));
    afterOpposite = isOpposite(word);
  }
  return keys;
}

/** Times the keystrokes unevenly, as a person types, with a pause after punctuation. */
function keystrokesOf({ runs, size, rtl }: FittedText): Keystroke[] {
  const strokes: Keystroke[] = [];
  let time = 0;
  for (const [line, parts] of runs.entries()) {
    let start = 0;
    for (const { text, font, padding, width } of parts) {
      let typed = "";
      for (const key of keysOf(text, rtl)) {
        typed += key;
        const caretX = typed === text ? width * size : padding * size + measureText(typed, font, size);
        strokes.push({ line, caretX: start + caretX, time });
        time += graphemes(key).length * (0.6 + 0.8 * random(strokes.length)) + (PAUSE.test(key) ? 6 : 0);
      }
      start += width * size;
    }
  }
  return strokes;
}

export default defineScene({
  description: "Text that is typed out letter by letter on ruled lines, behind a blinking caret.",
  use: "A thought as it forms, a prompt, a question, a diary entry or a dateline.",
  avoid: "Two voices: use chat. A claim that should land at once: use statement.",
  holds: "One or two sentences, up to about 25 words.",
  keywords: ["typing", "typed", "caret", "cursor", "prompt", "write", "letter", "diary", "question", "text"],
  role: "scene",
  artboard: true,
  props: z.object({
    text: z.string().min(1).max(280).describe("What is typed. A newline forces a break."),
    kicker: headingProps.kicker.describe("A few words above it, such as a date."),
    emphasis: z.string().max(140).optional().describe("Words of the text to mark in the style's way."),
    font: z.enum(["mono", "display", "body"]).default("mono").describe("Which of the style's fonts to type in."),
  }),
  example: { kicker: "Day one", text: "What if the first draft only had to exist?", emphasis: "exist" },
  duration: ({ text, kicker }) =>
    1 + Math.max(readingTime(text, kicker), 1.2 + (1.1 * graphemes(text).length) / KEYS_PER_SECOND),
  moment: 0.8,
  component: ({ text, kicker, emphasis, font }) => {
    const { safe, align, smallest, gap, pick } = useLayout();
    const { colors, fonts, shape } = useStyle();
    const { now, total } = useMotion();
    const fittedKicker = useKicker(kicker, safe.width, 40);
    const space = fittedKicker.height && gap(36);
    const fit = useFit()(
      text,
      // A monospaced font has no joined letters, and would lend them only its wide spaces.
      { ...fonts[font === "mono" && isJoinedScript(text) ? "body" : font], leading: 1.38 },
      {
        // The rest of the width is left for the caret, at both ends when the lines are centred.
        width: safe.width * (align === "center" ? 0.88 : 0.93),
        height: safe.height * 0.94 - fittedKicker.height - space,
        max: pick({ landscape: 190, portrait: 150, square: 140 }),
        min: smallest.body,
        emphasis,
      },
    );
    const { rtl, size, lineHeight } = fit;
    const strokes = keystrokesOf(fit);
    const keys = strokes.at(-1)?.time ?? 0;
    const rate = Math.max(KEYS_PER_SECOND, keys / (total * 0.66));
    const caret = strokes.filter(({ time }) => time <= now * rate).at(-1) ?? { line: 0, caretX: 0 };
    const secondsIdle = now - keys / rate;
    const caretVisible = secondsIdle < 0 || secondsIdle % 1.1 < 0.65;
    const widths = fit.runs.map((runs) => size * runs.reduce((sum, run) => sum + run.width, 0));
    const indentOf = (line: number): number =>
      align === "center" ? Math.round((safe.width - (widths[line] ?? 0)) / 2) : 0;

    return (
      <SafeArea rtl={rtl} style={{ justifyContent: "center", alignItems: align, gap: space }}>
        <Kicker kicker={fittedKicker} />
        <div style={{ position: "relative", width: safe.width, flex: "none" }}>
          {fit.lines.map((line, index) => {
            const hidden = Math.round((widths[index] ?? 0) - caret.caretX);
            const openClip = { top: -size, right: -size, bottom: -size, left: -size };
            return (
              <div key={index} style={{ position: "relative", height: lineHeight }}>
                <Rule
                  length={safe.width}
                  weight={2}
                  rtl={rtl}
                  at={index * 0.06}
                  style={{ position: "absolute", bottom: 0 }}
                />
                <Layer
                  opacity={index <= caret.line ? 1 : 0}
                  clip={index === caret.line && hidden > 0 && { ...openClip, [rtl ? "left" : "right"]: hidden }}
                  style={{ width: widths[index], marginInlineStart: indentOf(index) }}
                >
                  <Text fit={{ ...fit, lines: [line], runs: fit.runs.slice(index, index + 1) }} />
                </Layer>
              </div>
            );
          })}
          <Layer
            x={(rtl ? -1 : 1) * (indentOf(caret.line) + caret.caretX + size * 0.05)}
            y={caret.line * lineHeight}
            opacity={caretVisible ? 1 : 0}
            style={{
              position: "absolute",
              insetInlineStart: 0,
              top: Math.round((lineHeight - size) / 2),
              width: Math.max(4, Math.round(size * (font === "mono" ? 0.3 : 0.07))),
              height: size,
              borderRadius: Math.min(shape.radius / 4, 6),
              background: shape.emphasis === "highlight" && emphasis ? colors.text : colors.accent,
            }}
          />
        </div>
      </SafeArea>
    );
  },
});

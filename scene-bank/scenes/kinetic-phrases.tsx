import type { ReactElement } from "react";
import {
  AbsoluteFill,
  defineScene,
  isRightToLeft,
  Layer,
  Rule,
  SafeArea,
  Text,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useStyle,
  words,
  z,
} from "scenewright/scene";

interface PhraseProps {
  text: string;
  /** When its entrance starts. */
  at: number;
}

/** Phrases change on a cut, and each is this many seconds into its entrance by then, so that no frame is empty. */
const HEAD_START = 0.08;
const FINAL_HOLD_SECONDS = 0.7;

function secondsFor(phrase: string): number {
  return 0.55 + words(phrase).length / 3;
}

/** Cuts at the author's newline, or else before the word that `where` picks. */
function splitPhrase(text: string, where: (count: number) => number): [string, string] {
  const lines = text.trim().split(/(?<=\n)/);
  const parts = lines.length > 1 ? lines : words(text);
  const index = where(parts.length);
  return [parts.slice(0, index).join(""), parts.slice(index).join("")];
}

/** The phrase's last word is giant, with the others small above it. */
function GiantLastWord({ text, at }: PhraseProps): ReactElement {
  const { safe, align, portrait, smallest, gap } = useLayout();
  const { colors } = useStyle();
  const fit = useFit();
  const [before, last] = splitPhrase(text, (count) => count - 1);
  const { width } = safe;
  const giant = fit(last, "display", { width, height: safe.height * 0.64, max: 620, min: smallest.headline });
  const small = fit(before, "display", {
    width,
    height: safe.height * 0.96 - giant.height,
    // A narrow frame caps the giant word, so there the other words stack to fill the height.
    max: Math.max(smallest.headline, giant.size * (portrait ? 0.9 : 0.42)),
  });
  return (
    <SafeArea rtl={isRightToLeft(text)} style={{ justifyContent: "center", alignItems: align, gap: gap(8) }}>
      <Text fit={small} at={at} by="word" align={align} />
      <Text fit={giant} at={at + (small.height ? 0.25 : 0)} align={align} color={colors.accentText} />
    </SafeArea>
  );
}

/** The phrase is as large as it can be, and scales in on a frame that is filled with the accent. */
function AccentFlood({ text, at }: PhraseProps): ReactElement {
  const { safe, smallest } = useLayout();
  const { colors } = useStyle();
  const landed = useMotion().land(at, 0.6);
  const box = { width: safe.width * 0.98, height: safe.height * 0.94 };
  const fit = useFit()(text, "display", { ...box, max: 640, min: smallest.headline });
  return (
    <AbsoluteFill style={{ background: colors.accent }}>
      <SafeArea style={{ justifyContent: "center", alignItems: "center" }}>
        <Layer scale={0.6 + 0.4 * landed}>
          <Text fit={fit} align="center" color={colors.onAccent} />
        </Layer>
      </SafeArea>
    </AbsoluteFill>
  );
}

/** Two halves in opposite corners, with a rule that leads from one to the other. */
function OppositeCorners({ text, at }: PhraseProps): ReactElement {
  const { safe, smallest } = useLayout();
  const { colors, shape } = useStyle();
  const rtl = isRightToLeft(text);
  const halves = useFitAll()(
    splitPhrase(text, (count) => Math.ceil(count / 2)),
    "display",
    { width: safe.width * 0.96, height: safe.height * 0.42, max: 360, min: smallest.headline },
  );
  const [first, second] = halves.map((fit, index) => (
    <Text key={index} fit={fit} at={at + index * 0.3} by="word" align={index ? "end" : "start"} />
  ));
  return (
    <SafeArea rtl={rtl} style={{ justifyContent: "center", gap: Math.round(safe.height * 0.05) }}>
      {first}
      <Rule length={safe.width} weight={shape.stroke + 6} color={colors.accent} rtl={rtl} at={at + 0.1} />
      {second}
    </SafeArea>
  );
}

/** A quieter design: low in the frame, with the text and background colours swapped. */
function Inverted({ text, at }: PhraseProps): ReactElement {
  const { safe, smallest, pick } = useLayout();
  const { colors } = useStyle();
  const box = { width: safe.width * pick({ landscape: 0.7, portrait: 1, square: 1 }), height: safe.height * 0.7 };
  const fit = useFit()(text, "display", { ...box, max: 290, min: smallest.headline });
  return (
    <AbsoluteFill style={{ background: colors.text }}>
      <SafeArea rtl={fit.rtl} style={{ justifyContent: "end", paddingBottom: 16, boxSizing: "border-box" }}>
        <Text fit={fit} at={at} by="word" color={colors.background} />
      </SafeArea>
    </AbsoluteFill>
  );
}

const DESIGNS = [GiantLastWord, Inverted, OppositeCorners, AccentFlood];

/** The last phrase is the payoff, and takes the accent unless the one before it has. */
function designFor(index: number, count: number): (props: PhraseProps) => ReactElement {
  const isPayoff = index === count - 1 && index % DESIGNS.length > 0;
  return isPayoff ? AccentFlood : (DESIGNS[index % DESIGNS.length] ?? GiantLastWord);
}

export default defineScene({
  description: "Short phrases that cut from one to the next, each huge and with a scale, place and ground of its own.",
  use: "Hooks, manifestos, trailers and slogans with a rhythm. End on the payoff.",
  avoid: "One sentence: use statement. Points that should stay on screen together: use bullet-list.",
  holds: "3 to 6 phrases of 1 to 4 words.",
  keywords: ["kinetic", "typography", "hook", "manifesto", "slogan", "trailer", "teaser", "punchy", "words", "lyrics"],
  role: "scene",
  artboard: true,
  props: z.object({
    phrases: z
      .array(z.string().min(1).max(60))
      .min(1)
      .max(12)
      .describe("In order. A newline chooses where a phrase is split."),
  }),
  example: { phrases: ["Start with nothing", "Make a mess.", "Keep what works", "Ship it."] },
  duration: ({ phrases }) => phrases.reduce((sum, phrase) => sum + secondsFor(phrase), FINAL_HOLD_SECONDS),
  moment: 0.2,
  component: ({ phrases }) => {
    const { now, total, spread } = useMotion();
    const before = (index: number): number =>
      phrases.slice(0, index).reduce((sum, phrase) => sum + secondsFor(phrase), 0);
    const starts = phrases.map((_, index) => {
      const otherwise = (total * before(index)) / (before(phrases.length) + FINAL_HOLD_SECONDS);
      return spread(index, phrases.length, { from: 0, until: 0.9, says: phrases, otherwise });
    });
    const index = starts.filter((start) => start <= now).length - 1;
    const Design = designFor(index, phrases.length);
    return <Design key={index} text={phrases[index] ?? ""} at={(starts[index] ?? 0) - HEAD_START} />;
  },
});

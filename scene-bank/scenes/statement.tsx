import {
  Bar,
  defineScene,
  isRightToLeft,
  Layer,
  readingTime,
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

/** The sentence before, in and after its emphasis, which grows to whole words. A whole-word match is preferred. */
function splitAtEmphasis(text: string, emphasis = ""): [string, string, string] {
  const pieces = words(text);
  const pattern = emphasis
    .trim()
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/\s+/g, "\\s+");
  const whole = new RegExp(`(?<![\\p{L}\\p{N}])${pattern}(?![\\p{L}\\p{N}])`, "iu");
  const match = pattern ? (whole.exec(text) ?? new RegExp(pattern, "iu").exec(text)) : null;
  const pieceAt = (offset: number): number =>
    pieces.findIndex((_, index) => pieces.slice(0, index + 1).join("").length > offset);
  const from = match ? pieceAt(match.index) : pieces.length - 1;
  const to = match ? pieceAt(match.index + match[0].length - 1) + 1 : pieces.length;
  return [pieces.slice(0, from).join(""), pieces.slice(from, to).join(""), pieces.slice(to).join("")];
}

export default defineScene({
  description: "One sentence, broken around the word that matters, which is huge on a band from the frame's edge.",
  use: "A claim, a takeaway or a turning point that hangs on one word.",
  avoid: "A headline with a subtitle: use title-card. Someone else's words: use quote.",
  holds: "A sentence of 4 to 16 words, with 1 or 2 of them emphasised.",
  keywords: ["sentence", "claim", "takeaway", "message", "emphasis", "key point", "thesis", "punchline", "big word"],
  role: "scene",
  artboard: true,
  props: z.object({
    text: z.string().min(1).max(180).describe("The sentence."),
    emphasis: z.string().max(40).optional().describe("The words of it to enlarge. The default is its last word."),
  }),
  example: { text: "Good tools make the hard part obvious before it gets expensive.", emphasis: "obvious" },
  duration: ({ text }) => 1.2 + readingTime(text),
  moment: 0.75,
  component: ({ text, emphasis }) => {
    const { width, safe, align, smallest, gap, pick } = useLayout();
    const { colors } = useStyle();
    const motion = useMotion();
    const rtl = isRightToLeft(text);
    const [before, emphasised, after] = splitAtEmphasis(text, emphasis);
    const emphasisText = useFit()(emphasised, "display", {
      width: safe.width - 8,
      height: safe.height * (before || after ? pick({ landscape: 0.46, portrait: 0.36, square: 0.36 }) : 0.7),
      max: 520,
      min: smallest.headline,
    });
    const padding = Math.round(24 + emphasisText.size * 0.08);
    const bandHeight = emphasisText.height + 2 * padding;
    const space = gap(pick({ landscape: 36, portrait: 52 }));
    const sides = useFitAll()([before, after], "display", {
      width: safe.width,
      totalHeight: safe.height * 0.97 - bandHeight - 2 * space,
      max: Math.min(
        132,
        Math.max(smallest.headline * 0.8, emphasisText.size * pick({ landscape: 0.3, portrait: 0.46 })),
      ),
      min: smallest.body,
    });

    const emphasisAt = before ? Math.min(motion.total * 0.25, 0.2 + words(before).length * 0.11) : 0;
    const textEnd = safe.x + emphasisText.width + 2 * padding;
    // A band that stops just short of the far edge looks like a mistake.
    const length = align === "center" || textEnd > width - safe.x ? width + 80 : textEnd;
    const grown = motion.enter(emphasisAt, 0.9);
    const covered = Math.round(width - length * grown + 24);
    const [first, last] = sides.map((fit, index) => {
      const side = align === "center" ? align : index && before ? "end" : "start";
      return (
        <Text
          key={index}
          fit={fit}
          at={index ? emphasisAt + 0.55 : 0}
          by="word"
          align={fit.rtl === rtl ? side : "center"}
          style={{ alignSelf: side }}
        />
      );
    });
    return (
      <SafeArea rtl={rtl} style={{ justifyContent: "center", gap: space }}>
        {first}
        <div style={{ position: "relative", flex: "none", width, height: bandHeight, marginInlineStart: -safe.x }}>
          <Bar length={length} thickness={bandHeight} grown={grown} direction={rtl ? "left" : "right"} />
          <Layer
            clip={grown < 1 && { [rtl ? "left" : "right"]: covered }}
            opacity={Math.ceil(grown)}
            style={{
              position: "absolute",
              inset: 0,
              display: "flex",
              alignItems: "center",
              justifyContent: align,
              paddingInline: safe.x,
            }}
          >
            <Text
              fit={emphasisText}
              at={emphasisAt + 0.08}
              by="character"
              enter="rise"
              align={align}
              color={colors.onAccent}
            />
          </Layer>
        </div>
        {last}
      </SafeArea>
    );
  },
});

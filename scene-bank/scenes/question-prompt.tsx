import type { ReactElement } from "react";
import {
  anchored,
  defineScene,
  type FittedText,
  fontStyle,
  Layer,
  Panel,
  Plate,
  readingTime,
  SafeArea,
  sideProp,
  Tag,
  Text,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const PADDING = { x: 44, y: 40 };
const CHOICE_PADDING = { x: 28, y: 18 };
const BADGE_SIZE = 132;
/** How far the badge sticks out above the question. */
const BADGE_OVERHANG = BADGE_SIZE - PADDING.y + 8;
/** The space for the letter or number before a choice. */
const KEY_WIDTH = 60;

interface ChoiceProps {
  option: FittedText;
  index: number;
  /** The right answer is drawn again in the accent, over its first copy. */
  tone: "surface" | "accent";
  at: number;
  rtl: boolean;
}

function Choice({ option, index, tone, at, rtl }: ChoiceProps): ReactElement {
  const { colors } = useStyle();
  const fit = useFit();
  const key = fit(rtl ? `${index + 1}` : "ABCD"[index], "display", { width: KEY_WIDTH, max: option.size });
  const out = 0.08 + 0.04 * index;
  return (
    <Plate
      width={KEY_WIDTH + option.width}
      height={option.height}
      padding={CHOICE_PADDING}
      tone={tone}
      rtl={rtl}
      at={at}
      out={out}
    >
      <div style={{ display: "flex", alignItems: "center" }}>
        <div style={{ display: "flex", width: KEY_WIDTH, color: tone === "accent" ? undefined : colors.accentText }}>
          <Text fit={key} at={tone === "accent" ? undefined : at + 0.08} out={out + 0.08} />
        </div>
        <Text fit={option} at={tone === "accent" ? undefined : at + 0.14} out={out + 0.08} />
      </div>
    </Plate>
  );
}

/** A question mark that pops up over the corner of the question. */
function QuestionBadge({ question, rtl }: { question: string; rtl: boolean }): ReactElement {
  const { fonts, shape } = useStyle();
  const motion = useMotion();
  const popped = motion.land(0.3, 0.7) * (1 - motion.exit(0.2, 0.25));
  return (
    <Layer
      aria-hidden
      scale={popped}
      rotate={(rtl ? -1 : 1) * (8 - 50 * (1 - popped))}
      opacity={Math.min(1, popped * 3)}
      style={{ position: "absolute", insetInlineEnd: 24, top: -BADGE_OVERHANG }}
    >
      <Panel
        tone="accent"
        style={{
          ...fontStyle(fonts.display, BADGE_SIZE * 0.76),
          letterSpacing: 0,
          lineHeight: `${BADGE_SIZE}px`,
          textAlign: "center",
          width: BADGE_SIZE,
          height: BADGE_SIZE,
          borderRadius: shape.radius > 0 ? BADGE_SIZE / 2 : 0,
        }}
      >
        {/\p{Script=Arabic}/u.test(question) ? "؟" : "?"}
      </Panel>
    </Layer>
  );
}

export default defineScene({
  description: "A question to the viewers under a question mark, with optional choices and a reveal of the right one.",
  use: "Asks for comments, runs a poll or sets a quiz while the footage plays on.",
  avoid: "A statement: use accent-bar. Poll results: use bar-chart.",
  holds: "A question of up to 14 words and up to 4 choices of up to 5.",
  keywords: ["question", "poll", "quiz", "ask", "comment", "vote", "trivia", "engagement", "choices", "answer"],
  role: "overlay",
  artboard: true,
  props: z
    .object({
      question: z.string().min(1).max(120).describe("With its question mark."),
      kicker: z.string().max(28).optional().describe('A tag above it, such as "Tell us below".'),
      choices: z.array(z.string().min(1).max(40)).max(4).default([]).describe("Answers to choose from."),
      answer: z.int().min(0).max(3).optional().describe("The index of the right choice, marked near the end."),
      position: sideProp,
    })
    .refine(({ answer, choices }) => answer === undefined || answer < choices.length, {
      path: ["answer"],
      message: "There is no choice at this index. Count from 0, or leave answer out.",
    }),
  example: {
    kicker: "Tell us below",
    question: "Where should we walk next?",
    choices: ["The coast path", "Over the high pass", "Lakes"],
  },
  duration: ({ question, kicker, choices, answer }) =>
    2 + readingTime(question, kicker, ...choices) + (answer === undefined ? 0 : 2.5),
  moment: 0.8,
  component: ({ question, kicker, choices, answer, position }) => {
    const { safe, smallest, gap, pick } = useLayout();
    const { shape } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const maxWidth = Math.min(choices.length > 0 ? 960 : 1240, safe.width) - (shape.slant > 0 ? 64 : 0);
    const tag = fit(kicker, "label", {
      width: maxWidth - BADGE_SIZE - 140,
      max: smallest.body,
      min: smallest.label,
      maxLines: 1,
    });
    const options = useFitAll()(choices, "body", {
      width: maxWidth - KEY_WIDTH - 2 * CHOICE_PADDING.x - PADDING.x,
      max: smallest.body + 10,
      min: smallest.label + 2,
      maxLines: 1,
    });
    const space = gap(12);
    const choicesHeight = options.reduce((sum, { height }) => sum + height + 2 * CHOICE_PADDING.y + space, 0);

    const questionText = fit(question, "display", {
      width: maxWidth - 2 * PADDING.x - 16,
      height: Math.min(
        pick({ landscape: 300, portrait: 380 }),
        safe.height - choicesHeight - BADGE_OVERHANG - 2 * PADDING.y - 24,
      ),
      max: 96,
      min: 48,
    });
    const { rtl } = questionText;
    const width = Math.max(questionText.width, tag.width + BADGE_SIZE + 80);
    const revealAt = Math.max(motion.total * 0.6, motion.total - 2.6);
    const firstAt = Math.min(1, motion.total * 0.25);

    return (
      <SafeArea rtl={rtl} style={anchored(position, rtl)}>
        <div style={{ display: "flex", flexDirection: "column", alignItems: "start", gap: space }}>
          <div style={{ position: "relative" }}>
            <Plate width={width} height={questionText.height} padding={PADDING} tone="inverse" rtl={rtl}>
              <Text fit={questionText} at={0.15} out={0.15} by="word" />
            </Plate>
            <Tag
              fit={tag}
              at={0.2}
              out={0.2}
              style={{ position: "absolute", insetInlineStart: PADDING.x, bottom: "calc(100% - 18px)" }}
            />
            <QuestionBadge question={question} rtl={rtl} />
          </div>
          {options.map((option, index) => (
            <div key={index} style={{ display: "grid" }}>
              <Layer opacity={index === answer && motion.enter(revealAt) === 1 ? 0 : 1} style={{ gridArea: "1 / 1" }}>
                <Choice
                  option={option}
                  index={index}
                  tone="surface"
                  at={motion.spread(index, options.length, { from: firstAt, until: 0.4 })}
                  rtl={rtl}
                />
              </Layer>
              {index === answer && (
                <Layer style={{ gridArea: "1 / 1" }}>
                  <Choice option={option} index={index} tone="accent" at={revealAt} rtl={rtl} />
                </Layer>
              )}
            </div>
          ))}
        </div>
      </SafeArea>
    );
  },
});

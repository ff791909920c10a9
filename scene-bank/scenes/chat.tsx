import type { CSSProperties, ReactElement } from "react";
import {
  Avatar,
  defineScene,
  type FittedText,
  fileProp,
  headingProps,
  isRightToLeft,
  Layer,
  mix,
  Page,
  Panel,
  readable,
  readingTime,
  Text,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  usePage,
  useStyle,
  words,
  z,
} from "scenewright/scene";

const TYPING_SECONDS = 0.7;
const FINAL_HOLD_SECONDS = 1;
const ME = /^me$/i;

function secondsFor({ text }: { text: string }): number {
  return TYPING_SECONDS + 0.2 + words(text).length / 3;
}

/** Three dots with a wave that runs through them. */
function TypingDots({ size, color }: { size: number; color: string }): ReactElement {
  const { now } = useMotion();
  const dot = Math.round(size * 0.3);
  return (
    <div style={{ display: "flex", gap: Math.round(dot * 0.6) }}>
      {[0, 1, 2].map((index) => {
        const lift = Math.max(0, Math.sin(now * 10 - index));
        const style = { width: dot, height: dot, borderRadius: dot, background: color };
        return <Layer key={index} y={-lift * dot * 0.5} opacity={0.5 + lift / 2} style={style} />;
      })}
    </div>
  );
}

interface Message {
  from: string;
  text: string;
  photo?: string;
}

/** The measurements that every bubble shares. */
interface ChatMetrics {
  width: number;
  fontSize: number;
  avatarSize: number;
  /** The space that the avatars take from the other people's bubbles. */
  indent: number;
  padding: { x: number; y: number };
  /** The height of a bubble that shows the typing dots. */
  typingHeight: number;
}

interface Bubble {
  from: string;
  photo?: string;
  /** Which of the senders it is from. It chooses the avatar's tint. */
  senderIndex: number;
  body: FittedText;
  name: FittedText;
  mine: boolean;
  /** Whether the message before it is from someone else. */
  newSender: boolean;
  typingAt: number;
  sentAt: number;
  top: number;
}

/** Everyone but "me", in order of appearance. */
function sendersOf(messages: Message[]): string[] {
  return [...new Set(messages.map(({ from }) => from).filter((from) => !ME.test(from)))];
}

function useChatMetrics(messages: Message[], width: number, height: number): ChatMetrics {
  const { smallest, pick } = useLayout();
  // The text is as large as lets the whole exchange show. A long one scrolls instead of shrinking further.
  const fontSize = Math.max(
    smallest.body + pick({ landscape: 20, portrait: 8, square: 10 }),
    Math.min(pick({ landscape: 84, portrait: 72, square: 60 }), height / (messages.length * 3.4), width / 14),
  );
  const avatarSize = Math.round(fontSize * 1.6);
  const indent = sendersOf(messages).length > 0 ? avatarSize + 20 : 0;
  const padding = { x: Math.round(fontSize * 0.6), y: Math.round(fontSize * 0.4) };
  return { width, fontSize, avatarSize, indent, padding, typingHeight: Math.round(fontSize * 1.25) + 2 * padding.y };
}

/** Places and times the messages. `shownHeight` is the height of those that have come in by this frame. */
function useBubbles(
  messages: Message[],
  metrics: ChatMetrics,
  height: number,
): { bubbles: Bubble[]; shownHeight: number } {
  const { smallest } = useLayout();
  const motion = useMotion();
  const fit = useFit();
  const fitAll = useFitAll();
  const { width, fontSize, indent, padding, typingHeight } = metrics;
  const senders = sendersOf(messages);
  const bodies = fitAll(
    messages.map(({ text }) => text),
    "body",
    {
      width: Math.min(fontSize * 19, width - indent - 2 * padding.x - 40),
      height: height - 2 * padding.y - 110,
      max: fontSize,
      min: smallest.body,
    },
  );
  const naturalSeconds = messages.reduce((sum, message) => sum + secondsFor(message), FINAL_HOLD_SECONDS);
  const stretch = motion.total / naturalSeconds;
  const typingSeconds = TYPING_SECONDS * Math.min(1.3, stretch);

  const bubbles: Bubble[] = [];
  let typingAt = 0;
  let bottom = 0;
  let shownHeight = 0;
  for (const [index, message] of messages.entries()) {
    const body = bodies[index];
    if (!body) continue;
    const { from } = message;
    const mine = ME.test(from);
    const newSender = from !== messages[index - 1]?.from;
    // With only one other person, their name is shown once.
    const showName =
      newSender && !mine && (senders.length > 1 || messages.findIndex((other) => other.from === from) === index);
    const name = fit(showName ? from : undefined, "body", {
      width: width - indent,
      max: smallest.label + 6,
      min: smallest.label,
      maxLines: 1,
    });
    const spaceAbove = (index ? Math.round(fontSize * (newSender ? 0.46 : 0.2)) : 0) + (name.height && name.height + 8);
    const bubbleHeight = body.height + 2 * padding.y;
    const sentAt = typingAt + typingSeconds;
    const photo = messages.find((other) => other.from === from && other.photo)?.photo;
    const senderIndex = senders.indexOf(from);
    bubbles.push({ from, photo, senderIndex, body, name, mine, newSender, typingAt, sentAt, top: bottom + spaceAbove });

    const opened = index ? motion.enter(typingAt, 0.5) : 1;
    shownHeight += (spaceAbove + typingHeight) * opened + (bubbleHeight - typingHeight) * motion.enter(sentAt, 0.4);
    bottom += spaceAbove + bubbleHeight;
    typingAt += secondsFor(message) * stretch;
  }
  return { bubbles, shownHeight };
}

interface MessageRowProps {
  bubble: Bubble;
  metrics: ChatMetrics;
  scroll: number;
  rtl: boolean;
}

/** A bubble that shows the typing dots and then the message, with the sender's name and avatar. */
function MessageRow({ bubble, metrics, scroll, rtl }: MessageRowProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const { from, photo, senderIndex, body, name, mine, newSender, typingAt, sentAt } = bubble;
  const { width, fontSize, avatarSize, indent, padding, typingHeight } = metrics;
  const grey = mix(colors.background, colors.text, 0.11);
  const textColor = mine ? colors.onAccent : readable(colors.text, grey);
  const radius = Math.min(shape.radius * 2, typingHeight / 2);
  const panel: CSSProperties = {
    display: "grid",
    placeItems: "center",
    padding: `${padding.y}px ${padding.x}px`,
    borderRadius: radius,
    [mine ? "borderStartEndRadius" : "borderStartStartRadius"]: radius / 5,
    ...(mine ? {} : { background: grey }),
    ...(shape.panel === "rule" ? { boxShadow: "none" } : {}),
  };
  const position: CSSProperties = {
    position: "absolute",
    top: 0,
    [mine ? "insetInlineEnd" : "insetInlineStart"]: mine ? 0 : indent,
  };
  const origin = mine === rtl ? "0 0" : "100% 0";
  const tone = mine ? "accent" : "surface";
  const y = bubble.top + scroll;
  // A message fades as it scrolls off the top.
  const visible = scroll < 0 ? Math.min(1, Math.max(0, 1 + (y - name.height - 8) / 24)) : 1;
  return (
    <Layer
      y={y}
      opacity={motion.enter(typingAt, 0.3) * visible}
      aria-hidden={visible < 1}
      style={{ position: "absolute", top: 0, width, height: body.height + 2 * padding.y }}
    >
      <Text fit={name} color={colors.muted} style={{ ...position, top: -name.height - 8 }} />
      {newSender && !mine && <Avatar name={from} photo={photo} width={avatarSize} tint={senderIndex + 2} />}
      {motion.now < sentAt ? (
        <Layer key="dots" scale={0.6 + 0.4 * motion.land(typingAt, 0.4)} origin={origin} style={position}>
          <Panel tone={tone} style={{ ...panel, height: typingHeight }}>
            <TypingDots size={fontSize} color={textColor} />
          </Panel>
        </Layer>
      ) : (
        <Layer key="words" scale={0.6 + 0.4 * motion.land(sentAt - 0.03, 0.4)} origin={origin} style={position}>
          <Panel tone={tone} style={panel}>
            <Text fit={body} color={textColor} />
          </Panel>
        </Layer>
      )}
    </Layer>
  );
}

export default defineScene({
  description: "A conversation that builds up bubble by bubble, with typing dots, and scrolls when it is long.",
  use: "A text exchange, a support chat, a question to an assistant, or a story told in messages.",
  avoid: "One public message: use social-post. One voice: use typewriter.",
  holds: "2 to 6 messages of up to 15 words.",
  keywords: ["chat", "messages", "conversation", "texting", "sms", "dm", "bubbles", "dialogue", "support", "assistant"],
  role: "scene",
  artboard: true,
  props: z.object({
    messages: z
      .array(
        z.object({
          from: z
            .string()
            .min(1)
            .max(32)
            .describe('The sender\'s name, or "me" for the accent bubbles on the far side.'),
          text: z.string().min(1).max(180).describe("The message."),
          photo: fileProp().optional().describe("The sender's picture, needed once. The default is their initials."),
        }),
      )
      .min(1)
      .max(14)
      .describe("The messages, oldest first."),
    title: z.string().max(80).optional().describe("A heading beside or above the conversation."),
    kicker: headingProps.kicker,
    emphasis: headingProps.emphasis,
  }),
  example: {
    title: "Just ask and it’s done",
    emphasis: "done",
    messages: [
      { from: "Noor", text: "Can we move the launch to Friday?", photo: "person-curls.svg" },
      { from: "me", text: "Already done. Invites too." },
      { from: "Noor", text: "Wait, how?" },
      { from: "me", text: "One click." },
    ],
  },
  duration: ({ messages, title }) =>
    messages.reduce((sum, message) => sum + secondsFor(message), Math.max(FINAL_HOLD_SECONDS, readingTime(title) - 1)),
  moment: 0.97,
  component: ({ messages, ...text }) => {
    const page = usePage(text, { beside: true, rtl: isRightToLeft(messages[0]?.text ?? "") });
    const width = Math.min(page.body.width, 1400);
    const { height } = page.body;
    const metrics = useChatMetrics(messages, width, height);
    const { bubbles, shownHeight } = useBubbles(messages, metrics, height);
    // The messages are centred until they fill the height, and then the newest stays at the bottom.
    const scroll = Math.min((height - shownHeight) / 2, height - shownHeight - 12);
    return (
      <Page page={page} style={{ alignItems: "center" }}>
        <div style={{ position: "relative", width, height }}>
          {bubbles.map((bubble, index) => (
            <MessageRow key={index} bubble={bubble} metrics={metrics} scroll={scroll} rtl={page.rtl} />
          ))}
        </div>
      </Page>
    );
  },
});

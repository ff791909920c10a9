import type { CSSProperties, ReactElement } from "react";
import {
  Avatar,
  defineScene,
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

const TYPING = 0.7;
const LAST_HOLD = 1;
const ME = /^me$/i;

function secondsFor({ text }: { text: string }): number {
  return TYPING + 0.2 + words(text).length / 3;
}

/** Three dots with a wave that runs through them. */
function Dots({ size, color }: { size: number; color: string }): ReactElement {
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
    messages.reduce((sum, message) => sum + secondsFor(message), Math.max(LAST_HOLD, readingTime(title) - 1)),
  moment: 0.97,
  component: ({ messages, ...text }) => {
    const { smallest, pick } = useLayout();
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const fitAll = useFitAll();
    const page = usePage(text, { beside: true, rtl: isRightToLeft(messages[0]?.text ?? "") });
    const width = Math.min(page.body.width, 1400);
    const { height } = page.body;
    const senders = [...new Set(messages.map(({ from }) => from).filter((from) => !ME.test(from)))];

    // Type is as large as lets the whole exchange show, and a long one scrolls instead of shrinking further.
    const wanted = Math.max(
      smallest.body + pick({ landscape: 20, portrait: 8, square: 10 }),
      Math.min(pick({ landscape: 84, portrait: 72, square: 60 }), height / (messages.length * 3.4), width / 14),
    );
    const face = Math.round(wanted * 1.6);
    const indent = senders.length > 0 ? face + 20 : 0;
    const padding = { x: Math.round(wanted * 0.6), y: Math.round(wanted * 0.4) };
    const fits = fitAll(
      messages.map((message) => message.text),
      "body",
      {
        width: Math.min(wanted * 19, width - indent - 2 * padding.x - 40),
        height: height - 2 * padding.y - 110,
        max: wanted,
        min: smallest.body,
      },
    );
    const natural = messages.reduce((sum, message) => sum + secondsFor(message), LAST_HOLD);
    const stretch = motion.total / natural;
    const typing = TYPING * Math.min(1.3, stretch);
    const waiting = Math.round(wanted * 1.25) + 2 * padding.y;

    let [clock, top, used] = [0, 0, 0];
    const rows = messages.flatMap((message, index) => {
      const body = fits[index];
      if (!body) return [];
      const mine = ME.test(message.from);
      const turn = message.from !== messages[index - 1]?.from;
      const introduced =
        turn && !mine && (senders.length > 1 || messages.findIndex(({ from }) => from === message.from) === index);
      const name = fit(introduced ? message.from : undefined, "body", {
        width: width - indent,
        max: smallest.label + 6,
        min: smallest.label,
        maxLines: 1,
      });
      const lead = (index ? Math.round(wanted * (turn ? 0.46 : 0.2)) : 0) + (name.height && name.height + 8);
      const bubble = body.height + 2 * padding.y;
      const [typed, sent] = [clock, clock + typing];
      const row = { ...message, body, name, mine, turn, typed, sent, top: top + lead };
      used += (lead + waiting) * (index ? motion.enter(typed, 0.5) : 1) + (bubble - waiting) * motion.enter(sent, 0.4);
      top += lead + bubble;
      clock += secondsFor(message) * stretch;
      return [row];
    });
    const scroll = Math.min((height - used) / 2, height - used - 12);

    const grey = mix(colors.background, colors.text, 0.11);
    const round = Math.min(shape.radius * 2, waiting / 2);
    return (
      <Page page={page} style={{ alignItems: "center" }}>
        <div style={{ position: "relative", width, height }}>
          {rows.map(({ from, body, name, mine, turn, typed, sent, top }, index) => {
            const ink = mine ? colors.onAccent : readable(colors.text, grey);
            const skin: CSSProperties = {
              display: "grid",
              placeItems: "center",
              padding: `${padding.y}px ${padding.x}px`,
              borderRadius: round,
              [mine ? "borderStartEndRadius" : "borderStartStartRadius"]: round / 5,
              ...(mine ? {} : { background: grey }),
              ...(shape.panel === "rule" ? { boxShadow: "none" } : {}),
            };
            const place: CSSProperties = {
              position: "absolute",
              top: 0,
              [mine ? "insetInlineEnd" : "insetInlineStart"]: mine ? 0 : indent,
            };
            const origin = mine === page.rtl ? "0 0" : "100% 0";
            const tone = mine ? "accent" : "surface";
            const y = top + scroll;
            const kept = Math.min(1, Math.max(0, 1 + (y - name.height - 8) / 24));
            const photo = messages.find((message) => message.from === from && message.photo)?.photo;
            return (
              <Layer
                key={index}
                y={y}
                opacity={motion.enter(typed, 0.3) * (kept < 1 && scroll < 0 ? kept : 1)}
                aria-hidden={kept < 1 && scroll < 0}
                style={{ position: "absolute", top: 0, width, height: body.height + 2 * padding.y }}
              >
                <Text fit={name} color={colors.muted} style={{ ...place, top: -name.height - 8 }} />
                {turn && !mine && <Avatar name={from} photo={photo} width={face} tint={senders.indexOf(from) + 2} />}
                {motion.now < sent ? (
                  <Layer key="dots" scale={0.6 + 0.4 * motion.land(typed, 0.4)} origin={origin} style={place}>
                    <Panel tone={tone} style={{ ...skin, height: waiting }}>
                      <Dots size={wanted} color={ink} />
                    </Panel>
                  </Layer>
                ) : (
                  <Layer key="words" scale={0.6 + 0.4 * motion.land(sent - 0.03, 0.4)} origin={origin} style={place}>
                    <Panel tone={tone} style={skin}>
                      <Text fit={body} color={ink} />
                    </Panel>
                  </Layer>
                )}
              </Layer>
            );
          })}
        </div>
      </Page>
    );
  },
});

import type { CSSProperties, ReactElement } from "react";
import {
  anchored,
  defineScene,
  Easing,
  type EasingFunction,
  type FittedText,
  Layer,
  mix,
  Panel,
  Plate,
  readable,
  readingTime,
  SafeArea,
  sideProp,
  Text,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const BUTTON_HEIGHT = 112;
const TICK_SIZE = 44;
const GAP = 20;
const PADDING = { x: 36, y: 32 };
const BELL_PATH = "M12 3a6 6 0 0 0-6 6v4l-2 4h16l-2-4V9a6 6 0 0 0-6-6z";
const CENTRED: CSSProperties = { display: "flex", alignItems: "center", justifyContent: "center" };
const ROUNDED = { strokeLinecap: "round", strokeLinejoin: "round" } as const;
/** When the button and the bell are clicked, and when the cursor has left. */
const CUES = { button: 1.6, bell: 2.5, end: 3.6 };

function Bell({ color, filled }: { color: string; filled: boolean }): ReactElement {
  return (
    <svg aria-hidden="true" width={64} height={64} viewBox="0 0 24 24" display="block">
      <g fill="none" stroke={color} strokeWidth={1.9} {...ROUNDED}>
        <path d={BELL_PATH} fill={filled ? color : "none"} />
        <path d={`M10 20.2a2.4 2.4 0 0 0 4 0${filled ? "M2.2 8a9 9 0 0 1 2.6-5M21.8 8a9 9 0 0 0-2.6-5" : ""}`} />
      </g>
    </svg>
  );
}

interface Clicks {
  /** Like `motion.progress`, on the clock of `CUES`. */
  progress: (at: number, length: number, easing?: EasingFunction) => number;
  /** Rises to 1 and falls back around a click. */
  press: (at: number) => number;
}

function useClicks(): Clicks {
  const motion = useMotion();
  // In a short overlay the clicks come sooner, so that both happen before it leaves.
  const timeScale = Math.min(1, (motion.total - 0.5) / CUES.end);
  const progress = (at: number, length: number, easing = Easing.glide): number =>
    motion.progress(at * timeScale, length * timeScale, easing);
  const press = (at: number): number => progress(at - 0.12, 0.12) - progress(at, 0.22);
  return { progress, press };
}

interface CursorProps {
  /** Where it clicks the button and the bell. */
  buttonX: number;
  bellX: number;
  bell: boolean;
  rtl: boolean;
}

function Cursor({ buttonX, bellX, bell, rtl }: CursorProps): ReactElement {
  const { colors } = useStyle();
  const { progress, press } = useClicks();
  const toBell = bell ? progress(CUES.button + 0.3, 0.5) : 0;
  const leavesAt = (bell ? CUES.bell : CUES.button) + 0.4;
  const remainingX = 1 - progress(0.7, 0.75);
  const remainingY = 1 - progress(0.7, 0.6);
  const gone = progress(leavesAt, 0.45, Easing.leave);
  return (
    <Layer
      x={buttonX + (bellX - buttonX) * toBell + (rtl ? -1 : 1) * (220 * remainingX + 70 * gone)}
      y={BUTTON_HEIGHT * 0.68 + 110 * remainingY + 90 * gone + 14 * Math.sin(Math.PI * toBell)}
      scale={1 - 0.16 * (press(CUES.button) + (bell ? press(CUES.bell) : 0))}
      origin="0 0"
      opacity={progress(0.7, 0.2) * (1 - gone)}
      style={{ position: "absolute", left: -6, top: -6 }}
    >
      <svg aria-hidden="true" width={66} height={90} viewBox="0 0 22 30" display="block">
        <path
          d="M2 2v21l5.5-4.8 4 9.3 4-1.8-4-9H19z"
          fill={colors.text}
          stroke={colors.background}
          strokeWidth={1.6}
          {...ROUNDED}
        />
      </svg>
    </Layer>
  );
}

interface ControlsProps {
  /** The button's labels before and after the click. */
  idle: FittedText;
  done: FittedText;
  bell: boolean;
  width: number;
  rtl: boolean;
}

/** The button, the bell, and the cursor that clicks them. */
function Controls({ idle, done, bell, width, rtl }: ControlsProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const { progress, press } = useClicks();
  const bellSpace = bell ? BUTTON_HEIGHT + GAP : 0;
  const buttonWidth = width - bellSpace;
  const clicked = progress(CUES.button, 0.24, Easing.out(Easing.quad));
  const rung = progress(CUES.bell, 1.1, Easing.linear);
  const confirmed = progress(CUES.button + 0.18, 0.35, Easing.settle);
  const buttonX = rtl ? bellSpace + buttonWidth * 0.2 : buttonWidth * 0.8;
  const bellX = rtl ? BUTTON_HEIGHT * 0.66 : width - BUTTON_HEIGHT * 0.34;
  const radius = shape.radius >= 16 ? BUTTON_HEIGHT / 2 : shape.radius;
  const fill: CSSProperties = { ...CENTRED, position: "absolute", inset: 0, borderRadius: radius, gap: 12 };
  const neutral = mix(shape.panel === "fill" ? colors.surface : colors.background, colors.text, 0.12);
  const onNeutral = readable(colors.text, neutral);
  const arrival = (at: number): { scale: number; opacity: number } => {
    const shown = motion.land(at, 0.55) * (1 - motion.exit(0.25, 0.25));
    return { scale: 0.7 + 0.3 * shown, opacity: Math.min(1, shown) };
  };

  return (
    <div style={{ position: "relative", display: "flex", gap: GAP, flex: "none" }}>
      <Layer {...arrival(0.25)}>
        <Layer scale={1 - 0.06 * press(CUES.button)} style={{ width: buttonWidth, height: BUTTON_HEIGHT }}>
          <Layer opacity={clicked < 1 ? 1 : 0} style={fill}>
            <Panel tone="accent" style={{ ...fill, ...(shape.panel === "fill" && { boxShadow: "none" }) }}>
              <Layer opacity={1 - progress(CUES.button - 0.04, 0.1)}>
                <Text fit={idle} align="center" />
              </Layer>
            </Panel>
          </Layer>
          <Layer
            clip={clicked < 1 && `circle(${(buttonWidth * clicked).toFixed(1)}px at ${rtl ? 20 : 80}% 70%)`}
            opacity={Math.ceil(clicked)}
            style={{ ...fill, background: neutral, color: onNeutral }}
          >
            <Layer y={16 * (1 - confirmed)} opacity={confirmed} style={fill}>
              <svg aria-hidden="true" width={TICK_SIZE} height={TICK_SIZE} viewBox="0 0 24 24">
                <path
                  d="m3.5 13 5.5 5.5L20.5 6"
                  fill="none"
                  stroke={colors.accentText}
                  strokeWidth={3.4}
                  {...ROUNDED}
                />
              </svg>
              <Text fit={done} align="center" />
            </Layer>
          </Layer>
        </Layer>
      </Layer>
      {bell && (
        <Layer {...arrival(0.37)}>
          <Layer
            scale={1 - 0.12 * press(CUES.bell)}
            style={{ ...CENTRED, width: BUTTON_HEIGHT, height: BUTTON_HEIGHT }}
          >
            <div style={{ ...fill, background: rung > 0 ? colors.accent : neutral }} />
            <Layer origin="50% 12%" rotate={26 * Math.sin(rung * 6 * Math.PI) * (1 - rung) ** 1.5}>
              <Bell color={rung > 0 ? colors.onAccent : onNeutral} filled={rung > 0} />
            </Layer>
          </Layer>
        </Layer>
      )}
      <Cursor buttonX={buttonX} bellX={bellX} bell={bell} rtl={rtl} />
    </div>
  );
}

export default defineScene({
  description: "A cursor clicks a subscribe button, which changes state, and then rings the bell beside it.",
  use: "Asks viewers to subscribe, follow or join, on any platform and in any language.",
  avoid: "Only saying who you are: use lower-third-brand.",
  holds: "Labels of 1 or 2 words, a channel name and a note of up to 6 words.",
  keywords: ["subscribe", "follow", "bell", "notification", "button", "click", "call to action", "cta", "channel"],
  role: "overlay",
  artboard: true,
  props: z.object({
    label: z.string().min(1).max(24).default("Subscribe").describe("On the button."),
    doneLabel: z.string().min(1).max(24).default("Subscribed").describe("On the button after the click."),
    name: z.string().max(48).optional().describe("The channel."),
    note: z.string().max(64).optional().describe("A reason to subscribe."),
    bell: z.boolean().default(true).describe("Whether there is a bell to ring."),
    position: sideProp.describe("The default is the centre."),
  }),
  example: { name: "Ridgeline", note: "A new trail every Thursday" },
  duration: ({ name, note, label }) => Math.max(5.5, 2 + readingTime(name, note, label)),
  moment: 0.8,
  component: ({ label, doneLabel, name, note, bell, position = "center" }) => {
    const { safe, orientation, smallest } = useLayout();
    const { colors, shape } = useStyle();
    const fit = useFit();
    const bellSpace = bell ? BUTTON_HEIGHT + GAP : 0;
    const contentWidth = safe.width - 2 * PADDING.x - (shape.slant > 0 ? 64 : 0);
    const buttonPadding = TICK_SIZE + 12 + 2 * 32;
    const [idle, done] = useFitAll()([label, doneLabel], "label", {
      width: Math.min(480, contentWidth - bellSpace - buttonPadding),
      height: BUTTON_HEIGHT - 20,
      max: 50,
      min: smallest.label + 4,
      maxLines: 1,
    });
    const minControlsWidth = Math.max(idle?.width ?? 0, done?.width ?? 0) + buttonPadding + bellSpace;
    const inRow = orientation === "landscape";
    const textWidth = inRow ? contentWidth - minControlsWidth - 64 : contentWidth;
    const title = fit(name, "display", { width: textWidth, max: inRow ? 72 : 88, min: 48, maxLines: 1 });
    const reason = fit(note, "body", { width: textWidth, max: smallest.body, min: smallest.label + 2, maxLines: 1 });
    if (!idle || !done) return null;
    const rtl = idle.rtl || title.rtl;
    const textSize = { width: Math.max(title.width, reason.width), height: title.height + reason.height + 6 };
    const space = textSize.width && (inRow ? 64 : 28);
    const controlsWidth = inRow ? minControlsWidth : Math.max(minControlsWidth, textSize.width);

    const size = inRow
      ? { width: textSize.width + space + controlsWidth, height: Math.max(BUTTON_HEIGHT, textSize.height) }
      : { width: controlsWidth, height: (textSize.width && textSize.height + space) + BUTTON_HEIGHT };
    return (
      <SafeArea rtl={rtl} style={anchored(position, rtl)}>
        <Plate {...size} padding={PADDING} rtl={rtl}>
          <div style={{ display: "flex", flexDirection: inRow ? "row" : "column", alignItems: "center", gap: space }}>
            {textSize.width > 0 && (
              <div style={{ display: "grid", gap: 6, justifyItems: inRow ? "start" : "center" }}>
                <Text fit={title} at={0.15} out={0.15} align={inRow ? "start" : "center"} />
                <Text fit={reason} at={0.28} out={0.2} align={inRow ? "start" : "center"} color={colors.muted} />
              </div>
            )}
            <Controls idle={idle} done={done} bell={bell} width={controlsWidth} rtl={rtl} />
          </div>
        </Plate>
      </SafeArea>
    );
  },
});

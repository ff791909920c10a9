import type { CSSProperties, ReactElement } from "react";
import {
  anchored,
  defineScene,
  Easing,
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

const BUTTON = 112;
const TICK = 44;
const GAP = 20;
const PADDING = { x: 36, y: 32 };
const BELL = "M12 3a6 6 0 0 0-6 6v4l-2 4h16l-2-4V9a6 6 0 0 0-6-6z";
const CENTRED: CSSProperties = { display: "flex", alignItems: "center", justifyContent: "center" };
const ROUNDED = { strokeLinecap: "round", strokeLinejoin: "round" } as const;
/** The beats on which the button and the bell are clicked, and by which the cursor has left. */
const CUES = { button: 1.6, bell: 2.5, end: 3.6 };

function Bell({ color, filled }: { color: string; filled: boolean }): ReactElement {
  return (
    <svg aria-hidden="true" width={64} height={64} viewBox="0 0 24 24" display="block">
      <g fill="none" stroke={color} strokeWidth={1.9} {...ROUNDED}>
        <path d={BELL} fill={filled ? color : "none"} />
        <path d={`M10 20.2a2.4 2.4 0 0 0 4 0${filled ? "M2.2 8a9 9 0 0 1 2.6-5M21.8 8a9 9 0 0 0-2.6-5" : ""}`} />
      </g>
    </svg>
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
    const motion = useMotion();
    const fit = useFit();
    const beside = bell ? BUTTON + GAP : 0;
    const inner = safe.width - 2 * PADDING.x - (shape.slant > 0 ? 64 : 0);
    const trimmings = TICK + 12 + 2 * 32;
    const [idle, done] = useFitAll()([label, doneLabel], "label", {
      width: Math.min(480, inner - beside - trimmings),
      height: BUTTON - 20,
      max: 50,
      min: smallest.label + 4,
      maxLines: 1,
    });
    const least = Math.max(idle?.width ?? 0, done?.width ?? 0) + trimmings + beside;
    const inRow = orientation === "landscape";
    const room = inRow ? inner - least - 64 : inner;
    const title = fit(name, "display", { width: room, max: inRow ? 72 : 88, min: 48, maxLines: 1 });
    const reason = fit(note, "body", { width: room, max: smallest.body, min: smallest.label + 2, maxLines: 1 });
    if (!idle || !done) return null;
    const rtl = idle.rtl || title.rtl;
    const about = { width: Math.max(title.width, reason.width), height: title.height + reason.height + 6 };
    const space = about.width && (inRow ? 64 : 28);
    const controls = inRow ? least : Math.max(least, about.width);
    const button = controls - beside;
    const size = inRow
      ? { width: about.width + space + controls, height: Math.max(BUTTON, about.height) }
      : { width: controls, height: (about.width && about.height + space) + BUTTON };

    // In a short overlay the clicks come sooner, so that both happen before it leaves.
    const haste = Math.min(1, (motion.total - 0.5) / CUES.end);
    const step = (at: number, length: number, easing = Easing.glide): number =>
      motion.progress(at * haste, length * haste, easing);
    const press = (at: number): number => step(at - 0.12, 0.12) - step(at, 0.22);
    const [clicked, rung] = [step(CUES.button, 0.24, Easing.out(Easing.quad)), step(CUES.bell, 1.1, Easing.linear)];
    const confirmed = step(CUES.button + 0.18, 0.35, Easing.settle);
    const toBell = bell ? step(CUES.button + 0.3, 0.5) : 0;
    const leaves = (bell ? CUES.bell : CUES.button) + 0.4;
    const [away, late] = [1 - step(0.7, 0.75), 1 - step(0.7, 0.6)];
    const gone = step(leaves, 0.45, Easing.leave);
    const aim = rtl ? beside + button * 0.2 : button * 0.8;
    const bellAt = rtl ? BUTTON * 0.66 : controls - BUTTON * 0.34;
    const radius = shape.radius >= 16 ? BUTTON / 2 : shape.radius;
    const face: CSSProperties = { ...CENTRED, position: "absolute", inset: 0, borderRadius: radius, gap: 12 };
    const quiet = mix(shape.panel === "fill" ? colors.surface : colors.background, colors.text, 0.12);
    const onQuiet = readable(colors.text, quiet);
    const arrival = (at: number): { scale: number; opacity: number } => {
      const shown = motion.land(at, 0.55) * (1 - motion.exit(0.25, 0.25));
      return { scale: 0.7 + 0.3 * shown, opacity: Math.min(1, shown) };
    };

    return (
      <SafeArea rtl={rtl} style={anchored(position, rtl)}>
        <Plate {...size} padding={PADDING} rtl={rtl}>
          <div style={{ display: "flex", flexDirection: inRow ? "row" : "column", alignItems: "center", gap: space }}>
            {about.width > 0 && (
              <div style={{ display: "grid", gap: 6, justifyItems: inRow ? "start" : "center" }}>
                <Text fit={title} at={0.15} out={0.15} align={inRow ? "start" : "center"} />
                <Text fit={reason} at={0.28} out={0.2} align={inRow ? "start" : "center"} color={colors.muted} />
              </div>
            )}
            <div style={{ position: "relative", display: "flex", gap: GAP, flex: "none" }}>
              <Layer {...arrival(0.25)}>
                <Layer scale={1 - 0.06 * press(CUES.button)} style={{ width: button, height: BUTTON }}>
                  <Layer opacity={clicked < 1 ? 1 : 0} style={face}>
                    <Panel tone="accent" style={{ ...face, ...(shape.panel === "fill" && { boxShadow: "none" }) }}>
                      <Layer opacity={1 - step(CUES.button - 0.04, 0.1)}>
                        <Text fit={idle} align="center" />
                      </Layer>
                    </Panel>
                  </Layer>
                  <Layer
                    clip={clicked < 1 && `circle(${(button * clicked).toFixed(1)}px at ${rtl ? 20 : 80}% 70%)`}
                    opacity={Math.ceil(clicked)}
                    style={{ ...face, background: quiet, color: onQuiet }}
                  >
                    <Layer y={16 * (1 - confirmed)} opacity={confirmed} style={face}>
                      <svg aria-hidden="true" width={TICK} height={TICK} viewBox="0 0 24 24">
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
                  <Layer scale={1 - 0.12 * press(CUES.bell)} style={{ ...CENTRED, width: BUTTON, height: BUTTON }}>
                    <div style={{ ...face, background: rung > 0 ? colors.accent : quiet }} />
                    <Layer origin="50% 12%" rotate={26 * Math.sin(rung * 6 * Math.PI) * (1 - rung) ** 1.5}>
                      <Bell color={rung > 0 ? colors.onAccent : onQuiet} filled={rung > 0} />
                    </Layer>
                  </Layer>
                </Layer>
              )}
              <Layer
                x={aim + (bellAt - aim) * toBell + (rtl ? -1 : 1) * (220 * away + 70 * gone)}
                y={BUTTON * 0.68 + 110 * late + 90 * gone + 14 * Math.sin(Math.PI * toBell)}
                scale={1 - 0.16 * (press(CUES.button) + (bell ? press(CUES.bell) : 0))}
                origin="0 0"
                opacity={step(0.7, 0.2) * (1 - gone)}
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
            </div>
          </div>
        </Plate>
      </SafeArea>
    );
  },
});

import type { CSSProperties, ReactElement } from "react";
import {
  defineScene,
  Easing,
  Heading,
  headingProps,
  Layer,
  readingTime,
  SafeArea,
  Text,
  useCurrentFrame,
  useFit,
  useHeading,
  useLayout,
  useStyle,
  useVideoConfig,
  z,
} from "scenewright/scene";

const COVER: CSSProperties = { position: "absolute", inset: 0, display: "grid", placeItems: "center" };
const TICKS = 60;

function finaleSeconds(finale: string | undefined): number {
  return finale ? 0.3 + readingTime(finale) : 0;
}

function formatCount(seconds: number, minutes: boolean): string {
  return minutes ? `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}` : String(seconds);
}

/** The part of a dial between two fractions of a turn, clockwise from the top. */
function wedge(size: number, from: number, to: number): string {
  const corners = Array.from({ length: 9 }, (_, corner) => {
    const angle = 2 * Math.PI * (from + ((to - from) * corner) / 8);
    return `${(size * (0.5 + Math.sin(angle))).toFixed(1)}px ${(size * (0.5 - Math.cos(angle))).toFixed(1)}px`;
  });
  return `polygon(${size / 2}px ${size / 2}px, ${corners.join(", ")})`;
}

function Ticks({ size, color }: { size: number; color: string }): ReactElement {
  const { shape } = useStyle();
  const tickWidth = 5 + shape.stroke;
  return (
    <svg width={size} height={size} aria-hidden="true">
      {Array.from({ length: TICKS }, (_, index) => (
        <rect
          key={index}
          x={(size - tickWidth) / 2}
          width={tickWidth}
          height={size * 0.045}
          rx={Math.min(shape.radius, tickWidth / 2)}
          fill={color}
          transform={`rotate(${((index + 0.5) * 360) / TICKS} ${size / 2} ${size / 2})`}
        />
      ))}
    </svg>
  );
}

interface DialProps {
  size: number;
  centre: { x: number; y: number };
  /** The seconds to count, and how many of them have gone. */
  from: number;
  counted: number;
  /** From 0 to 1, as the current number settles to its size. */
  landed: number;
}

/** Ticks that run out over the whole count, a ring that fills once a second, and the number. */
function Dial({ size, centre, from, counted, landed }: DialProps): ReactElement {
  const { colors, fonts, shape } = useStyle();
  const fit = useFit();
  const finished = counted >= from;
  const secondProgress = finished ? 1 : counted % 1;
  const font = { ...fonts.display, leading: 1 };
  const countText = formatCount(Math.ceil(from - counted), from > 60);
  const digitBox = { width: size * 0.6, min: 1, maxLines: 1, tabular: from > 60 };
  const digits = fit(countText, font, { ...digitBox, max: size * (countText.length > 1 ? 0.46 : 0.66) });
  const ringInset = Math.round(size * 0.075);

  return (
    <div
      style={{
        position: "absolute",
        left: centre.x - size / 2,
        top: centre.y - size / 2,
        width: size,
        height: size,
      }}
    >
      <Ticks size={size} color={colors.line} />
      <Layer clip={wedge(size, counted / from, 1)} opacity={finished ? 0 : 1} style={COVER}>
        <Ticks size={size} color={colors.text} />
      </Layer>
      <Layer clip={secondProgress < 1 && wedge(size, 0, Easing.inOut(Easing.sin)(secondProgress))} style={COVER}>
        <div
          style={{
            position: "absolute",
            inset: ringInset,
            borderRadius: "50%",
            border: `${Math.round(size * 0.02) + 2 * shape.stroke}px solid ${colors.accent}`,
            background: colors.surface,
          }}
        />
      </Layer>
      <Layer scale={from > 60 ? 1 : 1.22 - 0.22 * landed} style={COVER}>
        <Text fit={digits} />
      </Layer>
    </div>
  );
}

export default defineScene({
  description: "A dial that counts down the seconds, and can burst into a last word at zero.",
  use: "Launches, reveals, quiz timers and the wait before a stream. A scene too short for its count runs faster.",
  avoid: "A figure that grows: use count-up.",
  holds: "3 to 10 seconds, a short title and a finale of 1 to 3 words.",
  keywords: ["countdown", "timer", "clock", "seconds", "launch", "starting soon", "3 2 1", "leader", "quiz", "go"],
  role: "scene",
  artboard: true,
  props: z.object({
    from: z.int().min(1).max(600).default(3).describe("The seconds to count. Above 60 they show as m:ss."),
    title: z.string().max(70).optional().describe("What is coming."),
    kicker: headingProps.kicker,
    emphasis: headingProps.emphasis,
    finale: z.string().max(40).optional().describe('Words that fill the frame at zero, such as "Go".'),
  }),
  example: { from: 3, kicker: "Launch day", title: "Doors open in", finale: "We’re live" },
  duration: ({ from, finale }) => from + finaleSeconds(finale),
  moment: 0.14,
  component: ({ from, finale, ...text }) => {
    const { width, height, safe, orientation, smallest, gap } = useLayout();
    const { colors, motion } = useStyle();
    const { fps, durationInFrames } = useVideoConfig();
    const fit = useFit();
    // A timer keeps real seconds, whatever the style's pace.
    const now = useCurrentFrame() / fps;
    const length = durationInFrames / fps;
    const countSeconds = Math.min(from, Math.max(length * 0.6, length - finaleSeconds(finale)));
    const counted = Math.min(from, (now * from) / countSeconds + 1e-6);
    const finished = counted >= from;
    const landed = Easing.settle((finished ? now - countSeconds : counted % 1) * 1.8 * motion.pace);

    const beside = orientation === "landscape";
    const space = gap(beside ? 90 : 48);
    const heading = useHeading(
      text,
      beside
        ? { width: safe.width * 0.52 - space, height: safe.height * 0.9, max: 220 }
        : { width: safe.width, height: safe.height * 0.3, max: 140 },
    );
    const headingSpace = heading.height && (beside ? safe.width * 0.52 : heading.height + space);
    const size =
      2 * Math.floor(Math.min(safe.width - (beside ? headingSpace : 0), safe.height - (beside ? 0 : headingSpace)) / 2);
    const side = heading.rtl ? -1 : 1;
    const centre = {
      x: Math.round(width / 2 + (beside && headingSpace ? (side * (safe.width - size)) / 2 : 0)),
      y: Math.round(safe.y + (safe.height + (beside ? 0 : headingSpace)) / 2),
    };
    const finaleText = fit(finale, "display", { ...safe, height: safe.height * 0.9, max: 560, min: smallest.headline });
    const burst = finale && finished ? Easing.settle((now - countSeconds + 1 / fps) * 1.3 * motion.pace) : 0;

    return (
      <>
        {burst < 0.9 && (
          <>
            <SafeArea rtl={heading.rtl} style={beside ? { justifyContent: "center" } : { alignItems: "center" }}>
              <Heading
                heading={heading}
                align={beside ? "start" : "center"}
                style={beside ? undefined : { marginTop: (safe.height - headingSpace - size) / 2 }}
              />
            </SafeArea>
            <Dial size={size} centre={centre} from={from} counted={counted} landed={landed} />
          </>
        )}
        {burst > 0 && (
          <Layer
            clip={
              burst < 1 &&
              `circle(${(size / 3 + burst * Math.hypot(width, height)).toFixed(1)}px at ${centre.x}px ${centre.y}px)`
            }
            style={{ position: "absolute", width, height, background: colors.accent }}
          >
            <SafeArea style={{ justifyContent: "center", alignItems: "center" }}>
              <Layer scale={0.7 + 0.3 * burst}>
                <Text fit={finaleText} align="center" color={colors.onAccent} />
              </Layer>
            </SafeArea>
          </Layer>
        )}
      </>
    );
  },
});

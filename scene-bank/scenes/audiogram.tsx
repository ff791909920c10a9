import type { CSSProperties, ReactElement } from "react";
import {
  type AudioData,
  Counter,
  defineScene,
  fileProp,
  Heading,
  headingProps,
  Kicker,
  Layer,
  mix,
  Panel,
  Photo,
  Reveal,
  SafeArea,
  Text,
  trimOf,
  trimProp,
  useAudioData,
  useCurrentFrame,
  useFit,
  useHeading,
  useKicker,
  useLayout,
  useMotion,
  useStyle,
  useVideoConfig,
  z,
} from "scenewright/scene";
import { Icon } from "scenewright/scene/icons";

/** Styles with at least this radius have round bars. */
const ROUND_FROM = 8;
/** The bars of the wave that pass in a second. */
const WAVE_SPEED = 14;
/** The ring shows the spectrum three times, which keeps it balanced whatever the sound. */
const [SPOKES, LOBES] = [72, 3];

function even(length: number): number {
  return 2 * Math.round(length / 2);
}

function clock(seconds: number | null): string {
  const whole = Math.floor(seconds ?? 0);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

interface Meter {
  /** Silent outside the trim, with frames counted from its start. */
  sound: Omit<AudioData, "seconds">;
  width: number;
  height: number;
}

/** `count` levels with the deepest pitches in the middle, spread so that a voice's peaks stand out. */
function mirrored({ bands }: Meter["sound"], frame: number, count: number): number[] {
  const half = bands(frame, Math.ceil(count / 2));
  return Array.from({ length: count }, (_, index) => (half[Math.floor(Math.abs(index - (count - 1) / 2))] ?? 0) ** 2);
}

interface StrokeProps {
  width: number;
  height: number;
  level: number;
  color: string;
  /** Grows from its foot, and not from its middle. */
  standing?: boolean;
  x?: number;
  y?: number;
  rotate?: number;
  origin?: string;
  opacity?: number;
}

/** A bar of full height that a clip cuts down, so that its ends keep their shape and it is captured once. */
function Stroke({ width, height, level, color, standing, ...pose }: StrokeProps): ReactElement {
  const round = useStyle().shape.radius >= ROUND_FROM;
  const least = round ? width : Math.min(width, 6);
  const cut = (height - least) * (1 - Math.min(1, level));
  const clip = { top: standing ? cut : cut / 2, bottom: standing ? 0 : cut / 2, radius: round ? width / 2 : 0 };
  return (
    <Layer {...pose} clip={clip} style={{ position: "absolute", left: 0, top: 0, width, height, background: color }} />
  );
}

function Bars({ sound, width, height }: Meter): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const count = 2 * Math.round(width / (shape.stroke >= 5 ? 84 : 60)) + 1;
  const thick = 2 * Math.round((width / count) * (shape.stroke < 2 ? 0.1 : 0.3));
  return (
    <div style={{ position: "relative", width, height }}>
      {mirrored(sound, useCurrentFrame(), count).map((level, index) => {
        const aside = Math.abs((2 * index) / (count - 1) - 1);
        const shown = motion.enter(aside * 0.35, 0.5);
        const pose = { x: (index * (width - thick)) / (count - 1), opacity: Math.min(1, shown * 3) };
        const size = { width: thick, height, level: level * shown * (1 - 0.6 * aside ** 2) };
        return <Stroke key={index} {...pose} {...size} color={colors.accent} />;
      })}
    </div>
  );
}

/** The loudness over time, which runs past a playhead: what has been heard is lit. */
function Wave({ sound, width, height }: Meter): ReactElement {
  const { colors, shape } = useStyle();
  const { fps } = useVideoConfig();
  const motion = useMotion();
  const side = Math.round(width / (shape.stroke >= 5 ? 60 : 44));
  const [pitch, span] = [width / (2 * side + 1), fps / WAVE_SPEED];
  const thick = 2 * Math.round(pitch * (shape.stroke < 2 ? 0.12 : 0.28));
  const passed = useCurrentFrame() / span;
  const bars = Array.from({ length: 2 * side + 1 }, (_, slot) => {
    const index = Math.floor(passed) + slot - side;
    const away = index + 0.5 - passed;
    const level = Math.max(...[0.25, 0.75].map((part) => sound.amplitude((index + part) * span))) ** 0.8;
    const shown = motion.enter((Math.abs(away) / side) * 0.35, 0.5);
    const edge = Math.max(0, Math.min(1, (side - Math.abs(away)) / 3));
    return (
      <Stroke
        key={slot}
        x={(width - thick) / 2 + away * pitch}
        opacity={Math.min(edge, shown * 3)}
        {...{ width: thick, height, level: level * shown * 0.86 }}
        color={away < 0 ? colors.accent : mix(colors.background, colors.text, 0.24)}
      />
    );
  });
  return (
    <div style={{ position: "relative", width, height }}>
      {bars}
      <Stroke x={width / 2 - 2} width={4} height={height} level={motion.enter(0)} color={colors.text} />
    </div>
  );
}

/** The spectrum as spokes around the cover, or around a microphone. */
function Ring({ sound, width, cover }: Meter & { cover?: string }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const lobe = mirrored(sound, useCurrentFrame(), SPOKES / LOBES);
  const [disc, length] = [2 * Math.round(width * 0.28), Math.round(width * 0.19)];
  const thick = 2 * Math.round(width * (shape.stroke < 2 ? 0.004 : 0.008));
  const face: CSSProperties = {
    position: "absolute",
    inset: (width - disc) / 2,
    display: "grid",
    placeItems: "center",
  };
  return (
    <div style={{ position: "relative", width, height: width, flex: "none" }}>
      {Array.from({ length: SPOKES }, (_, index) => {
        const shown = motion.enter(Math.abs((index + 0.5) / SPOKES - 0.5) * 0.8, 0.5);
        const turn = { rotate: 180 + ((index + 0.5) * 360) / SPOKES, origin: `50% ${width / 2}px` };
        const size = { width: thick, height: length, level: (lobe[index % lobe.length] ?? 0) * shown };
        const pose = { x: (width - thick) / 2, opacity: Math.min(1, shown * 3) };
        return <Stroke key={index} standing {...pose} {...turn} {...size} color={colors.accent} />;
      })}
      <Layer
        scale={0.8 + 0.2 * motion.land(0)}
        clip={{ radius: disc / 2 }}
        style={{ ...face, background: cover ? undefined : colors.accent }}
      >
        {cover ? <Photo src={cover} /> : <Icon name="mic" size={disc * 0.46} color={colors.onAccent} />}
      </Layer>
    </div>
  );
}

function Cover({ src, size }: { src: string; size: number }): ReactElement {
  const { colors, shape } = useStyle();
  const [radius, rim] = [Math.min(shape.radius, size / 8), shape.panel === "fill" ? 0 : shape.stroke];
  return (
    <Reveal style={{ flex: "none" }}>
      <Panel
        style={{
          width: size,
          height: size,
          borderRadius: radius,
          ...(shape.panel === "rule" && { background: colors.text }),
        }}
      />
      <Layer clip={{ radius: Math.max(0, radius - rim) }} style={{ position: "absolute", inset: rim }}>
        <Photo src={src} />
      </Layer>
    </Reveal>
  );
}

/** A player's line: the time gone, a track that fills, and the length. */
function Track({ seconds, width, height }: { seconds: number; width: number; height: number }): ReactElement {
  const { colors, shape } = useStyle();
  const played = Math.min(1, useCurrentFrame() / Math.max(1, Math.round(seconds * useVideoConfig().fps) - 1));
  const total = useFit()(clock(Math.round(seconds)), "label", { width, height, max: height * 0.8, tabular: true });
  const [length, weight] = [Math.round(width - 2 * (total.width + 28)), Math.min(10, 2 * shape.stroke + 2)];
  const radius = shape.radius >= ROUND_FROM ? weight / 2 : 0;
  const line = { width: length, height: weight, borderRadius: radius };
  const row: CSSProperties = { display: "flex", alignItems: "center", justifyContent: "space-between", width, height };
  return (
    <Reveal dir="ltr" at={0.4} enter="fade" style={row}>
      <Counter fit={total} value={Math.round(seconds)} counted={played} format={clock} />
      <div style={{ ...line, background: mix(colors.background, colors.text, 0.18) }}>
        <Layer
          clip={{ right: Math.round(length * (1 - played)), radius }}
          style={{ ...line, background: colors.text }}
        />
      </div>
      <Text fit={total} color={colors.muted} />
    </Reveal>
  );
}

export default defineScene({
  description: "A clip of a podcast or a song, which it plays: cover art, a title, and bars that move with the sound.",
  use: "Sound with no picture: an episode's best moment, a voice note, a track. Add captions for the words.",
  avoid: "Music under other scenes: use an audio cue. A filmed speaker: use footage.",
  holds: "One sound file, a title of up to 12 words, and a name.",
  keywords: [
    "podcast",
    "audio",
    "waveform",
    "visualizer",
    "spectrum",
    "equalizer",
    "music",
    "voice",
    "episode",
    "radio",
  ],
  role: "scene",
  artboard: true,
  props: z.object({
    src: fileProp("audio").describe("A sound file, or footage whose sound is used."),
    title: z.string().min(1).max(80).describe("The episode, or the clip's best line."),
    emphasis: headingProps.emphasis,
    kicker: headingProps.kicker.describe("The show or the episode's number."),
    speaker: z.string().max(60).optional().describe("Who is heard."),
    cover: fileProp("image").optional().describe("Square cover art, or a portrait."),
    form: z
      .enum(["bars", "wave", "ring"])
      .default("bars")
      .describe("bars is a spectrum, wave scrolls past a playhead, ring circles the cover."),
    trim: trimProp().optional(),
    volume: z.number().min(0).max(10).default(1).describe("0 mutes it."),
  }),
  example: {
    src: "podcast.wav",
    cover: "cover.svg",
    kicker: "Low Tide, episode 42",
    title: "Why the best ideas arrive on a walk",
    emphasis: "on a walk",
    speaker: "Maren Okafor",
  },
  duration: ({ src, trim }, { assets, fps }) => {
    const { start: from, end: to } = trimOf(trim, assets[src]?.seconds ?? 0, fps);
    return to - from;
  },
  sounds: ({ src, trim, volume }, { assets, fps }) => {
    const { start, end } = trimOf(trim, assets[src]?.seconds ?? 0, fps);
    return [{ src, volume, from: start, to: end }];
  },
  unseen: ["volume"],
  moment: 0.45,
  component: ({ src, cover, form, trim, speaker, title, emphasis, kicker }) => {
    const { safe, orientation, portrait, align, smallest, gap, pick } = useLayout();
    const { fps, durationInFrames } = useVideoConfig();
    const data = useAudioData(src, { fall: form === "wave" ? 0 : 0.5 });
    const { start: from, end: to } = trimOf(trim, data.seconds, fps);
    const seconds = Math.min(to - from, durationInFrames / fps);
    const inFile = (frame: number): number => (frame >= 0 && frame < seconds * fps ? from * fps + frame : -1);
    const sound: Meter["sound"] = {
      amplitude: (frame) => data.amplitude(inFile(frame)),
      bands: (frame, count) => data.bands(inFile(frame), count),
    };

    const [ring, wide] = [form === "ring", orientation === "landscape"];
    const stacked = ring ? !wide : portrait;
    const [space, track] = [gap(pick({ landscape: 44, portrait: 56, square: 36 })), portrait ? 44 : 40];
    const tall = pick({ landscape: 0.3, portrait: cover ? 0.21 : 0.28, square: 0.3 });
    const meter = ring ? 0 : even(safe.height * tall);
    const room = safe.height - track - space - (meter && meter + space);
    const share = ring ? 0.62 : pick({ landscape: 1, portrait: 0.42, square: 0.7 });
    const most = safe.width * (stacked ? 1 : ring ? 0.5 : 0.36);
    const art = ring || cover ? even(Math.min(most, ring && wide ? safe.height : share * room)) : 0;
    const apart = art && (stacked ? gap(ring ? 28 : 44) : gap(wide ? 72 : 44));
    const column = stacked ? safe.width : safe.width - art - apart;
    // In portrait the show and the speaker go beside the cover, as in a player, and leave the title its full size.
    const billed = portrait && !ring && !!cover;
    const bill = { width: safe.width - art - 40, height: art - 84, max: 60, min: smallest.label };
    const show = useKicker(billed ? kicker : undefined, bill.width);
    const name = useFit()(billed ? speaker : undefined, "label", { ...bill, height: Math.max(72, bill.height) });
    const heading = useHeading(billed ? { title, emphasis } : { title, emphasis, kicker, subtitle: speaker }, {
      width: column,
      height: stacked ? room - art - apart : room,
      max: pick({ landscape: art ? 150 : 180, portrait: ring ? 130 : 160, square: art ? 120 : 150 }),
    });
    const side = ring && stacked ? "center" : art && (!stacked || show.height + name.height > 0) ? "start" : align;
    const Form = form === "wave" ? Wave : Bars;
    const player = <Track seconds={seconds} width={ring && wide ? column : safe.width} height={track} />;
    return (
      <SafeArea rtl={heading.rtl} style={{ justifyContent: "center", gap: space }}>
        <div
          style={{
            display: "flex",
            gap: apart,
            ...(stacked
              ? { flexDirection: "column", alignItems: side }
              : { alignItems: "center", justifyContent: side }),
          }}
        >
          {ring ? (
            <Ring sound={sound} width={art} height={art} cover={cover} />
          ) : (
            cover && (
              <div style={{ display: "flex", alignItems: "center", gap: 40 }}>
                <Cover src={cover} size={art} />
                {show.height + name.height > 0 && (
                  <div style={{ display: "flex", flexDirection: "column", alignItems: "start", gap: 16 }}>
                    <Kicker kicker={show} at={0.15} />
                    <Text fit={name} at={0.3} align="start" />
                  </div>
                )}
              </div>
            )
          )}
          <div style={{ display: "flex", flexDirection: "column", gap: space }}>
            <Heading heading={heading} at={0.1} align={side} />
            {ring && wide && player}
          </div>
        </div>
        {!ring && <Form sound={sound} width={safe.width} height={meter} />}
        {!(ring && wide) && player}
      </SafeArea>
    );
  },
});

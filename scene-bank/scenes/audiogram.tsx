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
const MIN_ROUND_RADIUS = 8;

const WAVE_BARS_PER_SECOND = 14;
const SPOKES = 72;
/** The ring shows the spectrum three times, which keeps it balanced whatever the sound. */
const LOBES = 3;
function roundToEven(length: number): number {
  return 2 * Math.round(length / 2);
}

function formatTime(seconds: number | null): string {
  const whole = Math.floor(seconds ?? 0);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

type Sound = Omit<AudioData, "seconds">;

interface VisualizerProps {
  /** Silent outside the trim, with frames counted from its start. */
  sound: Sound;
  width: number;
  height: number;
}

/** `count` levels with the deepest pitches in the middle, spread so that a voice's peaks stand out. */
function mirroredLevels({ bands }: Sound, frame: number, count: number): number[] {
  const half = bands(frame, Math.ceil(count / 2));
  return Array.from({ length: count }, (_, index) => (half[Math.floor(Math.abs(index - (count - 1) / 2))] ?? 0) ** 2);
}

interface LevelBarProps {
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
function LevelBar({ width, height, level, color, standing, ...pose }: LevelBarProps): ReactElement {
  const round = useStyle().shape.radius >= MIN_ROUND_RADIUS;
  const minHeight = round ? width : Math.min(width, 6);
  const hidden = (height - minHeight) * (1 - Math.min(1, level));
  const clip = {
    top: standing ? hidden : hidden / 2,
    bottom: standing ? 0 : hidden / 2,
    radius: round ? width / 2 : 0,
  };
  return (
    <Layer {...pose} clip={clip} style={{ position: "absolute", left: 0, top: 0, width, height, background: color }} />
  );
}

/** The spectrum as a row of bars. */
function Bars({ sound, width, height }: VisualizerProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const count = 2 * Math.round(width / (shape.stroke >= 5 ? 84 : 60)) + 1;
  const barWidth = 2 * Math.round((width / count) * (shape.stroke < 2 ? 0.1 : 0.3));
  return (
    <div style={{ position: "relative", width, height }}>
      {mirroredLevels(sound, useCurrentFrame(), count).map((level, index) => {
        const offCentre = Math.abs((2 * index) / (count - 1) - 1);
        const shown = motion.enter(offCentre * 0.35, 0.5);
        const pose = { x: (index * (width - barWidth)) / (count - 1), opacity: Math.min(1, shown * 3) };
        const size = { width: barWidth, height, level: level * shown * (1 - 0.6 * offCentre ** 2) };
        return <LevelBar key={index} {...pose} {...size} color={colors.accent} />;
      })}
    </div>
  );
}

/** The loudness over time, which runs past a playhead: what has been heard is lit. */
function Wave({ sound, width, height }: VisualizerProps): ReactElement {
  const { colors, shape } = useStyle();
  const { fps } = useVideoConfig();
  const motion = useMotion();
  const barsPerSide = Math.round(width / (shape.stroke >= 5 ? 60 : 44));
  const spacing = width / (2 * barsPerSide + 1);
  const framesPerBar = fps / WAVE_BARS_PER_SECOND;
  const barWidth = 2 * Math.round(spacing * (shape.stroke < 2 ? 0.12 : 0.28));
  const barsPassed = useCurrentFrame() / framesPerBar;
  const bars = Array.from({ length: 2 * barsPerSide + 1 }, (_, position) => {
    const index = Math.floor(barsPassed) + position - barsPerSide;
    const offset = index + 0.5 - barsPassed;
    const level = Math.max(...[0.25, 0.75].map((part) => sound.amplitude((index + part) * framesPerBar))) ** 0.8;
    const shown = motion.enter((Math.abs(offset) / barsPerSide) * 0.35, 0.5);
    const edgeFade = Math.max(0, Math.min(1, (barsPerSide - Math.abs(offset)) / 3));
    return (
      <LevelBar
        key={position}
        x={(width - barWidth) / 2 + offset * spacing}
        opacity={Math.min(edgeFade, shown * 3)}
        width={barWidth}
        height={height}
        level={level * shown * 0.86}
        color={offset < 0 ? colors.accent : mix(colors.background, colors.text, 0.24)}
      />
    );
  });
  return (
    <div style={{ position: "relative", width, height }}>
      {bars}
      <LevelBar x={width / 2 - 2} width={4} height={height} level={motion.enter(0)} color={colors.text} />
    </div>
  );
}

/** The spectrum as spokes around the cover, or around a microphone. */
function Ring({ sound, width, cover }: VisualizerProps & { cover?: string }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const lobe = mirroredLevels(sound, useCurrentFrame(), SPOKES / LOBES);
  const discSize = 2 * Math.round(width * 0.28);
  const length = Math.round(width * 0.19);
  const barWidth = 2 * Math.round(width * (shape.stroke < 2 ? 0.004 : 0.008));
  const discStyle: CSSProperties = {
    position: "absolute",
    inset: (width - discSize) / 2,
    display: "grid",
    placeItems: "center",
  };
  return (
    <div style={{ position: "relative", width, height: width, flex: "none" }}>
      {Array.from({ length: SPOKES }, (_, index) => {
        const shown = motion.enter(Math.abs((index + 0.5) / SPOKES - 0.5) * 0.8, 0.5);
        const rotation = { rotate: 180 + ((index + 0.5) * 360) / SPOKES, origin: `50% ${width / 2}px` };
        const size = { width: barWidth, height: length, level: (lobe[index % lobe.length] ?? 0) * shown };
        const pose = { x: (width - barWidth) / 2, opacity: Math.min(1, shown * 3) };
        return <LevelBar key={index} standing {...pose} {...rotation} {...size} color={colors.accent} />;
      })}
      <Layer
        scale={0.8 + 0.2 * motion.land(0)}
        clip={{ radius: discSize / 2 }}
        style={{ ...discStyle, background: cover ? undefined : colors.accent }}
      >
        {cover ? <Photo src={cover} /> : <Icon name="mic" size={discSize * 0.46} color={colors.onAccent} />}
      </Layer>
    </div>
  );
}

function Cover({ src, size }: { src: string; size: number }): ReactElement {
  const { colors, shape } = useStyle();
  const radius = Math.min(shape.radius, size / 8);
  const borderWidth = shape.panel === "fill" ? 0 : shape.stroke;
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
      <Layer clip={{ radius: Math.max(0, radius - borderWidth) }} style={{ position: "absolute", inset: borderWidth }}>
        <Photo src={src} />
      </Layer>
    </Reveal>
  );
}

/** A player's line: the time gone, a track that fills, and the length. */
function Scrubber({ seconds, width, height }: { seconds: number; width: number; height: number }): ReactElement {
  const { colors, shape } = useStyle();
  const played = Math.min(1, useCurrentFrame() / Math.max(1, Math.round(seconds * useVideoConfig().fps) - 1));
  const total = useFit()(formatTime(Math.round(seconds)), "label", { width, height, max: height * 0.8, tabular: true });
  const length = Math.round(width - 2 * (total.width + 28));
  const weight = Math.min(10, 2 * shape.stroke + 2);
  const radius = shape.radius >= MIN_ROUND_RADIUS ? weight / 2 : 0;
  const line = { width: length, height: weight, borderRadius: radius };
  const row: CSSProperties = { display: "flex", alignItems: "center", justifyContent: "space-between", width, height };
  return (
    <Reveal dir="ltr" at={0.4} enter="fade" style={row}>
      <Counter fit={total} value={Math.round(seconds)} counted={played} format={formatTime} />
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

interface PlayerLayout {
  /** Whether the art is above the heading, and not beside it. */
  stacked: boolean;
  rowGap: number;
  scrubberHeight: number;
  /** 0 for the ring, which takes the place of the art. */
  visualizerHeight: number;
  /** The side of the cover or the ring, or 0 with neither. */
  artSize: number;
  artGap: number;
  headingBox: { width: number; height: number; max: number };
}

/** From the top: the art with the heading, the visualizer, and the scrubber. */
function usePlayerLayout(ring: boolean, hasCover: boolean): PlayerLayout {
  const { safe, orientation, portrait, gap, pick } = useLayout();
  const landscape = orientation === "landscape";
  const stacked = ring ? !landscape : portrait;
  const rowGap = gap(pick({ landscape: 44, portrait: 56, square: 36 }));
  const scrubberHeight = portrait ? 44 : 40;
  const visualizerShare = pick({ landscape: 0.3, portrait: hasCover ? 0.21 : 0.28, square: 0.3 });
  const visualizerHeight = ring ? 0 : roundToEven(safe.height * visualizerShare);
  const topHeight = safe.height - scrubberHeight - rowGap - (visualizerHeight && visualizerHeight + rowGap);

  const artShare = ring ? 0.62 : pick({ landscape: 1, portrait: 0.42, square: 0.7 });
  const maxArtWidth = safe.width * (stacked ? 1 : ring ? 0.5 : 0.36);
  const maxArtHeight = ring && landscape ? safe.height : artShare * topHeight;
  const artSize = ring || hasCover ? roundToEven(Math.min(maxArtWidth, maxArtHeight)) : 0;
  const artGap = artSize && (stacked ? gap(ring ? 28 : 44) : gap(landscape ? 72 : 44));
  const headingBox = {
    width: stacked ? safe.width : safe.width - artSize - artGap,
    height: stacked ? topHeight - artSize - artGap : topHeight,
    max: pick({ landscape: artSize ? 150 : 180, portrait: ring ? 130 : 160, square: artSize ? 120 : 150 }),
  };
  return { stacked, rowGap, scrubberHeight, visualizerHeight, artSize, artGap, headingBox };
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
    const { start, end } = trimOf(trim, assets[src]?.seconds ?? 0, fps);
    return end - start;
  },
  sounds: ({ src, trim, volume }, { assets, fps }) => {
    const { start, end } = trimOf(trim, assets[src]?.seconds ?? 0, fps);
    return [{ src, volume, from: start, to: end }];
  },
  unseen: ["volume"],
  moment: 0.45,
  component: ({ src, cover, form, trim, speaker, title, emphasis, kicker }) => {
    const { safe, orientation, portrait, align, smallest } = useLayout();
    const { fps, durationInFrames } = useVideoConfig();
    const audio = useAudioData(src, { fall: form === "wave" ? 0 : 0.5 });
    const { start, end } = trimOf(trim, audio.seconds, fps);
    const seconds = Math.min(end - start, durationInFrames / fps);
    const inFile = (frame: number): number => (frame >= 0 && frame < seconds * fps ? start * fps + frame : -1);
    const sound: Sound = {
      amplitude: (frame) => audio.amplitude(inFile(frame)),
      bands: (frame, count) => audio.bands(inFile(frame), count),
    };

    const ring = form === "ring";
    const { stacked, rowGap, scrubberHeight, visualizerHeight, artSize, artGap, headingBox } = usePlayerLayout(
      ring,
      Boolean(cover),
    );
    // In portrait the show and the speaker go beside the cover, as in a player, and leave the title its full size.
    const creditsBesideCover = portrait && !ring && Boolean(cover);
    const creditsWidth = safe.width - artSize - 40;
    const showName = useKicker(creditsBesideCover ? kicker : undefined, creditsWidth);
    const speakerName = useFit()(creditsBesideCover ? speaker : undefined, "label", {
      width: creditsWidth,
      height: Math.max(72, artSize - 84),
      max: 60,
      min: smallest.label,
    });
    const hasCredits = showName.height + speakerName.height > 0;
    const heading = useHeading(
      creditsBesideCover ? { title, emphasis } : { title, emphasis, kicker, subtitle: speaker },
      headingBox,
    );
    const side = ring && stacked ? "center" : artSize && (!stacked || hasCredits) ? "start" : align;
    const Visualizer = form === "wave" ? Wave : Bars;
    const scrubberUnderHeading = ring && orientation === "landscape";
    const scrubber = (
      <Scrubber
        seconds={seconds}
        width={scrubberUnderHeading ? headingBox.width : safe.width}
        height={scrubberHeight}
      />
    );
    return (
      <SafeArea rtl={heading.rtl} style={{ justifyContent: "center", gap: rowGap }}>
        <div
          style={{
            display: "flex",
            gap: artGap,
            ...(stacked
              ? { flexDirection: "column", alignItems: side }
              : { alignItems: "center", justifyContent: side }),
          }}
        >
          {ring && <Ring sound={sound} width={artSize} height={artSize} cover={cover} />}
          {!ring && cover && (
            <div style={{ display: "flex", alignItems: "center", gap: 40 }}>
              <Cover src={cover} size={artSize} />
              {hasCredits && (
                <div style={{ display: "flex", flexDirection: "column", alignItems: "start", gap: 16 }}>
                  <Kicker kicker={showName} at={0.15} />
                  <Text fit={speakerName} at={0.3} align="start" />
                </div>
              )}
            </div>
          )}
          <div style={{ display: "flex", flexDirection: "column", gap: rowGap }}>
            <Heading heading={heading} at={0.1} align={side} />
            {scrubberUnderHeading && scrubber}
          </div>
        </div>
        {!ring && <Visualizer sound={sound} width={safe.width} height={visualizerHeight} />}
        {!scrubberUnderHeading && scrubber}
      </SafeArea>
    );
  },
});

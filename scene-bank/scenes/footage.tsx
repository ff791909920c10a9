import type { ReactElement, ReactNode } from "react";
import {
  anchored,
  colorProp,
  cornerProp,
  cutoutProp,
  defineScene,
  fileProp,
  Layer,
  Photo,
  SafeArea,
  trimOf,
  trimProp,
  useAsset,
  useLayout,
  useMotion,
  useStyle,
  useVideoConfig,
  Video,
  z,
} from "scenewright/scene";

const pipSchema = z.object({
  position: cornerProp.default("bottom-right"),
  size: z.number().min(0.1).max(0.7).default(0.34).describe("Its shorter side, as a fraction of the frame's."),
  shape: z.enum(["rectangle", "circle"]).default("rectangle"),
});

const FILL = { position: "absolute", inset: 0 } as const;

interface PictureInPictureProps extends z.output<typeof pipSchema> {
  aspect: number;
  /** Whether it has a border. Without one, the subject is cut out and stands on the edge of the video. */
  framed: boolean;
  children: ReactNode;
}

/** A window in a corner of the safe area. */
function PictureInPicture({ position, size, shape, aspect, framed, children }: PictureInPictureProps): ReactElement {
  const layout = useLayout();
  const { colors, shape: styleShape } = useStyle();
  const motion = useMotion();
  const ratio = shape === "circle" ? 1 : aspect;
  const shortSide = size * Math.min(layout.width, layout.height);
  const height = Math.min(shortSide * Math.max(1, 1 / ratio), layout.safe.height, layout.safe.width / ratio);
  const box = { width: Math.round(height * ratio), height: Math.round(height) };
  const borderWidth = framed ? Math.max(4, styleShape.stroke) : 0;
  const radius = shape === "circle" ? height / 2 : framed ? Math.min(styleShape.radius, height / 6) : 0;
  const shown = motion.enter(0, 0.5);
  const gone = motion.exit();
  const travel = (position.startsWith("top") ? -48 : 48) * (1 - shown + gone);
  const frame = { background: colors.text, borderRadius: radius, boxShadow: "0 12px 36px rgba(0, 0, 0, 0.35)" };
  const drop = framed || position.startsWith("top") ? 0 : layout.height - layout.safe.y - layout.safe.height;
  return (
    <SafeArea style={anchored(position, false)}>
      <Layer y={travel + drop} opacity={shown * (1 - gone)} style={{ ...box, ...(framed && frame) }}>
        <Layer
          clip={{ radius: Math.max(0, radius - borderWidth) }}
          style={{ position: "absolute", inset: borderWidth }}
        >
          {children}
        </Layer>
      </Layer>
    </SafeArea>
  );
}

export default defineScene({
  description: "A video clip with its own sound: filling the frame, as a picture in picture, or on a new background.",
  use: "The user's own footage, under overlays or between other scenes. As an overlay with pip, a speaker in a corner.",
  avoid: "Graphics that will be placed in an editor: make a video of overlays alone.",
  holds: "One clip. No text.",
  keywords: ["video", "clip", "recording", "b-roll", "movie", "film", "green screen", "chroma key", "webcam", "pip"],
  role: "both",
  artboard: true,
  props: z.object({
    src: fileProp("video").describe("MP4, MOV, WebM or MKV: a path or a URL."),
    fit: z
      .enum(["cover", "contain", "fill"])
      .default("cover")
      .describe("cover crops, contain shows all of it, fill stretches."),
    trim: trimProp().optional(),
    focus: z
      .object({ x: z.number().min(0).max(1), y: z.number().min(0).max(1) })
      .optional()
      .describe("The point that stays in view, in fractions of the picture."),
    loop: z.boolean().default(false).describe("In a longer scene, start again. Otherwise the last frame holds."),
    rate: z.number().min(0.25).max(4).default(1).describe("Playback speed. The pitch stays."),
    volume: z.number().min(0).max(10).default(1).describe("Of its own sound. 0 mutes it."),
    pip: z
      .union([z.boolean(), pipSchema])
      .optional()
      .describe("Shows it small, in a corner. Put the entry in overlays."),
    cutout: cutoutProp()
      .optional()
      .describe('Removes its background: "screen" (green or blue), the screen\'s colour, "person", or "auto".'),
    cutoutStrength: z.number().min(0).max(1).optional().describe("More takes more away. The default is 0.5."),
    background: z
      .object({ color: colorProp().optional(), image: fileProp().optional(), video: fileProp("video").optional() })
      .optional()
      .describe("What goes behind the subject, which is then cut out."),
  }),
  example: { src: "clip.mp4", trim: { start: 0.5 } },
  duration: ({ src, trim, rate }, { assets, fps }) => {
    const { start, end } = trimOf(trim, assets[src]?.seconds ?? 0, fps);
    return (end - start) / rate;
  },
  sounds: ({ src, trim, rate, loop, volume }, { assets, fps }) => {
    const { start, end } = trimOf(trim, assets[src]?.seconds ?? 0, fps);
    return [{ src, from: start, to: end, rate, loop, volume }];
  },
  unseen: ["volume"],
  moment: 0.5,
  component: ({ trim, pip, background, cutout = background && "auto", ...video }) => {
    const asset = useAsset(video.src);
    const picture = (
      <>
        {background?.color && <div style={{ ...FILL, background: background.color }} />}
        {background?.image && <Photo src={background.image} />}
        {background?.video && <Video src={background.video} loop muted />}
        <Video {...video} trim={trimOf(trim, asset.seconds, useVideoConfig().fps)} cutout={cutout} muted />
      </>
    );
    if (!pip) return picture;
    return (
      <PictureInPicture
        {...pipSchema.parse(pip === true ? {} : pip)}
        aspect={asset.width / asset.height}
        framed={!cutout || !!background}
      >
        {picture}
      </PictureInPicture>
    );
  },
});

import type { CSSProperties, ReactElement } from "react";
import {
  defineScene,
  Easing,
  Layer,
  type Layout,
  Plate,
  plateSize,
  readingTime,
  Text,
  useFit,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

type Box = Layout["safe"];
interface Position {
  x: number;
  y: number;
}

const PADDING = { x: 34, y: 22 };
const IDEAL_ARROW_LENGTH = 260;
const HEAD_LENGTH = 46;
const HEAD_PATH = `M0 0L${-HEAD_LENGTH} ${HEAD_LENGTH * 0.5}V${-HEAD_LENGTH * 0.5}z`;
const OUTLINE_WIDTH = 6;

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

function distance(one: Position, other: Position): number {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/** The point that is `share` of the way from one point to another. */
function lerp(from: Position, to: Position, share: number): Position {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The point of the label's edge nearest the target, kept away from its corners. */
function arrowStart(box: Box, target: Position): Position {
  const right = box.x + box.width;
  const bottom = box.y + box.height;
  const toTheSide = Math.max(box.x - target.x, target.x - right) > 1.5 * Math.max(box.y - target.y, target.y - bottom);
  const margin = Math.min(90, box.width / 2);
  return toTheSide
    ? { x: target.x < box.x ? box.x - 16 : right + 16, y: box.y + box.height / 2 }
    : { x: clamp(target.x, box.x + margin, right - margin), y: target.y < box.y ? box.y - 16 : bottom + 16 };
}

/** Tries the label all over the safe area, and keeps the position whose arrow is nearest a diagonal of the ideal length. */
function placeLabel(size: { width: number; height: number }, target: Position, radius: number, safe: Box): Box {
  const fractions = Array.from({ length: 25 }, (_, index) => index / 24);
  const candidates = fractions.flatMap((across) =>
    fractions.map((down) => ({
      ...size,
      x: Math.round(safe.x + across * (safe.width - size.width)),
      y: Math.round(safe.y + down * (safe.height - size.height)),
    })),
  );
  const cost = (box: Box): number => {
    const nearest = { x: clamp(target.x, box.x, box.x + box.width), y: clamp(target.y, box.y, box.y + box.height) };
    const start = arrowStart(box, target);
    const dx = Math.abs(start.x - target.x);
    const dy = Math.abs(start.y - target.y);
    const covering = Math.max(0, radius + 90 - distance(nearest, target));
    const length = distance(start, target) - radius;
    // The middle of the frame is likely to hold the subject, and the bottom the captions.
    const central = 1 - Math.abs(box.x + box.width / 2 - safe.x - safe.width / 2) / safe.width;
    return (
      20 * covering + Math.abs(length - IDEAL_ARROW_LENGTH) + 0.3 * Math.abs(dx - dy) + 40 * central + 0.06 * box.y
    );
  };
  return candidates
    .map((box) => ({ box, cost: cost(box) }))
    .reduce((best, next) => (next.cost < best.cost ? next : best)).box;
}

/** A clip that uncovers a square clockwise from an angle. */
function wedge(from: number, turned: number): string {
  const corners = Array.from({ length: 9 }, (_, index) => {
    const angle = from + (2 * Math.PI * turned * index) / 8;
    return `${(50 + 90 * Math.cos(angle)).toFixed(2)}% ${(50 + 90 * Math.sin(angle)).toFixed(2)}%`;
  });
  return `polygon(50% 50%, ${corners.join(", ")})`;
}

/** A quadratic curve from `start` to `neck`, which `bend` controls. The head covers the rest of the way to `tip`. */
interface ArrowPath {
  start: Position;
  bend: Position;
  neck: Position;
  tip: Position;
}

/** The arrow leaves the label at a right angle and bends to the target. It stops `tipDistance` short of it. */
function arrowPath(box: Box, target: Position, tipDistance: number, straight: boolean): ArrowPath {
  const start = arrowStart(box, target);
  const sideways = start.x < box.x || start.x > box.x + box.width;
  const corner = sideways ? { x: target.x, y: start.y } : { x: start.x, y: target.y };
  // A bend too near the tip would make a hook.
  const minBendDistance = Math.max(1.5 * HEAD_LENGTH, 0.5 * (distance(start, target) - tipDistance));
  const curvedBend = (straight ? [] : [0.8, 0.6, 0.4, 0.2])
    .map((share) => lerp(lerp(start, target, 0.4), corner, share))
    .find((point) => distance(point, target) - tipDistance > minBendDistance);
  const tip = lerp(target, curvedBend ?? start, tipDistance / Math.max(1, distance(curvedBend ?? start, target)));
  const bend = curvedBend ?? lerp(start, tip, 0.5);
  const neck = lerp(tip, bend, Math.min(0.9, (HEAD_LENGTH * 0.8) / Math.max(1, distance(tip, bend))));
  return { start, bend, neck, tip };
}

/** An outline in a colour that contrasts with the accent keeps the line visible on footage of the accent's colour. */
function OutlinedPath({ d, weight }: { d: string; weight: number }): ReactElement {
  const { colors } = useStyle();
  return (
    <g fill="none" strokeLinecap="round">
      <path d={d} stroke={colors.onAccent} strokeWidth={weight + OUTLINE_WIDTH} />
      <path d={d} stroke={colors.accent} strokeWidth={weight} />
    </g>
  );
}

function Arrow({ path: { start, bend, neck }, weight }: { path: ArrowPath; weight: number }): ReactElement {
  const { width, height } = useLayout();
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const drawn = motion.progress(0.3, 0.6, Easing.glide) * (1 - motion.exit(0.15, 0.3));
  const behind = lerp(start, bend, drawn);
  const ahead = lerp(bend, neck, drawn);
  const pen = lerp(behind, ahead, drawn);
  const angle = (Math.atan2(ahead.y - behind.y, ahead.x - behind.x) * 180) / Math.PI;
  const corners = shape.radius > 0 ? "round" : "miter";
  const head = (color: string, stroke: number): ReactElement => (
    <Layer
      x={pen.x}
      y={pen.y}
      rotate={angle}
      scale={Math.min(1, drawn * 3)}
      opacity={Math.ceil(drawn)}
      style={{ position: "absolute", left: -HEAD_LENGTH, top: -HEAD_LENGTH }}
    >
      <svg
        aria-hidden="true"
        width={2 * HEAD_LENGTH}
        height={2 * HEAD_LENGTH}
        viewBox={`${-HEAD_LENGTH * 1.8} ${-HEAD_LENGTH} ${2 * HEAD_LENGTH} ${2 * HEAD_LENGTH}`}
        display="block"
      >
        <path d={HEAD_PATH} fill={color} stroke={color} strokeWidth={stroke} strokeLinejoin={corners} />
      </svg>
    </Layer>
  );
  return (
    <>
      {head(colors.onAccent, 3 + OUTLINE_WIDTH)}
      <Layer
        clip={
          drawn < 1 && `circle(${distance(start, pen).toFixed(1)}px at ${start.x.toFixed(1)}px ${start.y.toFixed(1)}px)`
        }
        opacity={Math.ceil(drawn)}
        style={{ position: "absolute", inset: 0 }}
      >
        <svg aria-hidden="true" width={width} height={height} display="block">
          <OutlinedPath d={`M${start.x} ${start.y}Q${bend.x} ${bend.y} ${neck.x} ${neck.y}`} weight={weight} />
        </svg>
      </Layer>
      {head(colors.accent, 3)}
    </>
  );
}

interface RingProps {
  target: Position;
  radius: number;
  /** The arrow's tip, where the ring starts to draw. */
  tip: Position;
  weight: number;
}

function Ring({ target, radius, tip, weight }: RingProps): ReactElement {
  const motion = useMotion();
  const circled = motion.progress(0.75, 0.6, Easing.glide) * (1 - motion.exit(0.25, 0.25));

  const outer = radius + weight + OUTLINE_WIDTH;
  const around: CSSProperties = { position: "absolute", left: target.x - outer, top: target.y - outer };

  const circle = `M${outer} ${outer - radius}a${radius} ${radius} 0 0 1 0 ${2 * radius}a${radius} ${radius} 0 0 1 0 ${-2 * radius}`;
  return (
    <Layer
      clip={circled < 1 && wedge(Math.atan2(tip.y - target.y, tip.x - target.x), circled)}
      opacity={Math.ceil(circled)}
      style={around}
    >
      <svg aria-hidden="true" width={2 * outer} height={2 * outer} display="block">
        <OutlinedPath d={circle} weight={weight} />
      </svg>
    </Layer>
  );
}

export default defineScene({
  description: "A label with an arrow that draws to any point of the frame, and an optional ring around that point.",
  use: "Points at a detail in footage, a photo or a screen recording. The label finds its own place.",
  avoid: "Things that move: the point is fixed. A note about the whole shot: use accent-bar.",
  holds: "A label of up to 5 words and a detail of up to 8.",
  keywords: ["callout", "arrow", "pointer", "annotation", "label", "circle", "highlight", "point at", "tutorial"],
  role: "overlay",
  artboard: true,
  props: z.object({
    label: z.string().min(1).max(48).describe("What is there."),
    detail: z.string().max(64).optional().describe("A smaller second line."),
    x: z.number().min(0).max(1).default(0.5).describe("The point, from 0 at the frame's left to 1 at its right."),
    y: z.number().min(0).max(1).default(0.5).describe("The point, from 0 at the frame's top to 1 at its bottom."),
    ring: z.boolean().default(false).describe("Draws a ring around the point."),
    ringSize: z.number().min(0.05).max(0.35).default(0.2).describe("Its diameter, as a share of the short side."),
  }),
  example: { label: "First light", detail: "Ten minutes from the hut", x: 0.65, y: 0.37, ring: true, ringSize: 0.28 },
  duration: ({ label, detail }) => Math.max(3.5, 2 + readingTime(label, detail)),
  component: ({ label, detail, x, y, ring, ringSize }) => {
    const { width, height, safe, smallest } = useLayout();
    const style = useStyle();
    const { colors, shape } = style;
    const fit = useFit();
    const labelText = fit(label, "display", { width: 680, height: 130, max: 72, min: 48, maxLines: 1 });
    const detailText = fit(detail, "body", { width: 680, max: smallest.body, min: smallest.label, maxLines: 1 });
    const lineGap = detailText.height && 6;
    const content = {
      width: Math.max(labelText.width, detailText.width),
      height: labelText.height + lineGap + detailText.height,
    };
    const target = { x: x * width, y: y * height };
    const radius = ring ? Math.round((ringSize * Math.min(width, height)) / 2) : 0;
    const box = placeLabel(plateSize(style, { ...content, padding: PADDING }), target, radius, safe);
    const path = arrowPath(box, target, radius + (ring ? 22 : 8), shape.slant > 0);
    const weight = 8 + Math.min(6, shape.stroke);
    return (
      <>
        {ring && <Ring target={target} radius={radius} tip={path.tip} weight={weight} />}
        <Arrow path={path} weight={weight} />
        <Plate
          {...content}
          padding={PADDING}
          rtl={labelText.rtl}
          style={{ position: "absolute", left: box.x, top: box.y }}
        >
          <Text fit={labelText} at={0.12} out={0.12} />
          <Text fit={detailText} at={0.26} out={0.18} color={colors.muted} style={{ marginTop: lineGap }} />
        </Plate>
      </>
    );
  },
});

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
interface Point {
  x: number;
  y: number;
}

const PADDING = { x: 34, y: 22 };
const IDEAL_ARROW = 260;
const HEAD = 46;
const HEAD_PATH = `M0 0L${-HEAD} ${HEAD * 0.5}V${-HEAD * 0.5}z`;
const CASING = 6;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));
const distance = (one: Point, other: Point): number => Math.hypot(one.x - other.x, one.y - other.y);
const between = (from: Point, to: Point, share: number): Point => ({
  x: from.x + (to.x - from.x) * share,
  y: from.y + (to.y - from.y) * share,
});

/** The point of the label's edge nearest the target, kept away from its corners. */
function rootOf(box: Box, target: Point): Point {
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  const aside = Math.max(box.x - target.x, target.x - right) > 1.5 * Math.max(box.y - target.y, target.y - bottom);
  const margin = Math.min(90, box.width / 2);
  return aside
    ? { x: target.x < box.x ? box.x - 16 : right + 16, y: box.y + box.height / 2 }
    : { x: clamp(target.x, box.x + margin, right - margin), y: target.y < box.y ? box.y - 16 : bottom + 16 };
}

/** Of the places in the safe area, the one whose arrow is nearest a diagonal of a good length. */
function placeLabel(size: { width: number; height: number }, target: Point, radius: number, safe: Box): Box {
  const steps = Array.from({ length: 25 }, (_, step) => step / 24);
  const places = steps.flatMap((across) =>
    steps.map((down) => ({
      ...size,
      x: Math.round(safe.x + across * (safe.width - size.width)),
      y: Math.round(safe.y + down * (safe.height - size.height)),
    })),
  );
  const cost = (box: Box): number => {
    const nearest = { x: clamp(target.x, box.x, box.x + box.width), y: clamp(target.y, box.y, box.y + box.height) };
    const root = rootOf(box, target);
    const [dx, dy] = [Math.abs(root.x - target.x), Math.abs(root.y - target.y)];
    const covering = Math.max(0, radius + 90 - distance(nearest, target));
    const length = distance(root, target) - radius;
    // The middle of the frame is likely to hold the subject, and the bottom the captions.
    const central = 1 - Math.abs(box.x + box.width / 2 - safe.x - safe.width / 2) / safe.width;
    return 20 * covering + Math.abs(length - IDEAL_ARROW) + 0.3 * Math.abs(dx - dy) + 40 * central + 0.06 * box.y;
  };
  return places.map((box) => ({ box, cost: cost(box) })).reduce((best, next) => (next.cost < best.cost ? next : best))
    .box;
}

/** A clip that uncovers a square clockwise from an angle. */
function wedge(from: number, turned: number): string {
  const rim = Array.from({ length: 9 }, (_, step) => {
    const angle = from + (2 * Math.PI * turned * step) / 8;
    return `${(50 + 90 * Math.cos(angle)).toFixed(2)}% ${(50 + 90 * Math.sin(angle)).toFixed(2)}%`;
  });
  return `polygon(50% 50%, ${rim.join(", ")})`;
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
    const look = useStyle();
    const { colors, shape } = look;
    const motion = useMotion();
    const fit = useFit();
    const first = fit(label, "display", { width: 680, height: 130, max: 72, min: 48, maxLines: 1 });
    const second = fit(detail, "body", { width: 680, max: smallest.body, min: smallest.label, maxLines: 1 });
    const lead = second.height && 6;
    const content = { width: Math.max(first.width, second.width), height: first.height + lead + second.height };
    const target = { x: x * width, y: y * height };
    const radius = ring ? Math.round((ringSize * Math.min(width, height)) / 2) : 0;
    const box = placeLabel(plateSize(look, { ...content, padding: PADDING }), target, radius, safe);

    const root = rootOf(box, target);
    const sideways = root.x < box.x || root.x > box.x + box.width;
    const square = sideways ? { x: target.x, y: root.y } : { x: root.x, y: target.y };
    // The arrow leaves the label squarely and bends to the point. In styles that lean it is straight.
    const stop = radius + (ring ? 22 : 8);
    // A bend too near the tip would make a hook.
    const aimed = (shape.slant > 0 ? [] : [0.8, 0.6, 0.4, 0.2])
      .map((share) => between(between(root, target, 0.4), square, share))
      .find((point) => distance(point, target) - stop > Math.max(1.5 * HEAD, 0.5 * (distance(root, target) - stop)));
    const tip = between(target, aimed ?? root, stop / Math.max(1, distance(aimed ?? root, target)));
    const bend = aimed ?? between(root, tip, 0.5);
    const neck = between(tip, bend, Math.min(0.9, (HEAD * 0.8) / Math.max(1, distance(tip, bend))));
    const drawn = motion.progress(0.3, 0.6, Easing.glide) * (1 - motion.exit(0.15, 0.3));
    const [behind, ahead] = [between(root, bend, drawn), between(bend, neck, drawn)];
    const pen = between(behind, ahead, drawn);
    const heading = (Math.atan2(ahead.y - behind.y, ahead.x - behind.x) * 180) / Math.PI;
    const circled = motion.progress(0.75, 0.6, Easing.glide) * (1 - motion.exit(0.25, 0.25));

    const weight = 8 + Math.min(6, shape.stroke);
    const corners = shape.radius > 0 ? "round" : "miter";
    // A casing in the accent's opposite keeps the line visible on footage of its own colour.
    const cased = (d: string): ReactElement => (
      <g fill="none" strokeLinecap="round">
        <path d={d} stroke={colors.onAccent} strokeWidth={weight + CASING} />
        <path d={d} stroke={colors.accent} strokeWidth={weight} />
      </g>
    );
    const head = (color: string, stroke: number): ReactElement => (
      <Layer
        x={pen.x}
        y={pen.y}
        rotate={heading}
        scale={Math.min(1, drawn * 3)}
        opacity={Math.ceil(drawn)}
        style={{ position: "absolute", left: -HEAD, top: -HEAD }}
      >
        <svg
          aria-hidden="true"
          width={2 * HEAD}
          height={2 * HEAD}
          viewBox={`${-HEAD * 1.8} ${-HEAD} ${2 * HEAD} ${2 * HEAD}`}
          display="block"
        >
          <path d={HEAD_PATH} fill={color} stroke={color} strokeWidth={stroke} strokeLinejoin={corners} />
        </svg>
      </Layer>
    );
    const outer = radius + weight + CASING;
    const around: CSSProperties = { position: "absolute", left: target.x - outer, top: target.y - outer };

    return (
      <>
        {ring && (
          <Layer
            clip={circled < 1 && wedge(Math.atan2(tip.y - target.y, tip.x - target.x), circled)}
            opacity={Math.ceil(circled)}
            style={around}
          >
            <svg aria-hidden="true" width={2 * outer} height={2 * outer} display="block">
              {cased(
                `M${outer} ${outer - radius}a${radius} ${radius} 0 0 1 0 ${2 * radius}a${radius} ${radius} 0 0 1 0 ${-2 * radius}`,
              )}
            </svg>
          </Layer>
        )}
        {head(colors.onAccent, 3 + CASING)}
        <Layer
          clip={
            drawn < 1 && `circle(${distance(root, pen).toFixed(1)}px at ${root.x.toFixed(1)}px ${root.y.toFixed(1)}px)`
          }
          opacity={Math.ceil(drawn)}
          style={{ position: "absolute", inset: 0 }}
        >
          <svg aria-hidden="true" width={width} height={height} display="block">
            {cased(`M${root.x} ${root.y}Q${bend.x} ${bend.y} ${neck.x} ${neck.y}`)}
          </svg>
        </Layer>
        {head(colors.accent, 3)}
        <Plate {...content} padding={PADDING} rtl={first.rtl} style={{ position: "absolute", left: box.x, top: box.y }}>
          <Text fit={first} at={0.12} out={0.12} />
          <Text fit={second} at={0.26} out={0.18} color={colors.muted} style={{ marginTop: lead }} />
        </Plate>
      </>
    );
  },
});

import bezier from "bezier-easing";

/**
 * A curve that maps linear progress from 0 to 1 to eased progress.
 *
 * @example
 * const smoothstep: EasingFunction = (t) => t * t * (3 - 2 * t);
 * const progress = useProgress(0, 1, smoothstep);
 */
export type EasingFunction = (t: number) => number;

function bounce(t: number): number {
  const arcs = [
    { until: 1, centre: 0, floor: 0 },
    { until: 2, centre: 1.5, floor: 0.75 },
    { until: 2.5, centre: 2.25, floor: 0.9375 },
  ];
  const x = t * 2.75;
  const { centre, floor } = arcs.find(({ until }) => x < until) ?? { centre: 2.625, floor: 0.984375 };
  return (x - centre) ** 2 + floor;
}

function cubicBezier(x1: number, y1: number, x2: number, y2: number): EasingFunction {
  const curve = bezier(x1, y1, x2, y2);
  return (t) => curve(Math.min(1, Math.max(0, t)));
}

/**
 * Easing curves, with Remotion's names and three more: `settle`, `leave` and `glide`.
 * The basic curves, such as `quad`, start slowly. Wrap one in `out` to end slowly, or in `inOut` for both.
 *
 * @example
 * const x = interpolate(useCurrentFrame(), [0, 30], [0, 400], {
 *   easing: Easing.out(Easing.cubic),
 *   extrapolateRight: "clamp",
 * });
 */
export const Easing = {
  linear: (t: number): number => t,
  ease: cubicBezier(0.42, 0, 1, 1),
  quad: (t: number): number => t ** 2,
  cubic: (t: number): number => t ** 3,
  poly:
    (power: number): EasingFunction =>
    (t) =>
      t ** power,
  sin: (t: number): number => 1 - Math.cos((t * Math.PI) / 2),
  circle: (t: number): number => 1 - Math.sqrt(Math.max(0, 1 - t * t)),
  exp: (t: number): number => (t <= 0 ? 0 : 2 ** (10 * (t - 1))),
  back:
    (overshoot = 1.70158): EasingFunction =>
    (t) =>
      t * t * ((overshoot + 1) * t - overshoot),
  elastic:
    (bounces = 1): EasingFunction =>
    (t) =>
      1 - Math.cos((t * Math.PI) / 2) ** 3 * Math.cos(t * bounces * Math.PI),
  bounce,
  step0: (t: number): number => (t > 0 ? 1 : 0),
  step1: (t: number): number => (t >= 1 ? 1 : 0),
  bezier: cubicBezier,
  in: (curve: EasingFunction): EasingFunction => curve,
  out:
    (curve: EasingFunction): EasingFunction =>
    (t) =>
      1 - curve(1 - t),
  inOut:
    (curve: EasingFunction): EasingFunction =>
    (t) =>
      t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2,
  /** For entrances: quick, with a long settle. */
  settle: cubicBezier(0.16, 1, 0.3, 1),
  /** For exits. */
  leave: cubicBezier(0.55, 0, 0.9, 0.4),
  /** For moves from one resting place to another. */
  glide: cubicBezier(0.6, 0, 0.2, 1),
};

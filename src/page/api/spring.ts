/**
 * The physics of a spring. The defaults are a `damping` of 10, a `mass` of 1 and a `stiffness` of 100.
 *
 * @example
 * const noBounce: SpringConfig = { damping: 200 };
 * const scale = spring({ frame: useCurrentFrame(), fps: useVideoConfig().fps, config: noBounce });
 */
export interface SpringConfig {
  damping?: number;
  mass?: number;
  stiffness?: number;
  overshootClamping?: boolean;
}

export interface SpringOptions {
  frame: number;
  fps: number;
  config?: SpringConfig;
  from?: number;
  to?: number;
  /** Frames to wait first. */
  delay?: number;
  /** Stretches the spring so that it settles in this many frames. */
  durationInFrames?: number;
  reverse?: boolean;
}

const DEFAULT_THRESHOLD = 0.005;
/**
 * Closer than this to its target, the spring snaps to it, so that the frames after that are identical and are not
 * painted again.
 */
const SNAP_THRESHOLD = 1e-4;

interface Oscillator {
  /** How far from the target the spring is, from 1 at the start. */
  remaining: (seconds: number) => number;
  /** An upper bound on the size of `remaining` that never rises. */
  envelope: (seconds: number) => number;
}

/** Damping past the critical point counts as critical, so `damping: 200` means "no bounce" and not "crawl". */
function oscillator({ damping = 10, mass = 1, stiffness = 100 }: SpringConfig): Oscillator {
  for (const [name, value] of Object.entries({ damping, mass, stiffness })) {
    if (!(value > 0 && Number.isFinite(value))) throw new Error(`spring: ${name} must be above 0, got ${value}.`);
  }
  const natural = Math.sqrt(stiffness / mass);
  const ratio = damping / (2 * Math.sqrt(stiffness * mass));
  if (ratio >= 1) {
    const remaining = (t: number): number => Math.exp(-natural * t) * (1 + natural * t);
    return { remaining, envelope: remaining };
  }
  const decay = ratio * natural;
  const dampedFrequency = natural * Math.sqrt(1 - ratio ** 2);
  return {
    remaining: (t) =>
      Math.exp(-decay * t) *
      (Math.cos(dampedFrequency * t) + (decay / dampedFrequency) * Math.sin(dampedFrequency * t)),
    envelope: (t) => Math.exp(-decay * t) * Math.min(natural / dampedFrequency, 1 + decay * t),
  };
}

function checkFps(fps: number): void {
  if (!(fps > 0)) throw new Error(`spring: fps must be above 0, got ${fps}. Take it from useVideoConfig().`);
}

/**
 * The number of frames after which a spring stays within `threshold` of its target.
 *
 * @example
 * const settled = springDuration({ fps: useVideoConfig().fps, config: { damping: 14 } });
 * return <Sequence from={settled}>Shown once the spring is at rest</Sequence>;
 */
export function springDuration(options: { fps: number; config?: SpringConfig; threshold?: number }): number {
  const { fps, config = {}, threshold = DEFAULT_THRESHOLD } = options;
  checkFps(fps);
  if (!(threshold > 0)) throw new Error(`springDuration: threshold must be above 0, got ${threshold}.`);
  const { remaining, envelope } = oscillator(config);
  let settled = 0;
  for (let frame = 0; envelope(frame / fps) >= threshold; frame++) {
    if (Math.abs(remaining(frame / fps)) >= threshold) settled = frame + 1;
  }
  return settled;
}

/**
 * The position at one frame of a damped spring that moves from `from` (0) to `to` (1).
 * It is computed in closed form, so frames can be asked for in any order.
 *
 * @example
 * const scale = spring({ frame: useCurrentFrame(), fps: useVideoConfig().fps, delay: 10 });
 * return <Layer scale={scale}>Hello</Layer>;
 */
export function spring(options: SpringOptions): number {
  const { frame, fps, config = {}, from = 0, to = 1, delay = 0, durationInFrames, reverse = false } = options;
  checkFps(fps);
  if (typeof frame !== "number" || Number.isNaN(frame))
    throw new Error(`spring: frame must be a number, got ${frame}.`);
  const natural = reverse || durationInFrames !== undefined ? springDuration({ fps, config }) : 1;
  const length = durationInFrames ?? natural;
  const elapsed = reverse ? length - (frame - delay) : frame - delay;
  if (elapsed <= 0) return from;
  if (durationInFrames !== undefined && elapsed >= length) return to;

  const seconds = (elapsed * natural) / length / fps;
  const { remaining, envelope } = oscillator(config);
  if (envelope(seconds) < SNAP_THRESHOLD) return to;
  const progress = 1 - remaining(seconds);
  return from + (to - from) * (config.overshootClamping ? Math.min(1, progress) : progress);
}

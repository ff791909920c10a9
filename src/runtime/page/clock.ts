import { random } from "../random.ts";

// Math.random, Date and performance.now are replaced, so that they follow the frame and not the machine.

export const EPOCH = Date.UTC(2025, 0, 1, 12);

interface Source {
  seed: string;
  milliseconds: number;
  draws: number;
  /** Whether a value from here may be kept in state that outlives the frame. */
  leaks: boolean;
}

let source: Source = { seed: "load", milliseconds: 0, draws: 0, leaks: false };
let leaked = false;
const occurrences = new Map<string, number>();

function now(): number {
  leaked ||= source.leaks;
  return source.milliseconds;
}

export function installClock(): void {
  Math.random = () => {
    now();
    return random(`${source.seed}/${source.draws++}`);
  };
  globalThis.performance.now = now;
  Date.now = () => EPOCH + Math.floor(now());
  globalThis.Date = followingNow(Date);
}

/** A `Date` whose present is whatever its `now` says. */
export function followingNow(real: DateConstructor): DateConstructor {
  return new Proxy(real, {
    construct: (target, values, subclass) =>
      Reflect.construct(target, values.length ? values : [target.now()], subclass),
    apply: (target) => new target(target.now()).toString(),
  });
}

/**
 * Runs `work` at a scene's time. Returns true if it read chance or time outside a hook. Such a value may live on
 * in a ref or in state, where it would depend on the frame at which the scene happened to be mounted.
 */
export function atTime(seed: string, milliseconds: number, work: () => void): boolean {
  source = { seed, milliseconds, draws: 0, leaks: true };
  leaked = false;
  occurrences.clear();
  try {
    work();
    return leaked;
  } finally {
    source = { ...source, leaks: false };
  }
}

/** Wraps a hook's callback. One that runs `once` gets the same chance and time at whatever frame it is mounted. */
export function inHook<T>(callback: () => T, once: boolean): () => T {
  const name = once ? String(callback) : "";
  const occurrence = occurrences.get(name) ?? 0;
  occurrences.set(name, occurrence + 1);
  return () => {
    const outer = source;
    const seed = `${once ? name : outer.seed}#${occurrence}`;
    source = { seed, milliseconds: once ? 0 : outer.milliseconds, draws: 0, leaks: false };
    try {
      return callback();
    } finally {
      source = outer;
    }
  };
}

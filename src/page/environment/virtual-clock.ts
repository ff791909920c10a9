import { random } from "../api/random.ts";

// Math.random, Date and performance.now are replaced, so that they follow the frame and not the machine.

export const EPOCH = Date.UTC(2025, 0, 1, 12);

interface ClockState {
  seed: string;
  milliseconds: number;
  randomCalls: number;
  /** True if a time or random number that is read now could be kept in state that outlives the frame. */
  leaks: boolean;
}

let state: ClockState = { seed: "load", milliseconds: 0, randomCalls: 0, leaks: false };
let leaked = false;
const occurrences = new Map<string, number>();

function now(): number {
  leaked ||= state.leaks;
  return state.milliseconds;
}

export function installClock(): void {
  Math.random = () => {
    now();
    return random(`${state.seed}/${state.randomCalls++}`);
  };
  globalThis.performance.now = now;
  Date.now = () => EPOCH + Math.floor(now());
  globalThis.Date = withVirtualNow(Date);
}

/** Wraps `Date` so that `new Date()` and `Date()` use whatever `Date.now` returns. */
export function withVirtualNow(real: DateConstructor): DateConstructor {
  return new Proxy(real, {
    construct: (target, values, subclass) =>
      Reflect.construct(target, values.length ? values : [target.now()], subclass),
    apply: (target) => new target(target.now()).toString(),
  });
}

/**
 * Runs `work` with the clock set to a scene's time. Returns true if it read the time or `Math.random` outside a hook's
 * callback. Such a value may be kept in a ref or in state, and would then depend on the frame at which the scene was
 * mounted.
 */
export function runAtTime(seed: string, milliseconds: number, work: () => void): boolean {
  state = { seed, milliseconds, randomCalls: 0, leaks: true };
  leaked = false;
  occurrences.clear();
  try {
    work();
    return leaked;
  } finally {
    state = { ...state, leaks: false };
  }
}

/**
 * Wraps a hook's callback. One that runs only `once`, such as a `useState` initialiser, sees the same time and random
 * numbers at whatever frame the scene is mounted.
 */
export function wrapHookCallback<T>(callback: () => T, once: boolean): () => T {
  const name = once ? String(callback) : "";
  const occurrence = occurrences.get(name) ?? 0;
  occurrences.set(name, occurrence + 1);
  return () => {
    const outer = state;
    const seed = `${once ? name : outer.seed}#${occurrence}`;
    state = { seed, milliseconds: once ? 0 : outer.milliseconds, randomCalls: 0, leaks: false };
    try {
      return callback();
    } finally {
      state = outer;
    }
  };
}

import { EPOCH, followingNow } from "../page/clock.ts";
import { random } from "../random.ts";

export type GuestWindow = Window & typeof globalThis;

interface Timer {
  id: number;
  due: number;
  every?: number;
  run: () => void;
}

/** Gives a window time, timers, animation frames and chance that move only when they are told to. */
export class Timers {
  /** Milliseconds since the scene began. */
  now = 0;
  private timers: Timer[] = [];
  private readonly frames = new Map<number, FrameRequestCallback>();
  private count = 0;
  private inTimer = false;

  constructor(view: GuestWindow) {
    const start =
      (repeats: boolean) =>
      (handler: TimerHandler, delay?: number, ...values: unknown[]): number => {
        // A timer that sets itself again at once would otherwise never let the time move.
        const wait = Math.max(Number(delay) || 0, repeats || this.inTimer ? 1 : 0);
        const run = (): void => void (typeof handler === "function" && handler(...values));
        this.timers.push({ id: ++this.count, due: this.now + wait, every: repeats ? wait : undefined, run });
        return this.count;
      };
    const clear = (id: unknown): void => {
      this.timers = this.timers.filter((timer) => timer.id !== id);
    };
    let draws = 0;
    view.Math.random = () => random(`html/${draws++}`);
    view.performance.now = () => this.now;
    view.Date.now = () => EPOCH + Math.round(this.now);
    Object.assign(view, {
      Date: followingNow(view.Date),
      setTimeout: start(false),
      setInterval: start(true),
      clearTimeout: clear,
      clearInterval: clear,
      requestIdleCallback: (callback: IdleRequestCallback) =>
        start(false)(callback, 1, { didTimeout: true, timeRemaining: () => 0 }),
      cancelIdleCallback: clear,
      requestAnimationFrame: (callback: FrameRequestCallback) => {
        this.frames.set(++this.count, callback);
        return this.count;
      },
      cancelAnimationFrame: (id: number) => void this.frames.delete(id),
    });
  }

  /** Moves to the first timer that is due by `until`, and returns the step that runs it. Or else moves to `until`. */
  next(until: number): (() => void) | undefined {
    const timer = this.timers.reduce<Timer | undefined>(
      (first, one) => (one.due < (first?.due ?? until + 1e-6) ? one : first),
      undefined,
    );
    this.now = timer ? timer.due : until;
    this.inTimer = timer !== undefined;
    if (timer?.every) timer.due += timer.every;
    else this.timers = this.timers.filter((other) => other !== timer);
    return timer?.run;
  }

  runFrame(): void {
    for (const [id, callback] of [...this.frames]) if (this.frames.delete(id)) callback(this.now);
  }
}

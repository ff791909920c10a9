import { random } from "../api/random.ts";
import { EPOCH, withVirtualNow } from "../environment/virtual-clock.ts";
import type { SceneWindow } from "./window/scene-window.ts";

interface VirtualTimer {
  id: number;
  due: number;
  interval?: number;
  run: () => void;
}

/**
 * Replaces a window's clock, timers, animation frames and `Math.random` with repeatable ones that move only when told
 * to.
 */
export class VirtualTimers {
  /** Milliseconds since the scene began. */
  now = 0;
  private timers: VirtualTimer[] = [];
  private readonly frames = new Map<number, FrameRequestCallback>();
  private lastId = 0;
  private inTimer = false;

  constructor(view: SceneWindow) {
    const start =
      (repeats: boolean) =>
      (handler: TimerHandler, delay?: number, ...values: unknown[]): number => {
        // A timer that sets itself again at once would otherwise never let the time move.
        const wait = Math.max(Number(delay) || 0, repeats || this.inTimer ? 1 : 0);
        const run = (): void => void (typeof handler === "function" && handler(...values));
        this.timers.push({ id: ++this.lastId, due: this.now + wait, interval: repeats ? wait : undefined, run });
        return this.lastId;
      };
    const clear = (id: unknown): void => {
      this.timers = this.timers.filter((timer) => timer.id !== id);
    };
    let randomCalls = 0;
    view.Math.random = () => random(`html/${randomCalls++}`);
    view.performance.now = () => this.now;
    view.Date.now = () => EPOCH + Math.round(this.now);
    Object.assign(view, {
      Date: withVirtualNow(view.Date),
      setTimeout: start(false),
      setInterval: start(true),
      clearTimeout: clear,
      clearInterval: clear,
      requestIdleCallback: (callback: IdleRequestCallback) =>
        start(false)(callback, 1, { didTimeout: true, timeRemaining: () => 0 }),
      cancelIdleCallback: clear,
      requestAnimationFrame: (callback: FrameRequestCallback) => {
        this.frames.set(++this.lastId, callback);
        return this.lastId;
      },
      cancelAnimationFrame: (id: number) => void this.frames.delete(id),
    });
  }

  /**
   * Moves the clock to the first timer that is due by `until`, and returns a function that runs it. If there is none,
   * moves the clock to `until`.
   */
  next(until: number): (() => void) | undefined {
    const timer = this.timers.reduce<VirtualTimer | undefined>(
      (first, one) => (one.due < (first?.due ?? until + 1e-6) ? one : first),
      undefined,
    );
    this.now = timer ? timer.due : until;
    this.inTimer = timer !== undefined;
    if (timer?.interval) timer.due += timer.interval;
    else this.timers = this.timers.filter((other) => other !== timer);
    return timer?.run;
  }

  runFrame(): void {
    for (const [id, callback] of [...this.frames]) if (this.frames.delete(id)) callback(this.now);
  }
}

import type { SceneWindow } from "./window/scene-window.ts";
import type { ShadowRoots } from "./window/shadow-roots.ts";

/**
 * Drives a document's CSS animations, transitions and Web Animations from the scene's time. Each gets a playback rate
 * of 0 instead of being paused, so that the scene can still pause and play it.
 */
export class AnimationDriver {
  /** The animations that have been taken over, each with the playback rate that the scene gave it. */
  private readonly sceneRates = new Map<Animation, number>();
  private readonly setRate: (animation: Animation, rate: number) => void;
  private now = 0;

  constructor(
    private readonly view: SceneWindow,
    private readonly roots: ShadowRoots,
    /** The time before which an element's CSS animations wait, because its clip has not started. */
    private readonly startOf: (element: Element) => number,
  ) {
    const { prototype } = view.Animation;
    const { sceneRates } = this;
    const real = Object.getOwnPropertyDescriptor(prototype, "playbackRate");
    this.setRate = (animation, rate) => real?.set?.call(animation, rate);
    Object.defineProperty(prototype, "playbackRate", {
      get(this: Animation) {
        return sceneRates.get(this) ?? real?.get?.call(this);
      },
      set(this: Animation, rate: number) {
        if (sceneRates.has(this)) sceneRates.set(this, rate);
        else real?.set?.call(this, rate);
      },
    });
    prototype.updatePlaybackRate = function (this: Animation, rate: number) {
      this.playbackRate = rate;
    };
    prototype.reverse = function (this: Animation) {
      this.playbackRate *= -1;
      this.play();
    };
    // `finish` and `play` need the real rate. The animation is taken over again before any time passes.
    for (const name of ["finish", "play"] as const) {
      const original = prototype[name];
      const release = (animation: Animation): void => this.release(animation);
      prototype[name] = function (this: Animation) {
        release(this);
        original.call(this);
      };
    }
  }

  /** Takes over the animations that have started since the last call. Call it before any real time passes. */
  takeOver(): void {
    for (const animation of this.roots.all().flatMap((root) => root.getAnimations())) {
      if (this.sceneRates.has(animation) || animation.playState === "finished") continue;
      const rate = animation.playbackRate;
      this.setRate(animation, 0);
      this.sceneRates.set(animation, rate);
    }
  }

  /**
   * Moves all animations to a time in milliseconds. Returns true if one ended: the browser sends its events on the next
   * real animation frame.
   */
  moveTo(now: number): boolean {
    let ended = false;
    for (const [animation, rate] of this.sceneRates) {
      if (animation.playState === "idle") this.release(animation);
      if (animation.playState !== "running" || now === this.now) continue;
      const target = animation.effect instanceof this.view.KeyframeEffect && animation.effect.target;
      const since = Math.max(
        this.now,
        target && animation instanceof this.view.CSSAnimation ? this.startOf(target) : 0,
      );
      if (now <= since) continue;
      const time = Number(animation.currentTime) + rate * (now - since);
      const end = Number(animation.effect?.getComputedTiming().endTime ?? 0);
      if (rate > 0 ? time < end - 1e-6 : rate === 0 || time > 0) animation.currentTime = time;
      else {
        animation.finish();
        ended = true;
      }
    }
    this.now = now;
    for (const svg of this.roots.query("svg")) this.moveSvg(svg);
    return ended;
  }

  /** Stops the SMIL clocks of the SVG elements that were added since the last move. */
  takeOverSvg(): void {
    for (const svg of this.roots.query("svg")) if (!svg.animationsPaused()) this.moveSvg(svg);
  }

  /** A value that changes exactly when the effect of some animation does. */
  state(): unknown[] {
    return this.view.document.getAnimations().map(({ effect }) => {
      const keys = effect instanceof this.view.KeyframeEffect ? effect.getKeyframes() : [];
      return [effect?.getComputedTiming().progress, keys];
    });
  }

  private moveSvg(svg: SVGSVGElement): void {
    svg.pauseAnimations();
    svg.setCurrentTime(this.now / 1000);
  }

  private release(animation: Animation): void {
    const rate = this.sceneRates.get(animation);
    if (this.sceneRates.delete(animation) && rate !== undefined) this.setRate(animation, rate);
  }
}

import type { JsonObject } from "../../core/json.ts";
import type { Composition } from "../../core/model/html-scene.ts";
import { watchWindow } from "../environment/errors.ts";
import { hashText } from "../util/hash.ts";
import { waitForEvent } from "../util/wait-for-event.ts";
import { AnimationDriver } from "./animation-driver.ts";
import { CompositionDriver } from "./composition-driver.ts";
import { LoadTracker } from "./load-tracker.ts";
import { type SceneWindow, VirtualTimers } from "./virtual-timers.ts";

/** Everything that goes into an HTML scene's iframe. */
export interface HtmlSceneContents {
  html: string;
  /** What its scripts find in the global `scenewright`. */
  globals: JsonObject & { fps: number; durationInFrames: number };
  /** The URLs of all the images that it may show, to preload. */
  images: string[];
  composition?: Composition;
}

type FrameCallback = (at: { frame: number; time: number; progress: number }) => unknown;

/** Elements whose pixels cannot be known from their markup. */
const OFF_DOM_CONTENT = "canvas, input, textarea, select, animate, animateTransform, animateMotion, set";

function isWindow(view: Window | null): view is SceneWindow {
  return view !== null;
}

function nextRealFrame(): Promise<unknown> {
  return new Promise(requestAnimationFrame);
}

/** One run of an HTML scene in an iframe. It only goes forwards, a frame at a time, so its scripts may keep state. */
export class SceneIframe {
  /** The frame that it shows. */
  frame = -1;
  private readonly view: SceneWindow;
  private readonly timers: VirtualTimers;
  private readonly animations: AnimationDriver;
  private readonly composition: CompositionDriver;
  private readonly loads: LoadTracker;
  private readonly callbacks: FrameCallback[] = [];
  private hasShadowRoots = false;

  constructor(
    readonly element: HTMLIFrameElement,
    private readonly contents: HtmlSceneContents,
  ) {
    const view = element.contentWindow;
    if (!isWindow(view)) throw new Error("The scene's frame is not in the page.");
    this.view = view;
    this.timers = new VirtualTimers(view);
    this.composition = new CompositionDriver(view, contents.composition);
    this.animations = new AnimationDriver(view, (element) => 1000 * this.composition.startOf(element));
    this.loads = new LoadTracker(view);
    const attach = view.Element.prototype.attachShadow;
    view.Element.prototype.attachShadow = new Proxy(attach, {
      apply: (target, self, values) => {
        this.hasShadowRoots = true;
        return Reflect.apply(target, self, values);
      },
    });
    const scenewright = {
      ...structuredClone(contents.globals),
      onFrame: (callback: FrameCallback): void => void this.callbacks.push(callback),
      waitFor: (work: unknown): void => this.wait(work),
    };
    Object.assign(view, { scenewright });
  }

  async start(): Promise<void> {
    const { view, contents } = this;
    const { document } = view;
    document.open();
    watchWindow(view);
    for (const face of globalThis.document.fonts) document.fonts.add(face);
    const loaded = waitForEvent(view, "load");
    // While a style sheet loads, animations in the markup that is already parsed would start to run on the real clock.
    const takeOverTimer = setInterval(() => this.animations.takeOver(), 4);
    document.write(contents.html);
    document.close();
    this.animations.takeOver();
    // Wait for the load event: Chromium reports a written document as complete while its style sheets are still
    // loading.
    await loaded;
    clearInterval(takeOverTimer);

    // Preload the images and fonts. The browser shows an image at once only if it has it already, and loads a font only
    // when some text needs it.
    Object.assign(view, { __kept: contents.images.map((src) => Object.assign(new view.Image(), { src })) });
    for (const face of document.fonts) if (!globalThis.document.fonts.has(face)) this.loads.track(face.load());
    await this.settle();
    // `ResizeObserver` and `IntersectionObserver` first report on a real animation frame.
    await nextRealFrame();
    await nextRealFrame();
    await this.settle();
  }

  /** Moves on by one frame: runs the timers that are due, in order, and then the frame's callbacks. */
  async advance(): Promise<void> {
    const { fps, durationInFrames } = this.contents.globals;
    const frame = ++this.frame;
    for (;;) {
      const timer = this.timers.next((1000 * frame) / fps);
      if (this.animations.moveTo(this.timers.now)) {
        this.animations.takeOver();
        await nextRealFrame();
      }
      if (!timer) break;
      timer();
      await this.settle();
    }
    const at = { frame, time: frame / fps, progress: frame / Math.max(1, durationInFrames - 1) };
    this.composition.seek(at.time);
    for (const callback of this.callbacks) this.wait(callback(at));
    this.timers.runFrame();
    await this.settle();
  }

  /** A string that is equal for two frames only if they look the same. */
  state(): string {
    const { document } = this.view;
    if (this.hasShadowRoots || document.querySelector(OFF_DOM_CONTENT)) return String(this.frame);
    const rules = [...document.styleSheets, ...document.adoptedStyleSheets].flatMap(({ cssRules, disabled }) =>
      disabled ? [] : Array.from(cssRules, ({ cssText }) => cssText),
    );
    const scrolls = Array.from(
      document.querySelectorAll("*"),
      ({ scrollLeft, scrollTop }) => `${scrollLeft} ${scrollTop}`,
    );
    return hashText(JSON.stringify([document.documentElement.outerHTML, rules, scrolls, this.animations.state()]));
  }

  close(): void {
    this.view.document.fonts.clear();
    this.element.remove();
  }

  /** Only real promises are awaited. A GSAP tween also has a `then`, but it would not resolve until the tween ends. */
  private wait(work: unknown): void {
    if (work instanceof this.view.Promise)
      this.loads.track(work.then(undefined, this.view.reportError.bind(this.view)));
  }

  private settle(): Promise<void> {
    return this.loads.settle(() => this.animations.takeOver());
  }
}

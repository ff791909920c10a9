import type { JsonObject } from "../../manifest/json.ts";
import { hashText } from "../hash.ts";
import { watchWindow } from "../page/faults.ts";
import { eventOf, Loads } from "./loads.ts";
import { Motion } from "./motion.ts";
import { type GuestWindow, Timers } from "./timers.ts";

/** What a scene's document is made of. */
export interface Contents {
  html: string;
  /** What its scripts find in the global `scenewright`. */
  facts: JsonObject & { fps: number; durationInFrames: number };
  /** URLs of the images that it may show at some time. */
  images: string[];
}

type FrameCallback = (at: { frame: number; time: number; progress: number }) => unknown;

/** Elements whose pixels the markup does not tell. */
const UNDESCRIBED = "canvas, input, textarea, select, animate, animateTransform, animateMotion, set";

function isWindow(view: Window | null): view is GuestWindow {
  return view !== null;
}

function realFrame(): Promise<unknown> {
  return new Promise(requestAnimationFrame);
}

/** One run of an HTML scene in an iframe. It only goes forwards, a frame at a time, so its scripts may keep state. */
export class Guest {
  /** The frame that it shows. */
  frame = -1;
  private readonly view: GuestWindow;
  private readonly timers: Timers;
  private readonly motion: Motion;
  private readonly loads: Loads;
  private readonly callbacks: FrameCallback[] = [];
  private hasShadows = false;

  constructor(
    readonly element: HTMLIFrameElement,
    private readonly contents: Contents,
  ) {
    const view = element.contentWindow;
    if (!isWindow(view)) throw new Error("The scene's frame is not in the page.");
    this.view = view;
    [this.timers, this.motion, this.loads] = [new Timers(view), new Motion(view), new Loads(view)];
    const attach = view.Element.prototype.attachShadow;
    view.Element.prototype.attachShadow = new Proxy(attach, {
      apply: (target, self, values) => {
        this.hasShadows = true;
        return Reflect.apply(target, self, values);
      },
    });
    const scenewright = {
      ...structuredClone(contents.facts),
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
    const loaded = eventOf(view, "load");
    // While a stylesheet loads, what is parsed already would start to move by the real clock.
    const adopting = setInterval(() => this.motion.adopt(), 4);
    document.write(contents.html);
    document.close();
    this.motion.adopt();
    // Chromium calls a written document complete while its stylesheets are still on their way.
    await loaded;
    clearInterval(adopting);

    // The browser shows an image at once only if it holds it already, and loads a font only when some text needs it.
    Object.assign(view, { __kept: contents.images.map((src) => Object.assign(new view.Image(), { src })) });
    for (const face of document.fonts) if (!globalThis.document.fonts.has(face)) this.loads.hold(face.load());
    await this.settle();
    // Observers of size and visibility report with the first real frame.
    await realFrame();
    await realFrame();
    await this.settle();
  }

  async step(): Promise<void> {
    const { fps, durationInFrames } = this.contents.facts;
    const frame = ++this.frame;
    for (;;) {
      const timer = this.timers.next((1000 * frame) / fps);
      if (this.motion.moveTo(this.timers.now)) {
        this.motion.adopt();
        await realFrame();
      }
      if (!timer) break;
      timer();
      await this.settle();
    }
    const at = { frame, time: frame / fps, progress: frame / Math.max(1, durationInFrames - 1) };
    for (const callback of this.callbacks) this.wait(callback(at));
    this.timers.runFrame();
    await this.settle();
  }

  /** The same for two frames only if they look the same. */
  state(): string {
    const { document } = this.view;
    if (this.hasShadows || document.querySelector(UNDESCRIBED)) return String(this.frame);
    const rules = [...document.styleSheets, ...document.adoptedStyleSheets].flatMap(({ cssRules, disabled }) =>
      disabled ? [] : Array.from(cssRules, ({ cssText }) => cssText),
    );
    const scrolls = Array.from(
      document.querySelectorAll("*"),
      ({ scrollLeft, scrollTop }) => `${scrollLeft} ${scrollTop}`,
    );
    return hashText(JSON.stringify([document.documentElement.outerHTML, rules, scrolls, this.motion.state()]));
  }

  close(): void {
    this.view.document.fonts.clear();
    this.element.remove();
  }

  /** A GSAP tween has a `then` that waits for its end, so only true promises count. */
  private wait(work: unknown): void {
    if (work instanceof this.view.Promise) this.loads.hold(work.then(undefined, this.view.reportError.bind(this.view)));
  }

  private settle(): Promise<void> {
    return this.loads.settle(() => this.motion.adopt());
  }
}

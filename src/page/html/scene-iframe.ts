import type { JsonObject } from "../../core/json.ts";
import type { HtmlComposition } from "../../core/model/html-scene.ts";
import type { Asset } from "../../core/timeline/shot.ts";
import { watchWindow } from "../environment/errors.ts";
import { hashText } from "../util/hash.ts";
import { waitForEvent } from "../util/wait-for-event.ts";
import { AnimationDriver } from "./animation-driver.ts";
import { CompositionDriver } from "./composition-driver.ts";
import { AnimatedImages } from "./images/animated-images.ts";
import { LoadTracker } from "./load-tracker.ts";
import type { PageSound } from "./media/media-element.ts";
import { PageMedia } from "./media/page-media.ts";
import { isolateStorage } from "./storage.ts";
import { VirtualTimers } from "./virtual-timers.ts";
import { isWindow, type SceneWindow } from "./window/scene-window.ts";
import { ShadowRoots } from "./window/shadow-roots.ts";
import { writePage } from "./write-page.ts";

/** Everything that goes into an HTML scene's iframe. */
export interface HtmlSceneContents {
  html: string;
  /** What its scripts find in the global `scenewright`. */
  globals: JsonObject & { fps: number; durationInFrames: number };
  /** The URLs of all the images that it may show, to preload. */
  images: string[];
  composition?: HtmlComposition;
  /** The footage and sound that it may play, by name. */
  media: Record<string, Asset>;
  /** Called at each frame that is shown, with the sounds that play then. */
  onSounds: (sounds: PageSound[]) => void;
}

type FrameCallback = (at: { frame: number; time: number; progress: number }) => unknown;

/** Elements whose pixels cannot be known from their markup. */
const OFF_DOM_CONTENT = "canvas, input, textarea, select, animate, animateTransform, animateMotion, set";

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
  private readonly roots: ShadowRoots;
  private readonly images: AnimatedImages;
  private readonly media: PageMedia;
  private readonly freeStorage: () => void;

  constructor(
    readonly element: HTMLIFrameElement,
    private readonly contents: HtmlSceneContents,
  ) {
    const view = element.contentWindow;
    if (!isWindow(view)) throw new Error("The scene's frame is not in the page.");
    this.view = view;
    this.timers = new VirtualTimers(view);
    this.composition = new CompositionDriver(view, contents.composition, (target) => this.media.naturalLength(target));
    this.roots = new ShadowRoots(view);
    const startOf = (target: Element): number => this.composition.spanOf(target).start;
    this.animations = new AnimationDriver(view, this.roots, (target) => 1000 * startOf(target));
    this.images = new AnimatedImages(view, this.roots, contents.images, startOf);
    this.loads = new LoadTracker(view, this.roots);
    this.media = new PageMedia(view, this.roots, {
      html: contents.html,
      files: contents.media,
      fps: contents.globals.fps,
      spanOf: (target) => this.composition.spanOf(target),
      track: (work) => this.loads.track(work.catch(view.reportError.bind(view))),
    });
    this.freeStorage = isolateStorage(view, (work) => this.loads.track(work));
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
    await writePage(view, this.roots.reveal(contents.html), {
      onParsed: (isMarkup) => this.media.takeOver(isMarkup),
      onBlocked: () => this.animations.takeOver(),
    });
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

  /**
   * Moves on by one frame: runs the timers that are due, in order, and then the frame's callbacks. A frame before
   * `target` is only passed through, so its pictures are not loaded.
   */
  async advance(target = 0): Promise<void> {
    const { fps, durationInFrames } = this.contents.globals;
    const frame = ++this.frame;
    await this.media.moveTo(frame);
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
    this.animations.takeOverSvg();
    this.matchColorScheme();
    if (frame < target) return;
    await this.images.show(at.time);
    await this.media.show();
    this.contents.onSounds(this.media.sounds());
  }

  /** A string that is equal for two frames only if they look the same. */
  state(): string {
    const { document } = this.view;
    if (this.roots.possible || document.querySelector(OFF_DOM_CONTENT)) return String(this.frame);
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
    this.images.close();
    this.media.close();
    this.freeStorage();
  }

  /** The browser gives an iframe an opaque background if its colour scheme differs from its document's. */
  private matchColorScheme(): void {
    const { document } = this.view;
    const { colorScheme } = this.view.getComputedStyle(document.documentElement);
    const meta = document.querySelector('meta[name="color-scheme" i]')?.getAttribute("content");
    this.element.style.colorScheme = colorScheme === "normal" ? (meta ?? "") : colorScheme;
  }

  /** Only real promises are awaited. A GSAP tween also has a `then`, but it would not resolve until the tween ends. */
  private wait(work: unknown): void {
    if (work instanceof this.view.Promise)
      this.loads.track(work.then(undefined, this.view.reportError.bind(this.view)));
  }

  private settle(): Promise<void> {
    return this.loads.settle(() => {
      this.animations.takeOver();
      this.media.takeOver();
    });
  }
}

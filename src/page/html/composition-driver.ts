import { isObject } from "../../core/json.ts";
import type { HtmlComposition } from "../../core/model/html-scene.ts";
import { spanOf, type TimedTree, type TimeSpan } from "../../core/model/html-timing.ts";
import type { SceneWindow } from "./window/scene-window.ts";

const COMPOSITION = "[data-composition-id]";
const ROOT = `${COMPOSITION}:not(${COMPOSITION} *)`;
const CLIP = `${COMPOSITION} [data-start], :is(video, audio):is([data-start], [data-duration])`;
const OUT_OF_TIME = "data-out-of-time";
/** Allows for rounding in sums such as 0.1 + 0.2. */
const EPSILON = 1e-6;

/** The layout that HyperFrames gives a page unless the page says otherwise. */
export const COMPOSITION_CSS = `:where(${ROOT}) { position: relative; width: 100%; height: 100%; overflow: hidden }
  :where(${ROOT} > [data-start]) { position: absolute }
  :where(${COMPOSITION} ${COMPOSITION}) { width: 100%; height: 100% }`;

export const CLIP_CSS = `@layer { [${OUT_OF_TIME}], [${OUT_OF_TIME}] * { visibility: hidden !important; transition: none !important } }`;

function call(owner: unknown, method: string, ...values: unknown[]): unknown {
  const target = isObject(owner) && owner[method];
  return typeof target === "function" ? Reflect.apply(target, owner, values) : undefined;
}

/** Plays a page in HyperFrames' form: shows each clip in its time, and seeks the timelines in `window.__timelines`. */
export class CompositionDriver {
  private readonly tree: TimedTree<Element>;

  constructor(
    private readonly view: SceneWindow,
    /** Undefined for a page with no composition, which has timelines at most. */
    private readonly composition: HtmlComposition | undefined,
    naturalLength: TimedTree<Element>["naturalLength"],
  ) {
    Object.assign(view, { __timelines: {} });
    this.tree = {
      attribute: (element, name) => element.getAttribute(name) ?? undefined,
      byId: (id) => view.document.getElementById(id) ?? this.compositionNamed(id),
      compositionOf: (element) => element.parentElement?.closest(COMPOSITION) ?? undefined,
      naturalLength,
    };
  }

  /** The seconds in which an element runs: from the start of its clip, until it or a clip around it ends. */
  spanOf(element: Element): TimeSpan {
    const clip = element.closest(CLIP);
    if (!clip) return { start: 0, end: Number.POSITIVE_INFINITY };
    const { start, end } = spanOf(this.tree, clip);
    return { start, end: clip.parentElement ? Math.min(end, this.spanOf(clip.parentElement).end) : end };
  }

  seek(time: number): void {
    const { view } = this;
    this.showClips(time, this.composition?.duration ?? Number.POSITIVE_INFINITY);
    for (const [id, timeline] of Object.entries(Reflect.get(view, "__timelines") ?? {})) {
      // One that plays is moved by the clock, or by the timeline that holds it.
      if (call(timeline, "paused") === false) continue;
      const host = this.compositionNamed(id);
      const local = time - (host ? this.spanOf(host).start : 0);
      if (local < -EPSILON) continue;
      // At exactly 0, GSAP skips what a timeline sets at its start. The `false` keeps it from suppressing callbacks.
      const position = Math.max(EPSILON, local);
      if (!call(timeline, "totalTime", position, false)) call(timeline, "seek", position, false);
    }
    if (!this.composition) return;
    Object.assign(view, { __hfThreeTime: time });
    view.dispatchEvent(new view.CustomEvent("hf-seek", { detail: { time } }));
  }

  /** A clip that lasts to the end of the page stays, in case the scene is longer than the page. */
  private showClips(time: number, duration: number): void {
    for (const clip of this.view.document.querySelectorAll(CLIP)) {
      const { start, end } = spanOf(this.tree, clip);
      const shows = time > start - EPSILON && (time < end - EPSILON || end > duration - EPSILON);
      clip.toggleAttribute(OUT_OF_TIME, !shows);
    }
  }

  private compositionNamed(id: string): Element | undefined {
    return this.view.document.querySelector(`[data-composition-id="${CSS.escape(id)}"]`) ?? undefined;
  }
}

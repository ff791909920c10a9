import { nextTask } from "../util/next-task.ts";
import { waitForEvent } from "../util/wait-for-event.ts";
import { intercept } from "./window/intercept.ts";
import type { SceneWindow } from "./window/scene-window.ts";
import type { ShadowRoots } from "./window/shadow-roots.ts";

/**
 * Tracks a window's pending fetches, images and fonts, so that no frame is captured and no time passes until they have
 * loaded.
 */
export class LoadTracker {
  private readonly pending = new Set<Promise<unknown>>();

  constructor(
    private readonly view: SceneWindow,
    private readonly roots: ShadowRoots,
  ) {
    const watch = (owner: object, name: string, waitOf: (self: unknown, result: unknown) => unknown): void =>
      intercept(owner, name, (call, values, self) => {
        const result = call(...values);
        this.track(waitOf(self, result));
        return result;
      });
    for (const name of ["fetch", "createImageBitmap"]) watch(view, name, (_, result) => result);
    for (const name of ["json", "text", "blob", "arrayBuffer"])
      watch(view.Response.prototype, name, (_, result) => result);
    watch(view.HTMLImageElement.prototype, "decode", (_, result) => result);
    watch(view.FontFace.prototype, "load", (_, result) => result);
    watch(view.XMLHttpRequest.prototype, "send", (request) =>
      request instanceof view.XMLHttpRequest && request.readyState < request.DONE
        ? waitForEvent(request, "loadend")
        : undefined,
    );
    // Watch the `src` setter too: an image that is only drawn on a canvas is never in `document.images`.
    const source = Object.getOwnPropertyDescriptor(view.HTMLImageElement.prototype, "src");
    const trackImage = (image: HTMLImageElement): void => this.trackImage(image);
    Object.defineProperty(view.HTMLImageElement.prototype, "src", {
      ...source,
      set(this: HTMLImageElement, value: string) {
        source?.set?.call(this, value);
        trackImage(this);
      },
    });
  }

  track(work: unknown): void {
    const settled: Promise<unknown> = Promise.allSettled([work]).then(() => this.pending.delete(settled));
    this.pending.add(settled);
  }

  /** Resolves when nothing is loading. `afterEachTurn` is called each time that the scene's code may have run. */
  async settle(afterEachTurn: () => void): Promise<void> {
    const { document } = this.view;
    do {
      await Promise.race([...this.pending, ...(this.pending.size > 0 ? [] : [undefined])]);
      afterEachTurn();
      await nextTask();
      afterEachTurn();
      // Force a layout, which is what makes a font start loading.
      document.documentElement.getBoundingClientRect();
      for (const image of this.roots.query("img")) if (!image.complete) this.trackImage(image);
      for (const fonts of [document.fonts, globalThis.document.fonts])
        if (fonts.status === "loading") this.track(fonts.ready);
    } while (this.pending.size > 0);
  }

  private trackImage(image: HTMLImageElement): void {
    if (image.loading === "lazy") image.loading = "eager";
    this.track(waitForEvent(image, "load", "error"));
  }
}

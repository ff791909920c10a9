import type { DisplayNode } from "../../core/protocol/display-list.ts";
import type { ScenePage } from "../browser/scene-page.ts";
import type { CaptureMode } from "../render-input.ts";
import { DisplayListReader } from "./display-list-reader.ts";

/** What the page gives for a frame: its layers, a PNG of all of it, or undefined if it is the same as the last. */
type PageFrame = { list: DisplayNode } | { png: Buffer } | undefined;

/** Reads the frames of a loaded shot from its page, in rising order. */
export class FrameReader {
  readonly displayLists: DisplayListReader;
  private lastPng: Buffer | undefined;
  private next: Promise<PageFrame> | undefined;

  /**
   * With `everyFrame`, the caller promises to skip none. After a screenshot, the browser then starts on the next frame
   * while the caller decodes this one.
   */
  constructor(
    private readonly page: ScenePage,
    private readonly options: { capture: CaptureMode; frames: number; everyFrame: boolean },
  ) {
    this.displayLists = new DisplayListReader(page, options.frames);
  }

  async at(frame: number): Promise<PageFrame> {
    const found = await (this.next ?? this.read(frame));
    const readAhead = found && "png" in found && this.options.everyFrame && frame + 1 < this.options.frames;
    this.next = readAhead ? this.read(frame + 1) : undefined;
    // The caller may fail before it asks for that frame, which would leave an unhandled rejection.
    this.next?.catch(() => undefined);
    return found;
  }

  private async read(frame: number): Promise<PageFrame> {
    const { page, options } = this;
    const list = await (options.capture === "layers" ? this.displayLists.at(frame) : page.call("show", { frame }));
    if (list === undefined) return undefined;
    const previous = this.lastPng;
    this.lastPng = undefined;
    if (list) return { list };
    const png = await page.surface.screenshot();
    this.lastPng = png;
    // The page cannot tell when a canvas stands still, but its screenshots can.
    return previous?.equals(png) ? undefined : { png };
  }
}

import { type DisplayNode, paintsOf } from "../../core/protocol/display-list.ts";
import type { DisplayFrame } from "../../core/protocol/page-api.ts";
import type { ScenePage } from "../browser/scene-page.ts";

/** The page lists at most this many frames ahead in one call, so that progress still moves during a long hold. */
const MAX_FRAMES_AHEAD = 60;
/** With thousands of layers it runs less far ahead, which keeps each reply well under the limit on its size. */
const PAINTS_PER_REPLY = 30_000;

/** Reads the display lists of a loaded shot. The page lists many frames in one call, until one has new content. */
export class DisplayListReader {
  private queue: DisplayFrame[] = [];
  /** The frame that the page is showing, or -1. */
  private pageFrame = -1;
  private lastRequested = -1;
  private framesAhead = MAX_FRAMES_AHEAD;

  constructor(
    private readonly page: ScenePage,
    private readonly frames: number,
  ) {}

  /**
   * The display list of a frame, which must be later than any asked for before. It is undefined if nothing changed
   * since the last frame, and null if the frame can only be captured by screenshot.
   */
  async at(frame: number): Promise<DisplayNode | null | undefined> {
    // A caller that skips frames has no use for those in between.
    const ahead = frame === this.lastRequested + 1 ? this.framesAhead : 0;
    this.lastRequested = frame;
    if (this.pageFrame < frame) await this.listFrames(frame, Math.min(this.frames - 1, frame + ahead));
    const due = this.queue.filter((listed) => listed.frame <= frame);
    this.queue = this.queue.slice(due.length);
    return due.at(-1)?.displayList;
  }

  /**
   * Brings the page back to a frame. That is needed when the cache has evicted a bitmap that the page takes as
   * captured.
   */
  async returnTo(frame: number): Promise<void> {
    if (this.pageFrame === frame) return;
    await this.listFrames(frame, frame);
    this.queue = [];
  }

  private async listFrames(frame: number, last: number): Promise<void> {
    const listed = await this.page.call("list", { frame, last });
    this.queue.push(...listed);
    this.pageFrame = listed.at(-1)?.frame ?? last;
    const latest = listed.at(-1)?.displayList;
    const paints = latest ? [...paintsOf(latest)].length : 0;
    this.framesAhead = Math.min(MAX_FRAMES_AHEAD, Math.floor(PAINTS_PER_REPLY / paints));
  }
}

import { type DisplayNode, paintsOf } from "../../core/protocol/display-list.ts";
import type { DisplayFrame } from "../../core/protocol/page-api.ts";
import type { ScenePage } from "../browser/scene-page.ts";

/** The page runs this far ahead at a time, so that progress still shows in a long hold. */
const MAX_FRAMES_AHEAD = 60;
/** With thousands of layers it runs less far ahead, which keeps each reply well under the limit on its size. */
const PAINTS_PER_REPLY = 30_000;

/** The display lists of a loaded shot. The page lists many frames at once, for as long as none has new content. */
export class DisplayListReader {
  private queue: DisplayFrame[] = [];
  /** The frame that the page stands at, or -1. */
  private reached = -1;
  private asked = -1;
  private framesAhead = MAX_FRAMES_AHEAD;

  constructor(
    private readonly page: ScenePage,
    private readonly frames: number,
  ) {}

  /** A frame later than any before it. Nothing for a hold, and null where only a screenshot will do. */
  async at(frame: number): Promise<DisplayNode | null | undefined> {
    // A caller that skips frames has no use for those in between.
    const ahead = frame === this.asked + 1 ? this.framesAhead : 0;
    this.asked = frame;
    if (this.reached < frame) await this.run(frame, Math.min(this.frames - 1, frame + ahead));
    const due = this.queue.filter((listing) => listing.frame <= frame);
    this.queue = this.queue.slice(due.length);
    return due.at(-1)?.displayList;
  }

  /** Brings the page back to a frame, for content that it took to be captured and that the cache has dropped since. */
  async returnTo(frame: number): Promise<void> {
    if (this.reached === frame) return;
    await this.run(frame, frame);
    this.queue = [];
  }

  private async run(frame: number, last: number): Promise<void> {
    const listed = await this.page.call("list", { frame, last });
    this.queue.push(...listed);
    this.reached = listed.at(-1)?.frame ?? last;
    const latest = listed.at(-1)?.displayList;
    const paints = latest ? [...paintsOf(latest)].length : 0;
    this.framesAhead = Math.min(MAX_FRAMES_AHEAD, Math.floor(PAINTS_PER_REPLY / paints));
  }
}

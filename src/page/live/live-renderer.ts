import { LIMITS } from "../../core/limits.ts";
import type { PickResult, PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { cutSegments, type Segment } from "../../core/timeline/segments.ts";
import { takeUncaughtProblem } from "../environment/errors.ts";
import { addStageElement } from "../stage/document.ts";
import { Stage } from "../stage/stage.ts";
import type { PageBank } from "../stage/views.tsx";
import { LiveMedia } from "./media.ts";
import { pick } from "./pick.ts";
import { loadResources } from "./resources.ts";

interface ShownFrame {
  bundle: PlayerBundle;
  segment: Segment;
  frame: number;
}

/**
 * Shows any frame of a player bundle. A new shot is set up on a hidden stage and then swapped in, so the viewer never
 * sees it half loaded.
 */
export class LiveRenderer {
  private front: Stage;
  private back: Stage;
  private readonly media = new LiveMedia();
  private bundle: PlayerBundle | undefined;
  private segments: Segment[] = [];
  private shown: ShownFrame | undefined;

  constructor(bank: PageBank) {
    this.front = new Stage(addStageElement(), bank);
    this.back = new Stage(addStageElement(), bank);
    this.back.element.style.opacity = "0";
  }

  async open(bundle: PlayerBundle): Promise<void> {
    await loadResources(bundle);
    takeUncaughtProblem();
    const composition = { ...bundle, clips: new Map(Object.entries(bundle.clips)) };
    this.segments = cutSegments(composition, { start: 0, end: bundle.timeline.frames }, LIMITS.seconds);
    this.bundle = bundle;
  }

  async show(frame: number, rate: number): Promise<void> {
    const { bundle, shown } = this;
    const segment = this.segments.findLast(({ start }) => start <= frame);
    if (!bundle || !segment) return;
    try {
      await this.draw({ bundle, segment, frame }, rate);
    } catch (error) {
      // React unmounts a scene that throws, so draw the last good frame again.
      if (shown && segment === shown.segment) {
        this.shown = undefined;
        await this.draw(shown, 0).catch(() => undefined);
      }
      throw error;
    }
  }

  pick(point: { x: number; y: number }): PickResult {
    return this.shown ? pick(this.front, this.shown.segment, point) : {};
  }

  private async draw(target: ShownFrame, rate: number): Promise<void> {
    const { bundle, segment, frame } = target;
    const isNewShot = segment !== this.shown?.segment;
    const stage = isNewShot ? this.back : this.front;
    try {
      if (isNewShot)
        stage.load(
          segment.shot,
          segment.ids.map((id) => bundle.places[id] ?? id),
        );
      await stage.seek(frame - segment.start);
      await this.media.show(stage.element, { bundle, rate, isNewShot });
      this.shown = target;
      if (isNewShot) [this.front, this.back] = [this.back, this.front];
    } finally {
      if (isNewShot) {
        this.front.element.style.opacity = "1";
        this.back.element.style.opacity = "0";
        this.back.load({ config: { ...bundle.config, transparent: true }, clips: [] }, []);
      }
    }
  }
}

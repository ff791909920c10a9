import { z } from "zod";
import { messageOf } from "../../core/errors/problem.ts";
import type { PageProblem } from "../../core/protocol/page-api.ts";
import type { PickResult, PlayerBundle } from "../../core/protocol/player-bundle.ts";
import type { Playhead, PlayheadPosition } from "./playhead.ts";
import { StageError, StageFrame, type StageOptions } from "./stage-frame.ts";

const pickedSchema = z.object({
  scene: z.string().optional(),
  element: z.string().optional(),
  box: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }).optional(),
});

/** If a frame has taken this long when a new bundle arrives, the stage is replaced: the new code may fix the hang. */
const STUCK_TIMEOUT_MS = 3000;

/**
 * Keeps a stage showing the playhead's frame, scaled to fit `container`. If drawing is too slow, frames are dropped.
 */
export class Screen {
  stage: StageFrame;
  /** Called with the problems of a frame that failed, and with an empty list once a frame works again. */
  onProblems: (problems: PageProblem[]) => void = () => undefined;
  private bundle: PlayerBundle | undefined;
  private openedBundle: PlayerBundle | undefined;
  private shownPosition: PlayheadPosition | undefined;
  private failed = false;
  private busySince: number | undefined;
  private readonly resizeObserver = new ResizeObserver(() => this.fit());
  private readonly unsubscribe: () => void;

  constructor(
    private readonly container: HTMLElement,
    private readonly playhead: Playhead,
    private readonly options: StageOptions,
  ) {
    this.stage = new StageFrame(container, options);
    this.resizeObserver.observe(container);
    this.unsubscribe = playhead.subscribe(() => void this.drawLatestFrame());
  }

  open(bundle: PlayerBundle): void {
    if (this.stage.hung || Date.now() - (this.busySince ?? Date.now()) > STUCK_TIMEOUT_MS) {
      this.stage.close();
      [this.stage, this.busySince, this.openedBundle] = [
        new StageFrame(this.container, this.options),
        undefined,
        undefined,
      ];
    }
    this.bundle = bundle;
    if (!this.openedBundle) this.fit();
    this.playhead.load(bundle.timeline, bundle.sound);
  }

  /** Finds what is drawn at a point, given in pixels of the video. */
  async pick(x: number, y: number): Promise<PickResult> {
    return pickedSchema.catch({}).parse(await this.stage.call("pick", { x, y }));
  }

  close(): void {
    this.unsubscribe();
    this.resizeObserver.disconnect();
    this.stage.close();
  }

  private fit(): void {
    const { width = 1, height = 1 } = this.bundle?.config ?? {};
    const transform = `scale(${Number.parseFloat(getComputedStyle(this.container).width) / width})`;
    Object.assign(this.stage.element.style, { width: `${width}px`, height: `${height}px`, transform });
  }

  /** Draws the playhead's current frame, and repeats until the picture has caught up with it. */
  private async drawLatestFrame(): Promise<void> {
    const { stage, bundle, shownPosition, playhead, container } = this;
    const { frame, rate } = playhead.position;
    const upToDate =
      bundle === this.openedBundle && frame === shownPosition?.frame && (rate === shownPosition.rate || this.failed);
    if (!bundle || upToDate || this.busySince !== undefined || stage.hung) return;
    this.busySince = Date.now();
    this.shownPosition = playhead.position;
    let problems: PageProblem[] = [];
    try {
      if (bundle !== this.openedBundle) {
        this.openedBundle = bundle;
        await stage.call("open", { ...bundle, sound: undefined });
        this.fit();
      }
      await stage.call("show", { frame, rate });
      container.dataset.frame = String(frame);
    } catch (error) {
      problems =
        error instanceof StageError
          ? error.problems
          : [{ code: "internal", path: "", message: messageOf(error), hint: "" }];
    }
    if (stage !== this.stage) return;
    if (this.failed || problems.length > 0) this.onProblems(problems);
    this.failed = problems.length > 0;
    if (this.failed && rate !== 0) {
      playhead.pause();
      playhead.seek(frame);
    }
    this.busySince = undefined;
    void this.drawLatestFrame();
  }
}

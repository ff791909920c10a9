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

/** A frame that has taken this long is given up when there is new code to try. */
const STUCK_TIMEOUT_MS = 3000;

/** Keeps a stage showing the playhead's frame, at the size of `holder`. Frames that it has no time for are dropped. */
export class Screen {
  stage: StageFrame;
  /** Called with what a frame failed with, and with nothing once one has worked. */
  onProblems: (problems: PageProblem[]) => void = () => undefined;
  private reel: PlayerBundle | undefined;
  private opened: PlayerBundle | undefined;
  private shown: PlayheadPosition | undefined;
  private failed = false;
  private busySince: number | undefined;
  private readonly resizes = new ResizeObserver(() => this.fit());
  private readonly unsubscribe: () => void;

  constructor(
    private readonly holder: HTMLElement,
    private readonly playhead: Playhead,
    private readonly setup: StageOptions,
  ) {
    this.stage = new StageFrame(holder, setup);
    this.resizes.observe(holder);
    this.unsubscribe = playhead.subscribe(() => void this.keepUp());
  }

  open(bundle: PlayerBundle): void {
    if (this.stage.hung || Date.now() - (this.busySince ?? Date.now()) > STUCK_TIMEOUT_MS) {
      this.stage.close();
      [this.stage, this.busySince, this.opened] = [new StageFrame(this.holder, this.setup), undefined, undefined];
    }
    this.reel = bundle;
    if (!this.opened) this.fit();
    this.playhead.load(bundle.timeline, bundle.sound);
  }

  /** `x` and `y` are pixels of the video. */
  async pick(x: number, y: number): Promise<PickResult> {
    return pickedSchema.catch({}).parse(await this.stage.call("pick", { x, y }));
  }

  close(): void {
    this.unsubscribe();
    this.resizes.disconnect();
    this.stage.close();
  }

  private fit(): void {
    const { width = 1, height = 1 } = this.reel?.config ?? {};
    const transform = `scale(${Number.parseFloat(getComputedStyle(this.holder).width) / width})`;
    Object.assign(this.stage.element.style, { width: `${width}px`, height: `${height}px`, transform });
  }

  private async keepUp(): Promise<void> {
    const { stage, reel: bundle, shown, playhead, holder } = this;
    const { frame, rate } = playhead.position;
    const current = bundle === this.opened && frame === shown?.frame && (rate === shown.rate || this.failed);
    if (!bundle || current || this.busySince !== undefined || stage.hung) return;
    this.busySince = Date.now();
    this.shown = playhead.position;
    let problems: PageProblem[] = [];
    try {
      if (bundle !== this.opened) {
        this.opened = bundle;
        await stage.call("open", { ...bundle, sound: undefined });
        this.fit();
      }
      await stage.call("show", { frame, rate });
      holder.dataset.frame = String(frame);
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
    void this.keepUp();
  }
}

import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { createRoot, type Root } from "react-dom/client";
import type { PageProblem } from "../../core/protocol/page-api.ts";
import type { Asset } from "../../core/timeline/shot.ts";
import { setCurrentAssets } from "../api/assets.ts";
import { abandonWaits, setWaitOwner } from "../api/delay-render.ts";
import { explainError } from "../environment/errors.ts";
import { runAtTime } from "../environment/virtual-clock.ts";
import { hashText } from "../util/hash.ts";
import { EntryScope } from "./entry-scope.ts";

/** What a mount shows at one frame of the shot. */
export interface MountView {
  /** The frame, counted from the start of the clip. */
  frame: number;
  content: ReactNode;
}

export interface MountOptions {
  /** Where the clip is in the manifest, such as `scenes[2]`, for errors. */
  place: string;
  /**
   * A hash of the clip's code and props. It goes into the key of content that the markup does not describe, such as a
   * canvas.
   */
  identity: string;
  /** Set for a scene from outside the bank. */
  custom?: boolean;
  fps: number;
  assets: Record<string, Asset>;
  view: (shotFrame: number) => MountView;
}

/** One clip in the page. Each has a React root of its own, so that each can be rendered at its own time. */
export class Mount {
  readonly element = document.createElement("div");
  /** Absent for the bank's scenes, which have no ids or style sheets. */
  readonly scope: EntryScope | undefined;
  frame = 0;
  problem: Omit<PageProblem, "path"> | undefined;
  private root: Root | undefined;
  /**
   * Set once the scene has read the time or `Math.random` where it could keep the value. From then on it is remounted
   * for each frame.
   */
  private impure = false;

  constructor(public options: MountOptions) {
    this.element.className = "mount";
    this.scope = options.custom ? new EntryScope(this.element, hashText(options.place)) : undefined;
  }

  show(shotFrame: number): void {
    const { frame, content } = this.options.view(shotFrame);
    const render = (): boolean => {
      this.root ??= createRoot(this.element, {
        onUncaughtError: (error, { componentStack }) => {
          this.problem ??= explainError(error, componentStack);
        },
      });
      const draw = (): void => flushSync(() => this.root?.render(content));
      return runAtTime(`frame ${frame}`, (frame * 1000) / this.options.fps, () =>
        this.scope ? this.scope.run(draw) : draw(),
      );
    };
    if (this.impure) this.reset();
    const fresh = !this.root;
    this.frame = frame;
    this.element.dataset.frame = `${this.options.identity}@${frame}`;
    setWaitOwner(this);
    setCurrentAssets(this.options.assets);
    if (!render()) return;
    this.impure = true;
    if (fresh) return;
    this.reset();
    render();
  }

  reset(): void {
    this.root?.unmount();
    this.root = undefined;
    this.problem = undefined;
    abandonWaits(this);
  }
}

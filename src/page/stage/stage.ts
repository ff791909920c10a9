import { quote } from "../../core/errors/problem.ts";
import { CAPTIONS } from "../../core/model/captions.ts";
import type { ClipNotice, PageProblem } from "../../core/protocol/page-api.ts";
import type { Asset, Shot } from "../../core/timeline/shot.ts";
import { setCurrentAssets } from "../api/assets.ts";
import { awaitPendingWaits, isWaiting } from "../api/delay-render.ts";
import { createCaptionScene } from "../captions/scene.tsx";
import { explainError, PageProblemError, takeUncaughtProblem } from "../environment/errors.ts";
import { clearMeasurementCache } from "../text/font.ts";
import { hashText } from "../util/hash.ts";
import { nextTask } from "../util/next-task.ts";
import { type RunningAnimation, seekAnimations } from "./animations.ts";
import { exposeBlends, groupBeneathBlends } from "./blending.ts";
import { loadImages } from "./images.ts";
import { Mount } from "./mount.tsx";
import { getScene, isCustomScene } from "./registry.ts";
import { backdropView, clipView, type PageBank } from "./views.tsx";

const MAX_SETTLE_ROUNDS = 100;

/** Shows the frames of a shot in an element. */
export class Stage {
  /** The root element of each of the shot's clips, in the same order. */
  clipElements: Element[] = [];
  /** What was noticed since the shot was loaded. */
  notices: ClipNotice[] = [];
  private shot: Shot | undefined;
  private mounts: Mount[] = [];
  private changed = false;
  /** The files of all the clips. Code that runs late, such as after a fetch, may belong to any of them. */
  private assets: Record<string, Asset> = {};

  constructor(
    readonly element: HTMLElement,
    private readonly bank: PageBank,
  ) {
    const watch = { subtree: true, childList: true, attributes: true, characterData: true };
    new MutationObserver(() => {
      this.changed = true;
    }).observe(element, watch);
  }

  load(shot: Shot, places: string[]): void {
    const { config } = shot;
    this.notices = [];
    this.shot = shot;
    const identities = shot.clips.map(({ clip }) => hashText(JSON.stringify([clip, config])));
    const kept = this.keepRunningScenes(identities);
    document.documentElement.lang = config.locale;
    Object.assign(this.element.style, { width: `${config.width}px`, height: `${config.height}px` });
    this.mounts = shot.clips.map((shotClip, index) => {
      const { clip } = shotClip;
      const scene = clip.code === CAPTIONS ? createCaptionScene(this.bank.captions) : getScene(clip.code);
      const view = clipView(shot, shotClip, scene, this.bank);
      const options = {
        place: places[index] ?? clip.type,
        identity: identities[index] ?? "",
        custom: isCustomScene(clip.code),
        fps: config.fps,
        assets: { ...config.assets, ...clip.assets },
        view,
      };
      const mount = kept.get(index) ?? new Mount(options);
      mount.options = options;
      return mount;
    });
    this.assets = Object.assign({}, ...this.mounts.map(({ options }) => options.assets));
    this.clipElements = this.mounts.map(({ element }) => element);
    if (!config.transparent) {
      const view = backdropView(config, this.bank);
      const identity = hashText(JSON.stringify(config));
      this.mounts.unshift(
        new Mount({ place: "style.backdrop", identity, fps: config.fps, assets: {}, view: () => view }),
      );
    }
    // The kept elements stay where they are, since moving an iframe reloads it.
    for (const [index, { element }] of this.mounts.entries())
      if (!element.isConnected) this.element.insertBefore(element, this.element.children[index] ?? null);
    // Waits and errors from code that runs late are put down to the last mount that was shown. That must be a scene, so
    // the captions are shown first.
    if (shot.clips.at(-1)?.clip.code === CAPTIONS) this.mounts.unshift(...this.mounts.splice(-1));
  }

  /**
   * Shows a frame of the shot. Resolves when fonts, images and `delayRender` calls are done, and the DOM has stopped
   * changing.
   */
  async seek(frame: number): Promise<RunningAnimation[]> {
    const timeouts = new Map<string, number>();
    const restart = (mounts: Mount[]): void => {
      for (const mount of mounts) {
        mount.reset();
        mount.show(frame);
      }
      setCurrentAssets(this.assets);
    };
    for (const mount of this.mounts) mount.show(frame);
    setCurrentAssets(this.assets);

    for (let round = 0; round < MAX_SETTLE_ROUNDS; round++) {
      this.separateEntries();
      // Force a layout, which is what makes a font start loading.
      this.element.getBoundingClientRect();
      if (document.fonts.status === "loading") {
        await document.fonts.ready;
        clearMeasurementCache();
        restart(this.mounts);
        continue;
      }
      const broken = this.mounts.find(({ problem }) => problem);
      if (broken?.problem) this.reject(broken, broken.problem);

      const outcome = await awaitPendingWaits();
      if (outcome.kind === "cancelled") {
        this.reject(outcome.owner, {
          ...explainError(outcome.error),
          code: "scene-cancelled",
          hint: "The scene called cancelRender.",
        });
      }
      // A blocked fetch rejects just before the event that names its URL, so wait for that event.
      if (outcome.kind === "interrupted") await nextTask();
      const uncaught = takeUncaughtProblem();
      if (uncaught) this.reject(undefined, uncaught);
      if (outcome.kind === "timeout") {
        const { label, timeoutMs, retries, owner, stack } = outcome.wait;
        const tries = (timeouts.get(label) ?? 0) + 1;
        timeouts.set(label, tries);
        if (tries > retries || !(owner instanceof Mount)) {
          const message = `delayRender(${quote(label)}) was not released in ${timeoutMs} ms, in ${tries} ${tries > 1 ? "tries" : "try"}.`;
          this.reject(owner, {
            code: "scene-timeout",
            message,
            hint: "Call continueRender on every path, or raise timeoutInMilliseconds.",
            stack,
          });
        }
        restart([owner]);
        continue;
      }

      const image = await loadImages(this.element);
      if (image) {
        const owner = this.mounts.find(({ element }) => element.contains(image));
        const hint = "Scenes have no network. Name the file in the props, or use staticFile.";
        this.reject(owner, {
          code: "asset-missing",
          message: `the image ${quote(image.getAttribute("src"))} did not load.`,
          hint,
        });
      }
      this.changed = false;
      await nextTask();
      const busy = this.changed || isWaiting() || this.mounts.some(({ problem }) => problem);
      if (busy) continue;
      const animations = seekAnimations(this.mounts);
      this.blendEntries();
      return animations;
    }
    const hint = "Compute from useCurrentFrame(), and do not set state on every render.";
    return this.reject(undefined, {
      code: "scene-unsettled",
      message: "the page keeps changing within one frame.",
      hint,
    });
  }

  /** Records a notice for the clip whose root element this is. */
  notice(element: Element, kind: ClipNotice["kind"]): void {
    const clipIndex = this.clipElements.indexOf(element);
    const known = this.notices.some((notice) => notice.clipIndex === clipIndex && notice.kind === kind);
    if (clipIndex >= 0 && !known) this.notices.push({ clipIndex, kind });
  }

  /** The frame of the topmost clip. */
  get frame(): number {
    return this.mounts.at(-1)?.frame ?? 0;
  }

  /**
   * Removes every mount except the running HTML scenes that the next shot shows too, and returns those by their index
   * in it. Such a scene carries on from its frame, and need not be replayed from its start for each segment.
   */
  private keepRunningScenes(identities: string[]): Map<number, Mount> {
    const kept = new Map<number, Mount>();
    for (const element of [...this.element.children]) {
      const mount = this.mounts.find((candidate) => candidate.element === element);
      const running = mount && !mount.problem && element.querySelector("iframe[data-state]");
      const index = running ? identities.indexOf(mount.options.identity, Math.max(-1, ...kept.keys()) + 1) : -1;
      if (mount && index >= 0) kept.set(index, mount);
      else {
        mount?.reset();
        element.remove();
      }
    }
    return kept;
  }

  private separateEntries(): void {
    const taken = { ids: new Set([this.element.id]), keyframes: new Set<string>() };
    for (const { scope } of this.mounts) {
      scope?.scopeRules();
      scope?.claimNames(taken);
    }
  }

  private blendEntries(): void {
    for (const { element } of this.mounts.filter(({ scope }) => scope)) {
      const role = this.shot?.clips[this.clipElements.indexOf(element)]?.clip.role;
      const { blends, confined } = exposeBlends(element, role === "overlay");
      if (confined) this.notice(element, "page");
      if (blends && this.shot?.config.transparent) this.notice(element, "alpha");
    }
    groupBeneathBlends(this.element);
  }

  private reject(owner: unknown, problem: Omit<PageProblem, "path">): never {
    const { frame = 0, options } = (owner instanceof Mount ? owner : this.mounts.at(-1)) ?? {};
    throw new PageProblemError({
      ...problem,
      path: options?.place ?? "",
      frame,
      message: `at its frame ${frame}: ${problem.message}`,
    });
  }
}

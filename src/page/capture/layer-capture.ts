import type { DisplayNode } from "../../core/protocol/display-list.ts";
import type { Atlas } from "../../core/protocol/page-api.ts";
import type { RunningAnimation } from "../stage/animations.ts";
import { ENTRY_ATTRIBUTE } from "../stage/entry-scope.ts";
import { showMedia } from "../stage/images.ts";
import { sceneCss, sceneStyleSheets } from "../stage/style-sheets.ts";
import { layOutAtlas, packAtlas } from "./atlas.ts";
import { buildDisplayList, type CapturableRaster } from "./build-display-list.ts";
import type { StageChange } from "./change-tracker.ts";
import { LIFTED_ATTRIBUTE } from "./content-key.ts";
import { createRootLayer, descendants, type LiftedLayer, liftBankScene, updatePose } from "./layer-tree.ts";
import { liftCustomScene } from "./lift-custom.ts";
import { type MeasuredLayer, markLifted, measureLayers } from "./measure-layers.ts";

/** A rule that would show an element while all around it is hidden for a capture. */
const FORCES_VISIBLE = /[ {]visibility: (?!hidden|collapse|inherit)/;

const HIDE_TEXT_CSS =
  "#stage * { -webkit-text-fill-color: transparent !important } #stage text, #stage tspan { fill: none !important }";

/** Turns the stage's current DOM into a display list, and arranges its layers into atlases for screenshots. */
export class LayerCapture {
  private readonly rules = document.head.appendChild(document.createElement("style"));
  private measured: MeasuredLayer | undefined;
  private capturable: CapturableRaster[] = [];
  private previousKeys = new Set<string>();
  /**
   * The keys of the content that Node has for this shot: it was captured here, or it was listed and Node did not ask
   * for it.
   */
  private readonly captured = new Set<string>();

  /** `onWholeFrame` is called with the mount that a frame has to be captured whole for. */
  constructor(
    private readonly stage: HTMLElement,
    private readonly onWholeFrame: (mount: Element) => void,
  ) {
    this.rules.dataset.own = "";
  }

  /** Forgets the last shot. */
  reset(): void {
    this.measured = undefined;
    this.capturable = [];
    this.captured.clear();
  }

  /** Removes the CSS that was added for a screenshot. */
  restore(): void {
    if (this.rules.textContent) this.rules.textContent = "";
  }

  /** Prepares the page for a plain screenshot of the whole frame. */
  async showFullFrame(withoutText = false, density = 1): Promise<null> {
    await showMedia(this.stage.querySelectorAll("img[data-media]"), density);
    for (const { contentDocument } of this.stage.querySelectorAll("iframe"))
      contentDocument?.documentElement.toggleAttribute("data-textless", withoutText);
    this.rules.textContent = `#stage { opacity: 1 !important } ${withoutText ? HIDE_TEXT_CSS : ""}`;
    return null;
  }

  /** The display list of the current frame, or null if the frame needs a plain screenshot. */
  async list(animations: RunningAnimation[], change: StageChange): Promise<DisplayNode | null> {
    const { measured } = this;
    if (measured && change !== "anything" && this.updatePoses(measured.layer, change)) return this.buildList(measured);

    this.measured = undefined;
    const root = this.buildLayerTree(animations);
    if (!root) return this.showFullFrame();
    markLifted(root);
    await showMedia(this.stage.querySelectorAll(`img[data-media]:not([${LIFTED_ATTRIBUTE}])`));
    this.measured = measureLayers(root, animations);
    return this.buildList(this.measured);
  }

  /** The frame's layers, or undefined if layers would not draw it exactly. */
  private buildLayerTree(animations: RunningAnimation[]): LiftedLayer | undefined {
    const root = createRootLayer(this.stage);
    const animated = new Set(animations.map(({ target }) => target));
    // A sheet outside the stage applies to the bank's scenes too.
    const globalSheets = sceneStyleSheets().some(({ ownerNode }) => !this.stage.contains(ownerNode));
    const forcesVisible = FORCES_VISIBLE.test(sceneCss());
    for (const mount of this.stage.children) {
      if (!mount.hasAttribute(ENTRY_ATTRIBUTE) && !globalSheets) liftBankScene(mount, root);
      else if (forcesVisible || !liftCustomScene(mount, root, animated)) {
        this.onWholeFrame(mount);
        return undefined;
      }
    }
    return root;
  }

  /**
   * Whether the last display list shows content that Node may not have. After this call, Node is assumed to have it.
   */
  showsNewContent(): boolean {
    const before = this.captured.size;
    for (const { raster, shown } of this.capturable) if (shown) this.captured.add(raster.key);
    return this.captured.size > before;
  }

  /**
   * Reads the new poses of these elements. Returns false if any of them is not a lifted layer, or can no longer be one.
   */
  private updatePoses(root: LiftedLayer, elements: ReadonlySet<Element>): boolean {
    const layers = [...descendants(root)].filter(({ element }) => elements.has(element));
    return layers.length === elements.size && layers.every(updatePose);
  }

  private buildList(measured: MeasuredLayer): DisplayNode {
    const { list, capturable } = buildDisplayList(measured);
    this.previousKeys = new Set(
      (this.capturable.length > 0 ? this.capturable : capturable).map(({ raster }) => raster.key),
    );
    this.capturable = capturable;
    return list;
  }

  /**
   * Arranges as many of the wanted layers as fit in one screenshot. With `ahead`, hidden layers fill the spare room.
   */
  arrangeAtlas(keys: string[], ahead: boolean): Atlas {
    this.restore();
    const wanted = this.capturable.filter(({ raster, shown }) => shown && keys.includes(raster.key));
    if (wanted.length === 0) throw new Error("None of the wanted layers is in this frame.");
    // A hidden layer whose content has not changed is probably about to come in, so capture it in the same screenshot.
    const waiting = this.capturable.filter(
      ({ raster: { key }, shown }) => ahead && !shown && this.previousKeys.has(key) && !this.captured.has(key),
    );
    const atlas = layOutAtlas(
      packAtlas([...wanted, ...waiting], { width: innerWidth, height: innerHeight }),
      this.rules,
    );
    for (const { key } of atlas.cells) this.captured.add(key);
    return atlas;
  }

  /** Scrolls the stage, so that a layer larger than the viewport can be captured in parts. */
  pan(x: number, y: number): null {
    this.rules.textContent += `\n#stage { left: ${-x}px !important; top: ${-y}px !important }`;
    return null;
  }
}

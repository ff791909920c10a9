import type { DisplayNode } from "../../manifest/display-list.ts";
import type { Sheet } from "../../manifest/page-protocol.ts";
import type { RunningAnimation } from "./animations.ts";
import { type Capturable, collect } from "./collect.ts";
import { LIFTED } from "./content-key.ts";
import { showMedia } from "./pictures.ts";
import { layOutSheet, pack } from "./sheet.ts";
import { descendants, survey } from "./survey.ts";

/** Effects that read what lies beneath them, or that need depth. No list of flat layers can reproduce them. */
const NEEDS_BROWSER = /(mix-blend-mode|backdrop-filter|transform-style)\s*:\s*(?!normal|none|flat|\s)/;

/** Turns the stage, as it stands, into a display list and sheets of layer contents. */
export class LayerCapture {
  private readonly rules = document.head.appendChild(document.createElement("style"));
  private capturable: Capturable[] = [];
  private previousKeys = new Set<string>();
  private readonly captured = new Set<string>();

  constructor(private readonly stage: HTMLElement) {
    this.rules.dataset.own = "";
  }

  /** Forgets the last shot. */
  begin(): void {
    this.capturable = [];
    this.captured.clear();
  }

  /** Undoes what was set up for a screenshot. */
  restore(): void {
    if (this.rules.textContent) this.rules.textContent = "";
  }

  /** Readies the page for a plain screenshot. */
  async showWhole(): Promise<null> {
    await showMedia(this.stage.querySelectorAll("img[data-media]"));
    this.rules.textContent = "#stage { opacity: 1 !important }";
    return null;
  }

  async list(animations: RunningAnimation[]): Promise<DisplayNode | null> {
    const styled = this.stage.querySelectorAll('style, [style*="blend"], [style*="backdrop"], [style*="preserve-3d"]');
    const css = (element: Element): string =>
      (element.localName === "style" ? element.textContent : element.getAttribute("style")) ?? "";
    if ([...styled].some((element) => NEEDS_BROWSER.test(css(element)))) return this.showWhole();

    const root = survey(this.stage);
    const numbers = new Map(
      [...descendants(root)].map(({ element }, index): [Element, string] => [element, String(index)]),
    );
    for (const element of this.stage.querySelectorAll(`[${LIFTED}]`))
      if (!numbers.has(element)) element.removeAttribute(LIFTED);
    for (const [element, number] of numbers)
      if (element.getAttribute(LIFTED) !== number) element.setAttribute(LIFTED, number);
    await showMedia(this.stage.querySelectorAll(`img[data-media]:not([${LIFTED}])`));

    this.stage.classList.add("flat");
    try {
      const { list, capturable } = collect(root, animations);
      this.previousKeys = new Set(
        (this.capturable.length > 0 ? this.capturable : capturable).map(({ raster }) => raster.key),
      );
      this.capturable = capturable;
      return list;
    } finally {
      this.stage.classList.remove("flat");
    }
  }

  arrange(keys: string[], ahead: boolean): Sheet {
    this.restore();
    const wanted = this.capturable.filter(({ raster, shown }) => shown && keys.includes(raster.key));
    if (wanted.length === 0) throw new Error("None of the wanted layers is in this frame.");
    // A hidden layer whose content is steady is most likely waiting for its entrance.
    const waiting = this.capturable.filter(
      ({ raster: { key }, shown }) => ahead && !shown && this.previousKeys.has(key) && !this.captured.has(key),
    );
    const sheet = layOutSheet(pack([...wanted, ...waiting], { width: innerWidth, height: innerHeight }), this.rules);
    for (const { key } of sheet.cells) this.captured.add(key);
    return sheet;
  }

  pan(x: number, y: number): null {
    this.rules.textContent += `\n#stage { left: ${-x}px !important; top: ${-y}px !important }`;
    return null;
  }
}

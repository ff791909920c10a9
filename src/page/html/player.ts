import { type HtmlSceneContents, SceneFrame } from "./scene-frame.ts";

function countLoadedFonts(): number {
  return [...document.fonts].filter(({ status }) => status === "loaded").length;
}

/** Shows any frame of an HTML scene, by running it from its start up to there. */
export class HtmlScenePlayer {
  private sceneFrame: SceneFrame | undefined;

  constructor(
    private readonly holder: HTMLElement,
    private readonly contents: HtmlSceneContents,
    /** A hash of the scene and its props. */
    private readonly identity: string,
  ) {}

  async show(frame: number): Promise<void> {
    const fonts = countLoadedFonts();
    if (this.sceneFrame && this.sceneFrame.frame > frame) this.close();
    const sceneFrame = this.sceneFrame ?? this.open();
    if (sceneFrame.frame < 0) await sceneFrame.start();
    while (sceneFrame === this.sceneFrame && sceneFrame.frame < frame) await sceneFrame.advance();
    if (sceneFrame !== this.sceneFrame) return;
    // A font has loaded meanwhile, so start again. The scripts may have measured text in the fallback font, which would
    // not happen in a page that already had the font.
    if (countLoadedFonts() !== fonts) {
      this.close();
      return this.show(frame);
    }
    const state = `${this.identity} ${sceneFrame.state()}`;
    if (sceneFrame.element.dataset.state !== state) sceneFrame.element.dataset.state = state;
  }

  close(): void {
    this.sceneFrame?.close();
    this.sceneFrame = undefined;
  }

  private open(): SceneFrame {
    const element = this.holder.appendChild(document.createElement("iframe"));
    element.style.cssText = "display: block; width: 100%; height: 100%; border: 0";
    this.sceneFrame = new SceneFrame(element, this.contents);
    return this.sceneFrame;
  }
}

import { type HtmlSceneContents, SceneIframe } from "./scene-iframe.ts";

function countLoadedFonts(): number {
  return [...document.fonts].filter(({ status }) => status === "loaded").length;
}

/** Shows any frame of an HTML scene, by running it from its start up to there. */
export class HtmlScenePlayer {
  private iframe: SceneIframe | undefined;

  constructor(
    private readonly container: HTMLElement,
    private readonly contents: HtmlSceneContents,
    /** A hash of the scene and its props. */
    private readonly identity: string,
  ) {}

  async show(frame: number): Promise<void> {
    const fonts = countLoadedFonts();
    if (this.iframe && this.iframe.frame > frame) this.close();
    const iframe = this.iframe ?? this.open();
    if (iframe.frame < 0) await iframe.start();
    while (iframe === this.iframe && iframe.frame < frame) await iframe.advance(frame);
    if (iframe !== this.iframe) return;
    // A font has loaded meanwhile, so start again. The scripts may have measured text in the fallback font, which would
    // not happen in a page that already had the font.
    if (countLoadedFonts() !== fonts) {
      this.close();
      return this.show(frame);
    }
    const state = `${this.identity} ${iframe.state()}`;
    if (iframe.element.dataset.state !== state) iframe.element.dataset.state = state;
  }

  close(): void {
    this.iframe?.close();
    this.iframe = undefined;
  }

  private open(): SceneIframe {
    const element = this.container.appendChild(document.createElement("iframe"));
    element.style.cssText = "display: block; width: 100%; height: 100%; border: 0";
    this.iframe = new SceneIframe(element, this.contents);
    return this.iframe;
  }
}

import { type Contents, Guest } from "./guest.ts";

function loadedFonts(): number {
  return [...document.fonts].filter(({ status }) => status === "loaded").length;
}

/** Shows any frame of an HTML scene, by running it from its start up to there. */
export class Player {
  private guest: Guest | undefined;

  constructor(
    private readonly holder: HTMLElement,
    private readonly contents: Contents,
    /** Tells this scene and its props from any other. */
    private readonly identity: string,
  ) {}

  async show(frame: number): Promise<void> {
    const fonts = loadedFonts();
    if (this.guest && this.guest.frame > frame) this.close();
    const guest = this.guest ?? this.open();
    if (guest.frame < 0) await guest.start();
    while (guest === this.guest && guest.frame < frame) await guest.step();
    if (guest !== this.guest) return;
    // Its scripts may have measured text before the font came, which a page that has the font would not repeat.
    if (loadedFonts() !== fonts) {
      this.close();
      return this.show(frame);
    }
    const state = `${this.identity} ${guest.state()}`;
    if (guest.element.dataset.state !== state) guest.element.dataset.state = state;
  }

  close(): void {
    this.guest?.close();
    this.guest = undefined;
  }

  private open(): Guest {
    const element = this.holder.appendChild(document.createElement("iframe"));
    element.style.cssText = "display: block; width: 100%; height: 100%; border: 0";
    this.guest = new Guest(element, this.contents);
    return this.guest;
  }
}

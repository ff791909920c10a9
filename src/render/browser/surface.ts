import type { CDPSession } from "puppeteer-core";
import type { Size } from "../../media/pictures/placement.ts";

export const CSS_DPI = 96;

/** A page's viewport, and the pictures that can be had of it. */
export class Surface {
  size: Size = { width: 0, height: 0 };
  /** The part that is drawn. */
  private shown: Size = this.size;

  constructor(private readonly send: CDPSession["send"]) {}

  async resize({ width, height }: Size): Promise<void> {
    if (width === this.size.width && height === this.size.height) return;
    this.size = { width, height };
    await this.showOnly(this.size);
  }

  /**
   * A picture of the viewport, or of a region from its top left corner. Never of more: Chromium does not wait for the tiles
   * beyond the viewport, and now and then leaves some of them blank.
   */
  async screenshot({ width, height }: Size = this.size, format: "png" | "jpeg" = "png"): Promise<Buffer> {
    // Otherwise Chromium shrinks its surface for each screenshot, and then draws a whole frame again.
    if (width !== this.shown.width || height !== this.shown.height) await this.showOnly({ width, height });
    const { data } = await this.send("Page.captureScreenshot", {
      format,
      quality: format === "jpeg" ? 92 : undefined,
      optimizeForSpeed: true,
      clip: { x: 0, y: 0, width, height, scale: 1 },
      captureBeyondViewport: false,
    });
    return Buffer.from(data, "base64");
  }

  /** The viewport as a PNG, drawn afresh with this many pixels for each of its own. */
  async screenshotAtScale(scale: number): Promise<Buffer> {
    await this.send("Emulation.setDeviceMetricsOverride", { ...this.size, deviceScaleFactor: scale, mobile: false });
    const { data } = await this.send("Page.captureScreenshot", {
      optimizeForSpeed: true,
      captureBeyondViewport: false,
    });
    await this.showOnly(this.size);
    return Buffer.from(data, "base64");
  }

  /** The viewport as one page of PDF, with its text as text. */
  async pdf(): Promise<Buffer> {
    await this.send("Emulation.setEmulatedMedia", { media: "screen" });
    const { data } = await this.send("Page.printToPDF", {
      // A little over, since Chromium rounds the paper down and would then shrink the page to fit.
      paperWidth: (this.size.width + 2) / CSS_DPI,
      paperHeight: (this.size.height + 2) / CSS_DPI,
      marginTop: 0,
      marginRight: 0,
      marginBottom: 0,
      marginLeft: 0,
      printBackground: true,
      pageRanges: "1",
    });
    return Buffer.from(data, "base64");
  }

  /** Draws only the top left corner of the viewport. The layout stays as it is. */
  private async showOnly({ width, height }: Size): Promise<void> {
    this.shown = { width, height };
    const viewport = { x: 0, y: 0, width, height, scale: 1 };
    await this.send("Emulation.setDeviceMetricsOverride", {
      ...this.size,
      deviceScaleFactor: 1,
      mobile: false,
      viewport,
    });
  }
}

import type { CDPSession } from "puppeteer-core";
import type { Size } from "../../media/pictures/placement.ts";

export const CSS_DPI = 96;

/** A page's viewport, and the ways to capture it: as a screenshot, at a larger scale, or as PDF. */
export class Surface {
  size: Size = { width: 0, height: 0 };
  /** The top left part of the viewport that the browser draws at the moment. */
  private drawnSize: Size = this.size;

  constructor(private readonly send: CDPSession["send"]) {}

  async resize({ width, height }: Size): Promise<void> {
    if (width === this.size.width && height === this.size.height) return;
    this.size = { width, height };
    await this.limitDrawingTo(this.size);
  }

  /**
   * A screenshot of the viewport, or of its top left corner. The region must not be larger than the viewport: Chromium
   * does not wait for the tiles beyond it, and sometimes leaves them blank.
   */
  async screenshot({ width, height }: Size = this.size): Promise<Buffer> {
    // Keep the drawn size between screenshots. Otherwise Chromium shrinks its surface for each, and then redraws a
    // whole frame.
    if (width !== this.drawnSize.width || height !== this.drawnSize.height)
      await this.limitDrawingTo({ width, height });
    const { data } = await this.send("Page.captureScreenshot", {
      optimizeForSpeed: true,
      clip: { x: 0, y: 0, width, height, scale: 1 },
      captureBeyondViewport: false,
    });
    return Buffer.from(data, "base64");
  }

  /**
   * The viewport as a PNG that is `scale` times as large. The page is drawn again at that density, and not stretched.
   */
  async screenshotAtScale(scale: number): Promise<Buffer> {
    await this.send("Emulation.setDeviceMetricsOverride", { ...this.size, deviceScaleFactor: scale, mobile: false });
    const { data } = await this.send("Page.captureScreenshot", {
      optimizeForSpeed: true,
      captureBeyondViewport: false,
    });
    await this.limitDrawingTo(this.size);
    return Buffer.from(data, "base64");
  }

  /** The viewport as one page of PDF, with its text as text. */
  async pdf(): Promise<Buffer> {
    await this.send("Emulation.setEmulatedMedia", { media: "screen" });
    const { data } = await this.send("Page.printToPDF", {
      // The paper is slightly too large, because Chromium rounds its size down and would then shrink the page to fit.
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
  private async limitDrawingTo({ width, height }: Size): Promise<void> {
    this.drawnSize = { width, height };
    const viewport = { x: 0, y: 0, width, height, scale: 1 };
    await this.send("Emulation.setDeviceMetricsOverride", {
      ...this.size,
      deviceScaleFactor: 1,
      mobile: false,
      viewport,
    });
  }
}

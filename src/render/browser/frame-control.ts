import type { BrowserContext, CDPSession, Page, Protocol } from "puppeteer-core";
import { setting } from "../../platform/process/setting.ts";
import { browserSession } from "./browser-session.ts";

/** How long a call runs before the page is given a frame, and then the pause between frames. */
const TICK_MS = 8;
/** A screenshot can come back empty just after the viewport has changed size. */
const MAX_SCREENSHOT_TRIES = 20;

/**
 * Opens a tab that draws only when a `FrameControl` tells it to. Returns undefined where the browser cannot do that: only
 * the headless shell can, and it is relied on only under Linux.
 */
export async function openControlledTab(context: BrowserContext): Promise<Page | undefined> {
  const browser = context.browser();
  const shell = browser.process()?.spawnargs.includes("--headless") ?? false;
  if (!shell || process.platform !== "linux" || setting("SCENEWRIGHT_BEGIN_FRAME") === "0") return undefined;
  const session = await browserSession(browser);
  const request = { url: "about:blank", browserContextId: context.id, enableBeginFrameControl: true };
  await session.send("Target.createTarget", request);
  const target = await context.waitForTarget((candidate) => candidate.type() === "page");
  return (await target.page()) ?? undefined;
}

/**
 * Drives a page that draws only when told to, with `HeadlessExperimental.beginFrame`. A screenshot then costs exactly
 * one frame, and nothing is drawn between screenshots.
 */
export class FrameControl {
  /** The browser takes one frame at a time, so each waits for this. */
  private lastFrame: Promise<unknown> = Promise.resolve();

  constructor(private readonly send: CDPSession["send"]) {}

  /** Returns the picture as base64. */
  async screenshot(screenshot: Protocol.HeadlessExperimental.ScreenshotParams): Promise<string> {
    for (let tries = 0; tries < MAX_SCREENSHOT_TRIES; tries++) {
      const { screenshotData } = await this.beginFrame({ screenshot });
      if (screenshotData) return screenshotData;
    }
    throw new Error("The browser drew no frame.");
  }

  /** Keeps frames coming until `work` settles, since the page may be waiting for one, as `requestAnimationFrame` does. */
  async whileWaitingFor<T>(work: Promise<T>): Promise<T> {
    let waiting = true;
    const tick = (): void =>
      void this.beginFrame({ noDisplayUpdates: true }).then(
        () => {
          if (waiting) timer = setTimeout(tick, TICK_MS);
        },
        // The page is gone, which `work` reports.
        () => undefined,
      );
    let timer = setTimeout(tick, TICK_MS);
    try {
      return await work;
    } finally {
      waiting = false;
      clearTimeout(timer);
    }
  }

  private beginFrame(
    request: Protocol.HeadlessExperimental.BeginFrameRequest,
  ): Promise<Protocol.HeadlessExperimental.BeginFrameResponse> {
    const frame = this.lastFrame.then(() => this.send("HeadlessExperimental.beginFrame", request));
    this.lastFrame = frame.catch(() => undefined);
    return frame;
  }
}

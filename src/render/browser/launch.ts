import type { Browser } from "puppeteer-core";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import type { Task } from "../../platform/process/task.ts";
import { findBrowser } from "./find-browser.ts";

/** Scenes are laid out with the standard `zoom` property, which arrived in this version. */
const MIN_CHROMIUM_VERSION = 128;

const FLAGS = [
  // Software rendering gives the same pixels on every machine.
  "--disable-gpu-compositing",
  "--disable-gpu-rasterization",
  "--disable-accelerated-2d-canvas",
  "--use-gl=angle",
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--force-color-profile=srgb",
  "--font-render-hinting=none",
  "--disable-lcd-text",
  "--disable-partial-raster",
  "--disable-checker-imaging",
  "--blink-settings=minimumFontSize=0,minimumLogicalFontSize=0",
  "--lang=en-US",
  // No frame is drawn before all of it is rasterised.
  "--run-all-compositor-stages-before-draw",
  // This makes a screenshot wait for one new frame instead of three.
  "--enable-features=CDPScreenshotNewSurface",
  // No name or address resolves, whatever a scene tries.
  "--host-resolver-rules=MAP * ~NOTFOUND",
  "--no-proxy-server",
  "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
  "--disable-component-update",
  "--disable-quic",
  // Cap the page's heap at a gigabyte. The other two flags keep V8 from filling that with garbage in a long video.
  "--js-flags=--max-old-space-size=1024 --max-semi-space-size=4 --heap-growing-percent=30",
];

/** Chromium refuses to start as root with its sandbox on. */
export function sandboxIsOff(): boolean {
  return process.getuid?.() === 0 || process.env.SCENEWRIGHT_NO_SANDBOX === "1";
}

export async function launchBrowser(task: Task): Promise<Browser> {
  const [{ path, shell, env }, { default: puppeteer }] = await Promise.all([
    findBrowser(task),
    import("puppeteer-core"),
  ]);
  const profile = await scratchFolder();
  const browser = await puppeteer
    .launch({
      executablePath: path,
      headless: shell ? "shell" : true,
      // A pipe opens no port that others could reach, and the browser exits with this process, even if that is killed.
      pipe: true,
      args: sandboxIsOff() ? [...FLAGS, "--no-sandbox"] : FLAGS,
      env: { ...process.env, ...env, TZ: "UTC" },
      userDataDir: profile,
      defaultViewport: null,
      waitForInitialPage: false,
      networkEnabled: false,
      protocolTimeout: 0,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    })
    .catch(async (error) => {
      await removeScratch(profile);
      return explainLaunch(path, error);
    });
  browser.process()?.once("exit", () => void removeScratch(profile));

  const version = await browser.version();
  if (Number(/\/(\d+)/.exec(version)?.[1]) < MIN_CHROMIUM_VERSION) {
    await browser.close();
    fail(
      "browser-too-old",
      path,
      `this is ${version}, and ${MIN_CHROMIUM_VERSION} or later is needed.`,
      "Update it, or set SCENEWRIGHT_BROWSER to a newer one.",
    );
  }
  return browser;
}

function explainLaunch(path: string, error: unknown): never {
  const message = `the browser did not start: ${messageOf(error).slice(0, 400)}`;
  const other = "set SCENEWRIGHT_BROWSER to an installed Chrome, Chromium or Edge.";
  if (sandboxIsOff() || process.platform !== "linux")
    return fail("browser-failed", path, message, `Try again, or ${other}`);
  const sandbox =
    "Most often the system forbids its sandbox, as containers and Ubuntu 24.04 do. " +
    `SCENEWRIGHT_NO_SANDBOX=1 runs without it: do that only for scenes that you trust. Or ${other}`;
  return fail("browser-failed", path, message, sandbox);
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import which from "which";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { cacheFolder, userPath } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import { asTenant } from "../../platform/process/tenant.ts";
import { packagedChromium } from "./packaged-chromium.ts";

interface BrowserChoice {
  path: string;
  source: string;
  /** It is a headless shell, and not a full browser that must be told to run without a window. */
  shell: boolean;
  env?: Record<string, string>;
}

const SHELLS = ["chrome-headless-shell", "chromium-headless-shell", "headless_shell"];
const BROWSERS = ["google-chrome-stable", "google-chrome", "chromium", "chromium-browser", "microsoft-edge"];
const INSTALL_HINT = "Install Chrome, Chromium or Edge, or set SCENEWRIGHT_BROWSER to one.";

let cachedChoice: Promise<BrowserChoice> | undefined;

/** Finds a Chromium once for the process, and downloads one if there is none. A failed search is tried again. */
export function findBrowser(task: Task): Promise<BrowserChoice> {
  cachedChoice ??= asTenant(undefined, () => search(task)).catch((error) => {
    cachedChoice = undefined;
    throw error;
  });
  return cachedChoice;
}

async function search(task: Task): Promise<BrowserChoice> {
  const chosen = process.env.SCENEWRIGHT_BROWSER;
  if (chosen) {
    const path = (await which(chosen, { nothrow: true })) ?? userPath(chosen);
    if (!existsSync(path))
      fail(
        "browser-missing",
        "SCENEWRIGHT_BROWSER",
        `there is no file at ${path}.`,
        "Correct the variable, or unset it.",
      );
    return { path, source: "SCENEWRIGHT_BROWSER", shell: /headless/i.test(path) };
  }
  const shell = await firstOnPath(SHELLS);
  if (shell) return { path: shell, source: "PATH", shell: true };
  const packaged = await packagedChromium(task);
  if (packaged) return { ...packaged, source: "@sparticuz/chromium", shell: true };
  const installed = (await firstOnPath(BROWSERS)) ?? installedLocations().find((path) => existsSync(path));
  if (installed) return { path: installed, source: "installed", shell: false };
  return { path: await downloadShell(task), source: "download", shell: true };
}

async function firstOnPath(names: string[]): Promise<string | undefined> {
  const paths = await Promise.all(names.map((name) => which(name, { nothrow: true })));
  return paths.find((path) => path !== null);
}

function installedLocations(): string[] {
  if (process.platform === "darwin") {
    const apps = ["Google Chrome", "Chromium", "Microsoft Edge"];
    return ["/Applications", userPath("~/Applications")].flatMap((root) =>
      apps.map((app) => `${root}/${app}.app/Contents/MacOS/${app}`),
    );
  }
  const roots = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap((name) => process.env[name] ?? []);
  const programs = [
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
  ];
  return programs.flatMap((program) => roots.map((root) => join(root, program)));
}

/** Downloads the headless shell that this Puppeteer was released against, unless the cache has it. */
async function downloadShell(task: Task): Promise<string> {
  const { Browser, install } = await import("@puppeteer/browsers");
  const { PUPPETEER_REVISIONS } = await import("puppeteer-core/internal/revisions.js");
  try {
    const { executablePath } = await install({
      browser: Browser.CHROMEHEADLESSSHELL,
      buildId: PUPPETEER_REVISIONS["chrome-headless-shell"],
      cacheDir: cacheFolder("browser"),
      downloadProgressCallback: (done, total) =>
        task.progress({ fraction: 0, message: `Downloading the browser: ${Math.round((100 * done) / total)}%` }),
    });
    return executablePath;
  } catch (error) {
    return fail(
      "browser-missing",
      "",
      `no browser is installed, and downloading one failed: ${messageOf(error)}`,
      INSTALL_HINT,
    );
  }
}

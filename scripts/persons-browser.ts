import puppeteer, { type Browser } from "puppeteer-core";
import { findBrowser } from "../src/render/browser/find-browser.ts";
import { sandboxIsOff } from "../src/render/browser/launch.ts";

/** A browser as a person has it, except that it reaches loopback alone. */
export async function personsBrowser(): Promise<Browser> {
  const { path, shell, env } = await findBrowser({ signal: new AbortController().signal, progress: () => undefined });
  return puppeteer.launch({
    executablePath: path,
    headless: shell ? "shell" : true,
    pipe: true,
    env: { ...process.env, ...env },
    defaultViewport: { width: 1440, height: 900 },
    args: [
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
      "--no-proxy-server",
      "--disable-gpu",
      "--site-per-process",
      "--force-color-profile=srgb",
      ...(sandboxIsOff() ? ["--no-sandbox"] : []),
    ],
  });
}

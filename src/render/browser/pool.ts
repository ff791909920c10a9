import { Socket } from "node:net";
import type { Browser } from "puppeteer-core";
import { rethrow } from "../../core/errors/problem.ts";
import type { SceneScript } from "../../core/protocol/scene-script.ts";
import { isServer, onShutdown } from "../../platform/process/shutdown.ts";
import type { Task } from "../../platform/process/task.ts";
import { asTenant, currentTenant } from "../../platform/process/tenant.ts";
import { BadReplyError } from "./bad-reply.ts";
import { launchBrowser } from "./launch.ts";
import { ScenePage } from "./scene-page.ts";
import { watchMemory } from "./watchdog.ts";

// The process has one browser, which stays open between calls. An idle browser does not keep the process alive.

const IDLE_SECONDS = 120;
const MAX_IDLE_PAGES = 4;
const SPARE_PAGE_DELAY_MS = 200;
/** A page's memory grows slowly, so it is replaced after this many uses. */
const MAX_PAGE_USES = 200;

interface PooledPage {
  page: ScenePage;
  /**
   * The hashes of the custom scenes that have run in it, or empty. A page that ran some is only reused for the same
   * ones.
   */
  customCode: string;
  /**
   * The tenants whose content it has shown. Custom code could read what is left of that, so it never gets another's
   * page.
   */
  tenantIds: Set<string | undefined>;
  useCount: number;
}

let currentBrowser: Promise<Browser> | undefined;
let idlePages: PooledPage[] = [];
/** Pages that were opened in advance, and that nobody has taken yet. */
let sparePages: Promise<ScenePage | undefined>[] = [];
let activeUsers = 0;
let idleTimer: NodeJS.Timeout | undefined;

function idleSeconds(): number {
  const given = Number(process.env.SCENEWRIGHT_IDLE_SECONDS || Number.NaN);
  return given >= 0 ? Math.min(given, 86_400) : IDLE_SECONDS;
}

function getBrowser(task: Task): Promise<Browser> {
  if (currentBrowser) return currentBrowser;
  const launching = asTenant(undefined, () => launchBrowser(task));
  const forget = (): void => {
    if (currentBrowser === launching) currentBrowser = undefined;
  };
  launching.then((launched) => launched.once("disconnected", forget), forget);
  currentBrowser = launching;
  return launching;
}

/** Sets whether the browser's process and pipes keep Node's event loop alive. */
function holdProcess(launched: Browser, hold: boolean): void {
  const child = launched.process();
  for (const handle of [child, ...(child?.stdio.filter((stream) => stream instanceof Socket) ?? [])]) {
    if (hold) handle?.ref();
    else handle?.unref();
  }
}

/** Runs `work` with the shared browser, which is launched if need be, and closed after a time without use. */
export async function withBrowser<T>(task: Task, work: (browser: Browser) => Promise<T>): Promise<T> {
  task.signal.throwIfAborted();
  clearTimeout(idleTimer);
  activeUsers++;
  let launched: Browser | undefined;
  try {
    launched = await getBrowser(task);
    holdProcess(launched, true);
    return await work(launched);
  } finally {
    // A browser that is being closed keeps the process alive until it is gone.
    if (--activeUsers === 0 && launched && currentBrowser) {
      holdProcess(launched, false);
      if (isServer()) setTimeout(openSparePage, SPARE_PAGE_DELAY_MS).unref();
      idleTimer = setTimeout(() => void closeBrowser(), idleSeconds() * 1000).unref();
    }
  }
}

/** Runs `work` with a page that has these scripts installed. If `work` fails, the page is closed and not reused. */
export function withPage<T>(scripts: SceneScript[], task: Task, work: (page: ScenePage) => Promise<T>): Promise<T> {
  const customCode = [...new Set(scripts.filter(({ trusted }) => !trusted).map(({ code }) => code))].sort().join();
  return withBrowser(task, async (launched) => {
    idlePages = idlePages.filter(({ page }) => page.usable);
    const tenant = currentTenant();
    const candidates = customCode
      ? idlePages.filter(({ tenantIds }) => tenantIds.size === 1 && tenantIds.has(tenant?.id))
      : idlePages;
    const pooled =
      candidates.findLast((entry) => entry.customCode === customCode) ??
      candidates.findLast((entry) => entry.customCode === "");
    idlePages = idlePages.filter((entry) => entry !== pooled);
    const page = pooled?.page ?? (await newPage(launched));
    page.tenant = tenant;
    const abort = (): void => page.abort(task.signal.reason);
    task.signal.addEventListener("abort", abort);
    const unwatch = customCode
      ? watchMemory(launched, () => page.surface.size.width * page.surface.size.height)
      : undefined;
    try {
      task.signal.throwIfAborted();
      for (const script of scripts) await page.install(script);
      const result = await work(page);
      const useCount = (pooled?.useCount ?? 0) + 1;
      if (useCount < MAX_PAGE_USES)
        idlePages.push({ page, customCode, useCount, tenantIds: new Set(pooled?.tenantIds).add(tenant?.id) });
      else retire(page);
      for (const extra of idlePages.splice(0, idlePages.length - MAX_IDLE_PAGES)) retire(extra.page);
      return result;
    } catch (error) {
      page.abort(error);
      if (error instanceof BadReplyError) rethrow(error, (problem) => ({ ...problem, path: page.place }));
      throw error;
    } finally {
      unwatch?.();
      task.signal.removeEventListener("abort", abort);
    }
  });
}

async function newPage(launched: Browser): Promise<ScenePage> {
  const spare = await sparePages.shift();
  return spare?.usable ? spare : ScenePage.open(launched);
}

/**
 * Starts the browser and opens this many pages, unless it is running. Errors are ignored, since the first real use
 * meets them again.
 */
export function warmUp(pages: number, task: Task): void {
  if (currentBrowser) return;
  sparePages = Array.from({ length: pages }, () => withBrowser(task, ScenePage.open).catch(() => undefined));
}

/**
 * Opens a clean page in advance, if all the idle ones have run custom code. An edited scene needs a clean page, and
 * opening one takes longer than rendering a still.
 */
function openSparePage(): void {
  const allRanCustomCode =
    idlePages.length > 0 && sparePages.length === 0 && idlePages.every(({ customCode }) => customCode !== "");
  if (!currentBrowser || !allRanCustomCode || activeUsers > 0) return;
  sparePages = [currentBrowser.then(ScenePage.open).catch(() => undefined)];
}

function retire(page: ScenePage): void {
  page.abort(new Error("The page was retired."));
}

async function closeBrowser(): Promise<void> {
  const closing = currentBrowser;
  currentBrowser = undefined;
  idlePages = [];
  sparePages = [];
  clearTimeout(idleTimer);
  const launched = await closing?.catch(() => undefined);
  if (!launched) return;
  holdProcess(launched, true);
  await launched.close().catch(() => undefined);
}

onShutdown(closeBrowser);

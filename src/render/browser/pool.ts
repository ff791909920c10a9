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

// One browser for the process, kept warm between calls. While idle it does not keep the process alive.

const IDLE_SECONDS = 120;
const MAX_IDLE_PAGES = 4;
const SPARE_PAGE_DELAY_MS = 200;
/** Pages grow slowly with use, so each is replaced after this many loans. */
const MAX_PAGE_USES = 200;

interface PooledPage {
  page: ScenePage;
  /** The custom code that has run in it. Such a page serves only that same code again. */
  taint: string;
  /** The workspaces whose content it has held. Custom code could read what is left of that. */
  users: Set<string | undefined>;
  loans: number;
}

let running: Promise<Browser> | undefined;
let idle: PooledPage[] = [];
/** Pages that were opened ahead of need, and that nobody has claimed. */
let opening: Promise<ScenePage | undefined>[] = [];
let borrowers = 0;
let idleTimer: NodeJS.Timeout | undefined;

function idleSeconds(): number {
  const given = Number(process.env.SCENEWRIGHT_IDLE_SECONDS || Number.NaN);
  return given >= 0 ? Math.min(given, 86_400) : IDLE_SECONDS;
}

function browser(task: Task): Promise<Browser> {
  if (running) return running;
  const launching = asTenant(undefined, () => launchBrowser(task));
  const forget = (): void => {
    if (running === launching) running = undefined;
  };
  launching.then((launched) => launched.once("disconnected", forget), forget);
  running = launching;
  return launching;
}

function holdProcess(launched: Browser, hold: boolean): void {
  const child = launched.process();
  for (const handle of [child, ...(child?.stdio.filter((stream) => stream instanceof Socket) ?? [])]) {
    if (hold) handle?.ref();
    else handle?.unref();
  }
}

export async function withBrowser<T>(task: Task, work: (browser: Browser) => Promise<T>): Promise<T> {
  task.signal.throwIfAborted();
  clearTimeout(idleTimer);
  borrowers++;
  let launched: Browser | undefined;
  try {
    launched = await browser(task);
    holdProcess(launched, true);
    return await work(launched);
  } finally {
    // A browser that is being closed keeps the process alive until it is gone.
    if (--borrowers === 0 && launched && running) {
      holdProcess(launched, false);
      if (isServer()) setTimeout(openSparePage, SPARE_PAGE_DELAY_MS).unref();
      idleTimer = setTimeout(() => void closeBrowser(), idleSeconds() * 1000).unref();
    }
  }
}

/** Lends a page that has these scripts installed. A page on which work failed is not used again. */
export function withPage<T>(scripts: SceneScript[], task: Task, work: (page: ScenePage) => Promise<T>): Promise<T> {
  const taint = [...new Set(scripts.filter(({ trusted }) => !trusted).map(({ code }) => code))].sort().join();
  return withBrowser(task, async (launched) => {
    idle = idle.filter(({ page }) => page.usable);
    const tenant = currentTenant();
    const usable = taint ? idle.filter(({ users }) => users.size === 1 && users.has(tenant?.id)) : idle;
    const pooled = usable.findLast((entry) => entry.taint === taint) ?? usable.findLast((entry) => entry.taint === "");
    idle = idle.filter((entry) => entry !== pooled);
    const page = pooled?.page ?? (await newPage(launched));
    page.workspace = tenant;
    const abort = (): void => page.abort(task.signal.reason);
    task.signal.addEventListener("abort", abort);
    const unwatch = taint ? watchMemory(launched, () => page.surface.size.width * page.surface.size.height) : undefined;
    try {
      task.signal.throwIfAborted();
      for (const script of scripts) await page.install(script);
      const result = await work(page);
      const loans = (pooled?.loans ?? 0) + 1;
      if (loans < MAX_PAGE_USES) idle.push({ page, taint, loans, users: new Set(pooled?.users).add(tenant?.id) });
      else retire(page);
      for (const extra of idle.splice(0, idle.length - MAX_IDLE_PAGES)) retire(extra.page);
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
  const early = await opening.shift();
  return early?.usable ? early : ScenePage.open(launched);
}

/** Starts the browser and this many pages, unless it runs already. What fails here fails again for whoever needs it. */
export function warmUp(pages: number, task: Task): void {
  if (running) return;
  opening = Array.from({ length: pages }, () => withBrowser(task, ScenePage.open).catch(() => undefined));
}

/** Edited code needs a page in which no other has run, and opening one takes longer than a still does. */
function openSparePage(): void {
  const spent = idle.length > 0 && opening.length === 0 && idle.every(({ taint }) => taint !== "");
  if (!running || !spent || borrowers > 0) return;
  opening = [running.then(ScenePage.open).catch(() => undefined)];
}

function retire(page: ScenePage): void {
  page.abort(new Error("The page was retired."));
}

async function closeBrowser(): Promise<void> {
  const closing = running;
  running = undefined;
  [idle, opening] = [[], []];
  clearTimeout(idleTimer);
  const launched = await closing?.catch(() => undefined);
  if (!launched) return;
  holdProcess(launched, true);
  await launched.close().catch(() => undefined);
}

onShutdown(closeBrowser);

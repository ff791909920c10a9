import type { Browser, CDPSession } from "puppeteer-core";
import { PAGE_GLOBAL, type PageProblem } from "../../core/protocol/page-api.ts";

/** A page that cannot answer a ping for this long is in an endless loop. Waiting on `delayRender` does not count. */
const STUCK_SECONDS = 20;
/** The flag that caps a page's heap does not count buffers and canvases, so the whole process is watched too. */
const MAX_PAGE_BYTES = 2e9;
const BYTES_PER_PIXEL = 100;
/** On Windows each measurement starts a PowerShell, so it is taken less often. */
const MEMORY_POLL_MS = process.platform === "win32" ? 4000 : 400;

type PageFault = Omit<PageProblem, "path">;

const STUCK: PageFault = {
  code: "scene-stuck",
  message: `the scene ran for ${STUCK_SECONDS} s without a pause, and was stopped.`,
  hint: "Look for a loop whose condition never ends.",
};
const OUT_OF_MEMORY: PageFault = {
  code: "scene-memory",
  message: "the scene used too much memory, and was stopped.",
  hint: "Look for an array that keeps growing.",
};

/** Calls `stop` if the page stops answering. Returns a function that ends the watch. */
export function watchForLoops(session: CDPSession, stop: (fault: PageFault) => void): () => void {
  let silentSeconds = 0;
  const timer = setInterval(async () => {
    if (++silentSeconds === 1) {
      const answered = await session.send("Runtime.evaluate", { expression: "0" }).catch(() => undefined);
      if (answered) silentSeconds = 0;
    }
    // If the debugger is on, pausing reports the line at which the scene is stuck. If not, it is stopped without a
    // line.
    if (silentSeconds === STUCK_SECONDS) session.send("Debugger.pause").catch(() => undefined);
    if (silentSeconds === STUCK_SECONDS + 3) stop(STUCK);
  }, 1000);
  return () => clearInterval(timer);
}

/** Turns the debugger on, which can tell where a scene is when it is stuck or about to run out of memory. */
export async function traceFaults(session: CDPSession, stop: (fault: PageFault) => void): Promise<void> {
  const scriptUrls = new Map<string, string>();
  session.on("Debugger.scriptParsed", ({ scriptId, url }) => url && scriptUrls.set(scriptId, url));
  session.once("Debugger.paused", async ({ reason, callFrames }) => {
    const stack = callFrames.map(
      ({ location: { scriptId, lineNumber, columnNumber = 0 } }) =>
        `${scriptUrls.get(scriptId)}:${lineNumber + 1}:${columnNumber + 1}`,
    );
    const request = { callFrameId: callFrames[0]?.callFrameId ?? "", expression: `${PAGE_GLOBAL}.frame()` };
    const answer = await session.send("Debugger.evaluateOnCallFrame", request).catch(() => undefined);
    const frame: unknown = answer?.result.value;
    const fault = reason === "OOM" ? OUT_OF_MEMORY : STUCK;
    stop({ ...fault, stack: stack.join("\n"), frame: typeof frame === "number" ? frame : undefined });
  });
  await session.send("Debugger.enable");
}

const browserSessions = new WeakMap<Browser, Promise<CDPSession>>();

/**
 * Kills any page process that uses too much memory. Its page then reports a crash. Returns a function that ends the
 * watch.
 */
export function watchMemory(browser: Browser, pixels: () => number): () => void {
  const check = async (): Promise<void> => {
    const session = browserSessions.get(browser) ?? browser.target().createCDPSession();
    browserSessions.set(browser, session);
    const [{ processInfo }, { default: usageOf }] = await Promise.all([
      (await session).send("SystemInfo.getProcessInfo"),
      import("pidusage"),
    ]);
    for (const { id } of processInfo.filter(({ type }) => type === "renderer")) {
      if ((await usageOf(id)).memory > MAX_PAGE_BYTES + BYTES_PER_PIXEL * pixels()) process.kill(id, "SIGKILL");
    }
  };
  // Errors are ignored, because a process may end between being listed and being measured.
  let checking = false;
  const timer = setInterval(async () => {
    if (checking) return;
    checking = true;
    await check().catch(() => undefined);
    checking = false;
  }, MEMORY_POLL_MS);
  return () => clearInterval(timer);
}

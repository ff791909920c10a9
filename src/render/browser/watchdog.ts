import type { Browser, CDPSession } from "puppeteer-core";
import { PAGE_GLOBAL, type PageProblem } from "../../manifest/page-protocol.ts";

/** A page that cannot answer a ping for this long is in an endless loop. Waiting on `delayRender` does not count. */
const STUCK_SECONDS = 20;
/** The flag that caps a page's heap does not count buffers and canvases, so the whole process is watched too. */
const MOST_BYTES = 2e9;
const BYTES_A_PIXEL = 100;
const MEMORY_MILLISECONDS = 400;

type Fault = Omit<PageProblem, "path">;

/** Calls `stop` if the page stops answering. Returns a function that ends the watch. */
export function watchForLoops(session: CDPSession, stop: (fault: Fault) => void): () => void {
  let silent = 0;
  const timer = setInterval(async () => {
    if (++silent === 1) {
      const answered = await session.send("Runtime.evaluate", { expression: "0" }).catch(() => undefined);
      if (answered) silent = 0;
    } else if (silent === STUCK_SECONDS) {
      const message = `the scene ran for ${STUCK_SECONDS} s without a pause, and was stopped.`;
      stop({
        code: "scene-stuck",
        message,
        hint: "Look for a loop whose condition never ends.",
        ...(await whereItIs(session)),
      });
    }
  }, 1000);
  return () => clearInterval(timer);
}

/** Pausing works only where the debugger was on beforehand, which it is for custom code. */
function whereItIs(session: CDPSession): Promise<Pick<Fault, "stack" | "frame">> {
  return new Promise((resolve) => {
    setTimeout(() => resolve({}), 3000).unref();
    session.once("Debugger.paused", async ({ callFrames }) => {
      const callFrameId = callFrames[0]?.callFrameId ?? "";
      const expression = `[new Error().stack, ${PAGE_GLOBAL}.frame()]`;
      const seen = await session
        .send("Debugger.evaluateOnCallFrame", { callFrameId, expression, returnByValue: true })
        .catch(() => undefined);
      const [stack, frame] = seen?.result.value ?? [];
      resolve({ stack, frame });
    });
    session.send("Debugger.setSkipAllPauses", { skip: false }).catch(() => undefined);
    session.send("Debugger.pause").catch(() => undefined);
  });
}

const browserSessions = new WeakMap<Browser, Promise<CDPSession>>();

/** Kills any page process of this browser that outgrows its share. Its page then reports the crash. */
export function watchMemory(browser: Browser, pixels: () => number): () => void {
  const check = async (): Promise<void> => {
    const session = browserSessions.get(browser) ?? browser.target().createCDPSession();
    browserSessions.set(browser, session);
    const [{ processInfo }, { default: usageOf }] = await Promise.all([
      (await session).send("SystemInfo.getProcessInfo"),
      import("pidusage"),
    ]);
    for (const { id } of processInfo.filter(({ type }) => type === "renderer")) {
      if ((await usageOf(id)).memory > MOST_BYTES + BYTES_A_PIXEL * pixels()) process.kill(id, "SIGKILL");
    }
  };
  // A process may end between the listing and the look.
  const timer = setInterval(() => check().catch(() => undefined), MEMORY_MILLISECONDS);
  return () => clearInterval(timer);
}

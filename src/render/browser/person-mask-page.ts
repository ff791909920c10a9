import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import pLimit from "p-limit";
import type { Browser, CDPSession, Protocol } from "puppeteer-core";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { PAGE_ORIGIN } from "../../core/protocol/page-api.ts";
import { MASK_SIDE } from "../../media/pictures/person-mask.ts";
import type { Task } from "../../platform/process/task.ts";
import { withBrowser } from "./pool.ts";

// MediaPipe's segmentation model runs in a page of its own, which can load only its package's files. No scene runs
// there.

const PACKAGE = "@mediapipe/selfie_segmentation";
const MIME_TYPES: Record<string, string> = { js: "text/javascript", wasm: "application/wasm" };
const TIMEOUT_SECONDS = 120;

const DOCUMENT = `<!doctype html><script src="/selfie_segmentation.js"></script><script>
const model = new SelfieSegmentation({ locateFile: (name) => "/" + name });
model.setOptions({ modelSelection: 0 });
const [input, output] = [0, 1].map(() =>
  Object.assign(document.createElement("canvas"), { width: ${MASK_SIDE}, height: ${MASK_SIDE} }).getContext("2d"));
model.onResults(({ segmentationMask }) => {
  output.globalCompositeOperation = "copy";
  output.drawImage(segmentationMask, 0, 0);
});
async function findPerson(base64) {
  const pixels = Uint8ClampedArray.from(atob(base64), (letter) => letter.charCodeAt(0));
  input.putImageData(new ImageData(pixels, ${MASK_SIDE}), 0, 0);
  await model.send({ image: input.canvas });
  const { data } = output.getImageData(0, 0, ${MASK_SIDE}, ${MASK_SIDE});
  let mask = "";
  for (let at = 3; at < data.length; at += 4) mask += String.fromCharCode(data[at]);
  return btoa(mask);
}
</script>`;

const pages = new WeakMap<Browser, Promise<CDPSession>>();
/** The model takes one picture at a time. */
const oneAtATime = pLimit(1);

function modelFolder(): string {
  try {
    return dirname(createRequire(import.meta.url).resolve(`${PACKAGE}/package.json`));
  } catch {
    const hint = `Run \`npm install ${PACKAGE}\` beside Scenewright, or film against a green screen.`;
    return fail("model-missing", "cutout", `cutting out a person needs the optional package ${PACKAGE}.`, hint);
  }
}

async function openModel(browser: Browser, folder: string): Promise<CDPSession> {
  const tab = await (await browser.createBrowserContext()).newPage();
  const session = await tab.createCDPSession();
  const answer = async ({ requestId, request }: Protocol.Fetch.RequestPausedEvent): Promise<unknown> => {
    const { origin, pathname } = new URL(request.url);
    const [name, extension = ""] = /^\/selfie_\w+\.(\w+)$/.exec(pathname) ?? [];
    if (origin !== PAGE_ORIGIN || (!name && pathname !== "/"))
      return session.send("Fetch.failRequest", { requestId, errorReason: "BlockedByClient" });
    const body = name ? await readFile(join(folder, name)) : Buffer.from(DOCUMENT);
    const value = name ? (MIME_TYPES[extension] ?? "application/octet-stream") : "text/html";
    return session.send("Fetch.fulfillRequest", {
      requestId,
      responseCode: 200,
      responseHeaders: [{ name: "Content-Type", value }],
      body: body.toString("base64"),
    });
  };
  session.on("Fetch.requestPaused", (event) => void answer(event).catch(() => tab.close().catch(() => undefined)));
  tab.on("error", () => void tab.close().catch(() => undefined));
  await session.send("Fetch.enable");
  await tab.goto(PAGE_ORIGIN);
  return session;
}

/** The mask is one byte a pixel, in base64. */
export function parseMask(sent: unknown): Buffer {
  const bytes = MASK_SIDE ** 2;
  const mask = typeof sent === "string" && sent.length < 2 * bytes ? Buffer.from(sent, "base64") : undefined;
  if (mask?.length !== bytes) throw new Error(`its mask is not ${MASK_SIDE}×${MASK_SIDE} bytes.`);
  return mask;
}

/** Takes a square RGBA picture, and returns one byte a pixel: how sure the model is that it shows a person. */
export function findPersonMask(rgba: Buffer, task: Task): Promise<Buffer> {
  const folder = modelFolder();
  return withBrowser(task, (browser) =>
    oneAtATime(async () => {
      const page = pages.get(browser) ?? openModel(browser, folder);
      pages.set(browser, page);
      try {
        const { result, exceptionDetails } = await (await page).send(
          "Runtime.evaluate",
          { expression: `findPerson("${rgba.toString("base64")}")`, awaitPromise: true },
          { timeout: TIMEOUT_SECONDS * 1000 },
        );
        if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
        return parseMask(result.value);
      } catch (error) {
        pages.delete(browser);
        const hint = "Try again: finished masks are kept. It needs a browser with WebGL.";
        return fail("browser-failed", "cutout", `the model that finds people failed: ${messageOf(error)}`, hint);
      }
    }),
  );
}

import { readFile } from "node:fs/promises";
import type { Browser, BrowserContext, CDPSession, Protocol } from "puppeteer-core";
import type { ErrorCode } from "../../core/errors/codes.ts";
import { ScenewrightError } from "../../core/errors/problem.ts";
import {
  PAGE_GLOBAL,
  PAGE_ORIGIN,
  type PageApi,
  type PageProblem,
  type PageRequest,
  type PageResult,
} from "../../core/protocol/page-api.ts";
import { registrationScript, type SceneScript } from "../../core/protocol/scene-script.ts";
import type { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import { asTenant, type Tenant } from "../../platform/process/tenant.ts";
import { builtPath } from "../scenes/catalog.ts";
import { locateInStack } from "../scenes/source-location.ts";
import { MAX_MESSAGE_LENGTH, MAX_REPLY_LENGTH, parseReply } from "./parse-reply.ts";
import { CONTENT_SECURITY_POLICY, servePageRequest } from "./serve.ts";
import { Surface } from "./surface.ts";
import { traceFaults, watchForLoops } from "./watchdog.ts";

let runtimeSource: Promise<string> | undefined;

/** A browser tab with the runtime in it. One caller uses it at a time. */
export class ScenePage {
  /** Decodes the assets that the page may load at the moment. */
  pictures: PictureDecoder | undefined;
  /** The tenant that it is working for. The browser's events arrive outside any tenant's async context. */
  tenant: Tenant | undefined;
  /** Where the scene is in the manifest, for errors that the page cannot locate itself, such as a crash. */
  place = "";
  readonly surface = new Surface((method, values) => this.guard(this.session.send(method, values)));
  private readonly scripts = new Map<string, SceneScript>();
  private readonly pending = new Set<(reason: unknown) => void>();
  private failure: unknown;
  private readonly stop = (fault: Omit<PageProblem, "path">): void =>
    this.abort(this.locatedError([{ ...fault, path: "" }]));

  private constructor(
    private readonly context: BrowserContext,
    private readonly session: CDPSession,
  ) {}

  static async open(browser: Browser): Promise<ScenePage> {
    runtimeSource ??= readFile(builtPath("page.js"), "utf8");
    // A separate context gives the page its own process and storage, and in a full browser its own window.
    const context = await browser.createBrowserContext({ downloadBehavior: { policy: "deny" } });
    const tab = await context.newPage();
    const session = await tab.createCDPSession();
    const page = new ScenePage(context, session);
    const onCrash = (): void =>
      page.abort(
        errorOf(
          "browser-died",
          page.place,
          "the browser's page crashed, or was stopped for using too much memory.",
          "Try again: finished segments are kept. If it repeats, look for an array or a canvas that keeps growing.",
        ),
      );
    tab.on("error", onCrash).on("close", onCrash);
    browser.on("disconnected", onCrash);
    tab.once("close", () => browser.off("disconnected", onCrash));
    session.on("Fetch.requestPaused", (event) => void asTenant(page.tenant, () => page.answerRequest(event)));
    await Promise.all([
      session.send("Fetch.enable"),
      session.send("Emulation.setDefaultBackgroundColorOverride", { color: { r: 0, g: 0, b: 0, a: 0 } }),
    ]);
    await tab.goto(PAGE_ORIGIN);
    await page.evaluate(await runtimeSource);
    return page;
  }

  get usable(): boolean {
    return this.failure === undefined;
  }

  /** Rejects every pending call with `reason`, and closes the page. */
  abort(reason: unknown): void {
    if (this.failure !== undefined) return;
    this.failure = reason;
    for (const reject of this.pending) reject(reason);
    this.context.close().catch(() => undefined);
  }

  async install(script: SceneScript): Promise<void> {
    if (this.scripts.has(script.code)) return;
    if (!script.trusted && [...this.scripts.values()].every(({ trusted }) => trusted))
      await this.guard(traceFaults(this.session, this.stop));
    await this.evaluate(registrationScript(script));
    this.scripts.set(script.code, script);
  }

  /** Calls a method of the runtime in the page. The reply is parsed and bounded, since scene code can forge it. */
  async call<Method extends keyof PageApi>(method: Method, request: PageRequest<Method>): Promise<PageResult<Method>> {
    const call = `${PAGE_GLOBAL}.call("${method}", JSON.parse(${JSON.stringify(JSON.stringify(request))}))`;
    // A reply that is too long stays in the page, and only its length is sent.
    const sent = await this.evaluate(
      `(async () => {
        const text = await ${call};
        return typeof text === "string" && text.length > ${MAX_REPLY_LENGTH} ? text.length : text;
      })()`,
    );
    const reply = parseReply(method, request, sent, this.surface.size);
    if ("result" in reply) return reply.result;
    throw this.locatedError(reply.problems);
  }

  private locatedError(problems: PageProblem[]): ScenewrightError {
    return new ScenewrightError(
      problems.map(({ stack = "", ...problem }) => ({
        ...problem,
        path: problem.path || this.place,
        source: locateInStack(stack, this.scripts),
      })),
    );
  }

  private async evaluate(expression: string): Promise<unknown> {
    const { result, exceptionDetails } = await this.guard(
      this.session.send("Runtime.evaluate", { expression, awaitPromise: true }),
    );
    if (!exceptionDetails) return result.value;
    throw errorOf(
      "scene-error",
      this.place,
      (exceptionDetails.exception?.description ?? exceptionDetails.text).slice(0, MAX_MESSAGE_LENGTH),
      "Mend the scene's code.",
    );
  }

  /** Settles as `work` does, unless the page dies, hangs or is aborted first. */
  private guard<T>(work: Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const unwatch = watchForLoops(this.session, this.stop);
      const finish = (): void => {
        unwatch();
        this.pending.delete(stop);
      };
      const stop = (reason: unknown): void => {
        finish();
        reject(reason);
      };
      this.pending.add(stop);
      // A protocol error arrives just before the event that explains it, such as a crash. So wait briefly for that.
      work.then(
        (value) => {
          finish();
          resolve(value);
        },
        (error) => setTimeout(() => stop(this.failure ?? error), 100),
      );
      if (this.failure !== undefined) stop(this.failure);
    });
  }

  private async answerRequest({ requestId, request, resourceType }: Protocol.Fetch.RequestPausedEvent): Promise<void> {
    // Once a scene is installed, a request for a document can only be the scene trying to navigate away.
    const navigating = resourceType === "Document" && this.scripts.size > 0;
    const resource = navigating
      ? undefined
      : await servePageRequest(request.url, this.pictures, this.scripts, this.place).catch((error) =>
          this.abort(error),
        );
    const sent = resource
      ? this.session.send("Fetch.fulfillRequest", {
          requestId,
          responseCode: 200,
          responseHeaders: [
            { name: "Content-Type", value: resource.type },
            { name: "Content-Security-Policy", value: CONTENT_SECURITY_POLICY },
          ],
          body: resource.body.toString("base64"),
        })
      : this.session.send("Fetch.failRequest", { requestId, errorReason: navigating ? "Aborted" : "BlockedByClient" });
    // The page may have dropped the request by now.
    await sent.catch(() => undefined);
  }
}

function errorOf(code: ErrorCode, path: string, message: string, hint: string): ScenewrightError {
  return new ScenewrightError([{ code, path, message, hint }]);
}

import { z } from "zod";
import { problemSchema } from "../../core/errors/problem.ts";
import type { PageProblem } from "../../core/protocol/page-api.ts";
import {
  STAGE_DOCUMENT,
  type StageApi,
  type StageRequest,
  type StageResult,
  stagePolicy,
} from "../../core/protocol/player-bundle.ts";

const TIMEOUT_SECONDS = 45;

/** Scene code runs in the frame and can forge its replies, so a reply's problems are only ever shown as text. */
const replySchema = z.object({
  id: z.number(),
  problems: z.array(problemSchema.extend({ stack: z.string().optional() })).optional(),
});

export class StageError extends Error {
  constructor(readonly problems: PageProblem[]) {
    super(problems.map(({ path, message, hint }) => `${path ? `${path}: ` : ""}${message} ${hint}`).join("\n"));
  }
}

export interface StageOptions {
  /** The source code of the page runtime. */
  runtime: string;
  /** The URL of a stage document on a separate origin, which HTML scenes need. Without it, the frame has no origin. */
  address?: string;
}

/** The sandboxed iframe in which scenes run. Calls reach it over a message channel. */
export class StageFrame {
  readonly element = document.createElement("iframe");
  /** Set once a scene has stopped answering. */
  hung = false;
  private readonly channel = new MessageChannel();
  private readonly pendingCalls = new Map<number, (event: MessageEvent) => void>();
  private lastCallId = 0;

  constructor(container: HTMLElement, { runtime, address }: StageOptions) {
    const { element } = this;
    element.title = "The video";
    element.tabIndex = -1;
    // The colour scheme is fixed, because an iframe whose scheme differs from its document's gets an opaque background.
    element.style.cssText =
      "position: absolute; left: 0; top: 0; border: 0; transform-origin: 0 0; pointer-events: none; color-scheme: light; max-width: none";
    element.sandbox.value = address ? "allow-scripts allow-same-origin" : "allow-scripts";
    if (address) element.src = address;
    else
      element.srcdoc = STAGE_DOCUMENT.replace(
        "<body>",
        `<meta http-equiv="Content-Security-Policy" content="${stagePolicy()}"><body>`,
      );
    element.addEventListener("load", () => element.contentWindow?.postMessage(runtime, "*", [this.channel.port2]), {
      once: true,
    });
    this.channel.port1.onmessage = (event) => this.pendingCalls.get(event.data?.id)?.(event);
    container.prepend(element);
  }

  call<Method extends keyof StageApi>(method: Method, request: StageRequest<Method>): Promise<StageResult<Method>> {
    const id = ++this.lastCallId;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        if (!this.element.isConnected) return;
        this.hung = true;
        const message = `a scene gave no answer in ${TIMEOUT_SECONDS} s.`;
        reject(
          new StageError([{ code: "scene-timeout", path: "", message, hint: "Look for a loop that never ends." }]),
        );
      }, TIMEOUT_SECONDS * 1000);
      this.pendingCalls.set(id, ({ data }) => {
        const reply = replySchema.safeParse(data);
        if (!reply.success) return;
        clearTimeout(timer);
        this.pendingCalls.delete(id);
        if (reply.data.problems) reject(new StageError(reply.data.problems));
        else resolve(data.result);
      });
      this.channel.port1.postMessage({ id, method, request });
    });
  }

  close(): void {
    this.channel.port1.close();
    this.element.remove();
  }
}

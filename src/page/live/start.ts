import { PAGE_GLOBAL } from "../../core/protocol/page-api.ts";
import type { StageApi, StageRequest, StageResult } from "../../core/protocol/player-bundle.ts";
import { problemsFromError } from "../environment/errors.ts";
import { prepareDocument } from "../stage/document.ts";
import { checkProps, timeScene } from "../stage/inspect-scene.ts";
import { getScene, register } from "../stage/registry.ts";
import type { PageBank } from "../stage/views.tsx";
import { LiveRenderer } from "./live-renderer.ts";

type StageHandlers = {
  [Method in keyof StageApi]: (request: StageRequest<Method>) => StageResult<Method> | Promise<StageResult<Method>>;
};

interface StageMessage<Method extends keyof StageApi> {
  id: number;
  method: Method;
  request: StageRequest<Method>;
}

/** The entry point of the script that runs in a player's iframe. */
export function startLive(bank: PageBank, port: MessagePort): void {
  prepareDocument();
  Object.defineProperty(globalThis, PAGE_GLOBAL, { value: Object.freeze({ register }) });
  const renderer = new LiveRenderer(bank);
  const installed = new Set<string>();

  const install: StageHandlers["install"] = (scripts) => {
    for (const [code, text] of Object.entries(scripts)) {
      if (!installed.has(code))
        document.head.appendChild(Object.assign(document.createElement("script"), { text })).remove();
      installed.add(code);
    }
    return null;
  };
  const handlers: StageHandlers = {
    install,
    check: ({ code, type, props, at }) => checkProps(getScene(code), type, props, at),
    time: ({ code, props, context }) => timeScene(getScene(code), props, context),
    open: async (bundle) => {
      await renderer.open(bundle);
      return install(bundle.scripts);
    },
    show: ({ frame, rate }) => renderer.show(frame, rate).then(() => null),
    pick: (point) => renderer.pick(point),
  };

  async function answer<Method extends keyof StageApi>({ id, method, request }: StageMessage<Method>): Promise<void> {
    try {
      port.postMessage({ id, result: await handlers[method](request) });
    } catch (error) {
      port.postMessage({ id, problems: problemsFromError(error) });
    }
  }
  // The pending waits and the current files are global state, so requests run one at a time.
  let queue = Promise.resolve();
  port.onmessage = ({ data }) => {
    queue = queue.then(() => answer(data));
  };
}

import { PAGE_GLOBAL } from "../../manifest/page-protocol.ts";
import type { StageApi, StageRequest, StageResult } from "../../manifest/reel.ts";
import { checkProps, timeScene } from "../inspect.ts";
import { prepareDocument } from "../page/document.ts";
import { problemsIn } from "../page/faults.ts";
import { register, sceneOf } from "../page/registry.ts";
import type { PageBank } from "../page/views.tsx";
import { Projector } from "./projector.ts";

type Handlers = {
  [Method in keyof StageApi]: (request: StageRequest<Method>) => StageResult<Method> | Promise<StageResult<Method>>;
};

interface Message<Method extends keyof StageApi> {
  id: number;
  method: Method;
  request: StageRequest<Method>;
}

/** The entry of the bundle that runs in a player's frame. */
export function startLive(bank: PageBank, port: MessagePort): void {
  prepareDocument();
  Object.defineProperty(globalThis, PAGE_GLOBAL, { value: Object.freeze({ register }) });
  const projector = new Projector(bank);
  const installed = new Set<string>();

  const install: Handlers["install"] = (scripts) => {
    for (const [code, text] of Object.entries(scripts)) {
      if (!installed.has(code))
        document.head.appendChild(Object.assign(document.createElement("script"), { text })).remove();
      installed.add(code);
    }
    return null;
  };
  const handlers: Handlers = {
    install,
    check: ({ code, type, props, at }) => checkProps(sceneOf(code), type, props, at),
    time: ({ code, props, context }) => timeScene(sceneOf(code), props, context),
    open: async (reel) => {
      await projector.open(reel);
      return install(reel.scripts);
    },
    show: ({ frame, rate }) => projector.show(frame, rate).then(() => null),
    pick: (point) => projector.pick(point),
  };

  async function answer<Method extends keyof StageApi>({ id, method, request }: Message<Method>): Promise<void> {
    try {
      port.postMessage({ id, result: await handlers[method](request) });
    } catch (error) {
      port.postMessage({ id, problems: problemsIn(error) });
    }
  }
  // The runtime's waits and files are global, so one request runs at a time.
  let turn = Promise.resolve();
  port.onmessage = ({ data }) => {
    turn = turn.then(() => answer(data));
  };
}

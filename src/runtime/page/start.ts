import {
  type Listing,
  PAGE_GLOBAL,
  type PageApi,
  type PageReply,
  type PageRequest,
  type PageResult,
  type Playing,
} from "../../manifest/page-protocol.ts";
import type { Face } from "../../manifest/reel.ts";
import { grantAssets } from "../assets.ts";
import { nowPlaying } from "../audio.tsx";
import { checkProps, describeScene, timeScene } from "../inspect.ts";
import { LayerCapture } from "./capture.ts";
import { Changes } from "./changes.ts";
import { LIFTED } from "./content-key.ts";
import { addStageElement, prepareDocument } from "./document.ts";
import { problemsIn } from "./faults.ts";
import { declareFonts, loadOwnFonts } from "./fonts.ts";
import { readSlots, signatureOf } from "./read.ts";
import { register, sceneOf } from "./registry.ts";
import { Stage } from "./stage.ts";
import type { PageBank } from "./views.tsx";

type Handlers = {
  [Method in keyof PageApi]: (request: PageRequest<Method>) => PageResult<Method> | Promise<PageResult<Method>>;
};

const PREPARE_SECONDS = 30;

// The stage is invisible between screenshots, or the browser would rasterise every frame that is only listed.
const CAPTURE_CSS = `
#stage { opacity: 0 }
#stage.flat [${LIFTED}] { transform: translate(0) !important }
`;

/** The entry of the page's bundle. */
export function startPage(bank: PageBank, faces: Face[]): void {
  prepareDocument(CAPTURE_CSS);
  declareFonts(faces);
  const element = addStageElement();
  const stage = new Stage(element, bank);
  const capture = new LayerCapture(element);
  const changes = new Changes(element);

  const handlers: Handlers = {
    describe: ({ code, type }) => describeScene(sceneOf(code), type),
    check: ({ code, type, props, at }) => checkProps(sceneOf(code), type, props, at),
    time: ({ code, props, context }) => {
      const scene = sceneOf(code);
      grantAssets(context.assets);
      let timer: ReturnType<typeof setTimeout>;
      const late = new Promise<never>((_, reject) => {
        timer = setTimeout(
          () => reject(new Error(`prepare() did not finish in ${PREPARE_SECONDS} s.`)),
          PREPARE_SECONDS * 1000,
        );
      });
      return Promise.race([timeScene(scene, props, context), late]).finally(() => clearTimeout(timer));
    },
    load: async ({ shot, places }) => {
      await loadOwnFonts(shot.look);
      capture.begin();
      stage.load(shot, places);
      return null;
    },
    show: async ({ frame, withoutText, density }) => {
      capture.restore();
      await stage.seek(frame);
      return capture.showWhole(withoutText, density);
    },
    run: async ({ from, to }) => {
      const heard: Playing[][] = [];
      for (let frame = from; frame < to; frame++) {
        await stage.seek(frame);
        heard.push(nowPlaying());
      }
      return heard;
    },
    read: async ({ frame, unless }) => {
      capture.restore();
      const signature = signatureOf(element, await stage.seek(frame));
      return signature === unless ? null : { signature, ...readSlots(element, stage.slots) };
    },
    list: async ({ frame: first, last }) => {
      capture.restore();
      const listed: Listing[] = [];
      for (let frame = first; ; frame++) {
        const animations = await stage.seek(frame);
        const change = changes.take(animations);
        if (change !== "anything" && change.size === 0 && frame < last) continue;
        const list = await capture.list(animations, change);
        listed.push({ frame, list });
        if (!list || capture.showsNewContent() || frame >= last) return listed;
      }
    },
    arrange: ({ keys, ahead }) => capture.arrange(keys, ahead),
    pan: ({ x, y }) => capture.pan(x, y),
  };

  async function call<Method extends keyof PageApi>(method: Method, request: PageRequest<Method>): Promise<string> {
    let reply: PageReply<PageResult<Method>>;
    try {
      reply = { result: await handlers[method](request) };
    } catch (error) {
      reply = { problems: problemsIn(error) };
    }
    // One string crosses the protocol much faster than a tree of values.
    return JSON.stringify(reply);
  }
  Object.defineProperty(globalThis, PAGE_GLOBAL, {
    value: Object.freeze({ call, register, frame: () => stage.frame }),
  });
}

import {
  type AudioPlayback,
  type DisplayFrame,
  PAGE_GLOBAL,
  type PageApi,
  type PageReply,
  type PageRequest,
  type PageResult,
} from "../../core/protocol/page-api.ts";
import type { FontFaceSource } from "../../core/protocol/player-bundle.ts";
import { setCurrentAssets } from "../api/assets.ts";
import { currentPlaybacks } from "../api/audio.tsx";
import { problemsFromError } from "../environment/errors.ts";
import { addStageElement, prepareDocument } from "../stage/document.ts";
import { declareFonts, loadCustomFonts } from "../stage/fonts.ts";
import { checkProps, describeScene, timeScene } from "../stage/inspect-scene.ts";
import { getScene, register } from "../stage/registry.ts";
import { Stage } from "../stage/stage.ts";
import type { PageBank } from "../stage/views.tsx";
import { ChangeTracker } from "./change-tracker.ts";
import { LIFTED_ATTRIBUTE } from "./content-key.ts";
import { LayerCapture } from "./layer-capture.ts";
import { snapshotLayout, stageSignature } from "./layout-snapshot.ts";

type PageHandlers = {
  [Method in keyof PageApi]: (request: PageRequest<Method>) => PageResult<Method> | Promise<PageResult<Method>>;
};

const PREPARE_TIMEOUT_SECONDS = 30;

// The stage is invisible between screenshots. Otherwise the browser would rasterise frames that only need a display
// list.
const CAPTURE_CSS = `
#stage { opacity: 0 }
#stage.flat [${LIFTED_ATTRIBUTE}] { transform: translate(0) !important }
`;

/** The entry point of the bundle that runs in the render browser. It exposes the calls that Node makes. */
export function startPage(bank: PageBank, faces: FontFaceSource[]): void {
  prepareDocument(CAPTURE_CSS);
  declareFonts(faces);
  const element = addStageElement();
  const stage = new Stage(element, bank);
  const capture = new LayerCapture(element, (mount) => stage.notice(mount, "whole"));
  const changes = new ChangeTracker(element);

  let loneClip = false;
  /** A shot's first frame is always listed. Its DOM may be the last shot's, since running HTML scenes are kept. */
  let newShot = false;
  /**
   * True while the shot is one HTML scene and nothing else. It has no layers to lift, so each frame is a plain
   * screenshot, and the stage stays visible between them. The browser then repaints only what changed.
   */
  const showsOnePage = (): boolean => loneClip && element.querySelector("iframe[data-state]") !== null;

  const handlers: PageHandlers = {
    describe: ({ code, type }) => describeScene(getScene(code), type),
    check: ({ code, type, props, at }) => checkProps(getScene(code), type, props, at),
    time: ({ code, props, context }) => {
      const scene = getScene(code);
      setCurrentAssets(context.assets);
      let timer: ReturnType<typeof setTimeout>;
      const timeout = new Promise<never>((_, reject) => {
        timer = setTimeout(
          () => reject(new Error(`prepare() did not finish in ${PREPARE_TIMEOUT_SECONDS} s.`)),
          PREPARE_TIMEOUT_SECONDS * 1000,
        );
      });
      return Promise.race([timeScene(scene, props, context), timeout]).finally(() => clearTimeout(timer));
    },
    load: async ({ shot, places }) => {
      await loadCustomFonts(shot.config);
      capture.reset();
      stage.load(shot, places);
      loneClip = shot.clips.length === 1 && !shot.transition;
      newShot = true;
      return null;
    },
    show: async ({ frame, withoutText, density }) => {
      capture.restore();
      await stage.seek(frame);
      return capture.showFullFrame(withoutText, density);
    },
    run: async ({ from, to }) => {
      const playbacks: AudioPlayback[][] = [];
      for (let frame = from; frame < to; frame++) {
        await stage.seek(frame);
        playbacks.push(currentPlaybacks());
      }
      return playbacks;
    },
    read: async ({ frame, unless }) => {
      capture.restore();
      const signature = stageSignature(element, await stage.seek(frame));
      return signature === unless ? null : { signature, ...snapshotLayout(element, stage.clipElements) };
    },
    list: async ({ frame: first, last }) => {
      if (!showsOnePage()) capture.restore();
      const displayFrames: DisplayFrame[] = [];
      for (let frame = first; ; frame++) {
        const animations = await stage.seek(frame);
        const seen = changes.take(animations);
        const change = newShot ? "anything" : seen;
        newShot = false;
        if (change !== "anything" && change.size === 0 && frame < last) continue;
        const displayList = await (showsOnePage() ? capture.showFullFrame() : capture.list(animations, change));
        displayFrames.push({ frame, displayList });
        if (!displayList || capture.showsNewContent() || frame >= last) return displayFrames;
      }
    },
    arrange: ({ keys, ahead }) => capture.arrangeAtlas(keys, ahead),
    notices: () => stage.notices,
    pan: ({ x, y }) => capture.pan(x, y),
  };

  async function call<Method extends keyof PageApi>(method: Method, request: PageRequest<Method>): Promise<string> {
    let reply: PageReply<PageResult<Method>>;
    try {
      reply = { result: await handlers[method](request) };
    } catch (error) {
      reply = { problems: problemsFromError(error) };
    }
    // One string crosses the protocol much faster than a tree of values.
    return JSON.stringify(reply);
  }
  Object.defineProperty(globalThis, PAGE_GLOBAL, {
    value: Object.freeze({ call, register, frame: () => stage.frame }),
  });
}

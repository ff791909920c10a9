import { nextTask } from "../util/next-task.ts";
import { waitForEvent } from "../util/wait-for-event.ts";
import type { SceneWindow } from "./window/scene-window.ts";

/** Goes before each of a page's scripts. `writePage` waits there. */
export const CHECKPOINT = "<script data-checkpoint></script>";

/** The parser runs this once the style sheets above it have loaded, which is when their fonts become known. */
const ANNOUNCE = 'document.currentScript?.dispatchEvent(new Event("reached")); document.currentScript?.remove()';

const END_TAG = "</script>";

interface WriteHooks {
  /** A script has run, or more of the markup is in the document. */
  onParsed: (isMarkup: boolean) => void;
  /** Real time is about to pass, while style sheets load. */
  onBlocked: () => void;
}

async function loadOwnFonts({ document, CSSStyleSheet }: SceneWindow): Promise<void> {
  const faces = [...document.fonts].filter(
    (face) => /loading|unloaded/.test(face.status) && !globalThis.document.fonts.has(face),
  );
  if (faces.length === 0) return;
  // If the page were styled meanwhile, the next script's first changes to it would start transitions.
  const hidden = new CSSStyleSheet();
  hidden.replaceSync(":root { display: none !important }");
  document.adoptedStyleSheets.push(hidden);
  await Promise.allSettled(faces.map((face) => face.load()));
  document.adoptedStyleSheets.pop();
}

/**
 * Writes a page into an open document, and closes it. Each script runs only when the fonts declared above it have
 * loaded.
 */
export async function writePage(view: SceneWindow, html: string, hooks: WriteHooks): Promise<void> {
  const { document } = view;
  for (const [index, part] of html.split(CHECKPOINT).entries()) {
    const scriptEnd = index === 0 ? 0 : part.indexOf(END_TAG) + END_TAG.length;
    document.write(part.slice(0, scriptEnd));
    hooks.onParsed(false);
    document.write(`${part.slice(scriptEnd)}<script data-checkpoint="${index}">${ANNOUNCE}</script>`);
    hooks.onParsed(true);
    const blocked = document.querySelector(`script[data-checkpoint="${index}"]`);
    if (blocked) {
      hooks.onBlocked();
      await waitForEvent(blocked, "reached");
      // The parser is still inside the checkpoint.
      await nextTask();
    }
    await loadOwnFonts(view);
  }
  document.close();
}

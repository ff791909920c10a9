import { interruptWaits } from "../api/delay-render.ts";
import { watchUncaughtProblems } from "../environment/errors.ts";
import { installClock } from "../environment/virtual-clock.ts";

// CSS transitions and `will-change` are turned off, because both make a frame depend on the frames that were shown
// before it. CSS animations start paused, or one could run on by itself before it is sought.
// The two layers around a blending overlay stop being stacking contexts, and later entries stay above it.
const BASE_CSS = `
*, ::before, ::after { box-sizing: border-box; transition: none !important; will-change: auto !important; caret-color: transparent !important }
*, ::before, ::after { animation-play-state: paused !important }
html { overflow: hidden }
html, body { margin: 0; text-rendering: geometricPrecision; font-synthesis: none }
#stage { position: absolute; left: 0; top: 0; overflow: hidden; isolation: isolate; font-size: medium }
[data-layer]:has(> [data-media]:only-child) { --unsnap: 0deg }
#stage > .mount { position: absolute; inset: 0 }
[data-blends="overlay"] ~ .mount > [data-layer] { z-index: 2147483647 !important }
#stage > [data-blends="overlay"] > [data-layer], #stage > [data-blends="overlay"] > * > [data-layer] { transform: none !important; z-index: auto !important }
`;

/** Readies a blank document for scenes, in a render and in a player alike. */
export function prepareDocument(css = ""): void {
  const base = document.head.appendChild(document.createElement("style"));
  base.dataset.own = "";
  base.textContent = BASE_CSS + css;
  installClock();
  watchUncaughtProblems(interruptWaits);
  // Deep enough for a stack that starts inside React to reach the scene's own code.
  Error.stackTraceLimit = 40;
}

export function addStageElement(): HTMLElement {
  return document.body.appendChild(Object.assign(document.createElement("div"), { id: "stage" }));
}

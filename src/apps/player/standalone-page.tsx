// The script of the page that `export_video` writes. It plays the bundle that is embedded in the page.
import { createRoot } from "react-dom/client";
import type { PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { CHECKERBOARD } from "./controls.tsx";
import { Viewer } from "./viewer.tsx";

const { bundle, stage }: { bundle: PlayerBundle; stage: string } = JSON.parse(
  document.getElementById("data")?.textContent ?? "",
);
const loadRuntime = async (): Promise<string> => stage;
const loadBundle = async (): Promise<PlayerBundle> => bundle;
const width = `min(100vw, (100dvh - 44px) * ${bundle.config.width / bundle.config.height})`;

createRoot(document.body.appendChild(document.createElement("main"))).render(
  <div style={{ display: "grid", placeContent: "center", height: "100dvh", color: "#f2f2f3", colorScheme: "dark" }}>
    {bundle.config.transparent && <style>{`iframe { background: ${CHECKERBOARD} }`}</style>}
    <Viewer loadRuntime={loadRuntime} loadBundle={loadBundle} style={{ width }} />
  </div>,
);

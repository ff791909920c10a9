// The script of an exported page.
import { createRoot } from "react-dom/client";
import type { Reel } from "../manifest/reel.ts";
import { CHECKERBOARD } from "./controls.tsx";
import { Viewer } from "./viewer.tsx";

const { reel, stage }: { reel: Reel; stage: string } = JSON.parse(document.getElementById("data")?.textContent ?? "");
const [loadRuntime, loadReel] = [async (): Promise<string> => stage, async (): Promise<Reel> => reel];
const width = `min(100vw, (100dvh - 44px) * ${reel.look.width / reel.look.height})`;

createRoot(document.body.appendChild(document.createElement("main"))).render(
  <div style={{ display: "grid", placeContent: "center", height: "100dvh", color: "#f2f2f3", colorScheme: "dark" }}>
    {reel.look.transparent && <style>{`iframe { background: ${CHECKERBOARD} }`}</style>}
    <Viewer loadRuntime={loadRuntime} loadReel={loadReel} style={{ width }} />
  </div>,
);

// The script of the player that a client shows in its chat.
import { App, type McpUiHostContext } from "@modelcontextprotocol/ext-apps";
import { createRoot } from "react-dom/client";
import type { JsonObject } from "../../../core/json.ts";
import { Review } from "./review.tsx";

const CSS = `
:root { color-scheme: light dark; font: 14px/1.4 system-ui, sans-serif; color: light-dark(#1b1b1e, #ededef) }
body { margin: 0 }
main { padding: 10px }
p { margin: 8px 4px 0; opacity: 0.8; white-space: pre-line }
p:empty { display: none }
footer { display: flex; gap: 6px }
footer > * { height: 34px; box-sizing: border-box; padding: 0 12px; border: 1px solid #8885; border-radius: 7px; background: none; color: inherit; font: inherit }
footer input { flex: 1; min-width: 0 }
footer button { font-weight: 500; cursor: pointer }
footer button:disabled { opacity: 0.45; cursor: default }
footer button:last-child { border: 0; background: light-dark(#1b1b1e, #ededef); color: light-dark(#fff, #19191b) }
.picture { display: block; max-width: 100%; max-height: 420px; margin: auto; border-radius: 6px }
`;

document.head.appendChild(document.createElement("style")).textContent = CSS;
const root = createRoot(document.body.appendChild(document.createElement("main")));
const app = new App({ name: "Scenewright player", version: "1" });

function followTheme({ theme }: McpUiHostContext = {}): void {
  if (theme) document.documentElement.style.colorScheme = theme;
}

let input: JsonObject = {};
app.addEventListener("toolinput", (given) => {
  input = given.arguments ?? {};
});
app.addEventListener("toolresult", (result) =>
  root.render(<Review key={JSON.stringify(result.content.at(-1))} app={app} input={input} result={result} />),
);
app.addEventListener("toolcancelled", () => root.render(<p>Cancelled.</p>));
app.addEventListener("hostcontextchanged", followTheme);
root.render(<p>Drawing…</p>);
void app.connect().then(() => followTheme(app.getHostContext()));

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { barWidths, framesOf, pageProject } from "../../support/html-scenes.ts";

const BARS = "<style>div { height: 10px; width: 0; background: white }</style>";
const FONT = readFileSync("node_modules/@fontsource-variable/fredoka/files/fredoka-latin-wght-normal.woff2");

test("a page's fonts load before its scripts run, and its colour scheme leaves it clear", async () => {
  const html = `<meta name="color-scheme" content="dark">${BARS}<link rel="stylesheet" href="fonts.css">
    <div id="first"></div><div id="later"></div><div id="eased" style="transition: width 1s"></div>
    <template><script>never();</script></template>
    <script>
      const context = Object.assign(document.createElement("canvas").getContext("2d"), { font: "40px Own, monospace" });
      const measure = (bar) => { bar.style.width = Math.round(context.measureText("iiiiii").width) + "px"; };
      measure(first);
      eased.style.width = "50px";
      scenewright.onFrame(({ frame }) => {
        measure(later);
        if (frame > 0) document.documentElement.style.colorScheme = frame === 1 ? "light" : "only dark";
      });
    </script>`;
  const files = { "fonts.css": "@font-face { font-family: Own; src: url(own.woff2) }", "own.woff2": FONT };
  const frames = await framesOf(
    pageProject(html, { files, entry: { duration: "3f" }, manifest: { transparent: true } }),
  );
  const [first, later, eased] = [0, 1, 2].map((row) => barWidths(frames, row)[0]);
  expect([first, eased]).toEqual([later, 50]);
  expect(first).toBeLessThan(100);
  expect(frames.map((frame) => frame.at(200, 100)[3])).toEqual([0, 0, 0]);
});

test("storage works, starts empty, and belongs to one entry", async () => {
  const html = `${BARS}<script>
    if (scenewright.role === "overlay") document.write('<p style="height: 50px; margin: 0"></p>');
    const show = (visits) => document.write('<div style="width: ' + 10 * visits + 'px"></div>');
    for (const storage of [localStorage, sessionStorage]) {
      storage.setItem("visits", Number(storage.visits ?? 0) + 1);
      show(storage.getItem("visits") * Object.keys(storage).length);
    }
    document.cookie = "visit" + document.cookie.length + "=1; path=/";
    document.cookie = "gone=1; max-age=0";
    show(document.cookie.split("; ").length);
    show((window.name += "x").length);
    const request = indexedDB.open("visits");
    request.onupgradeneeded = () => request.result.createObjectStore("all", { autoIncrement: true });
    request.onsuccess = () => {
      const added = request.result.transaction("all", "readwrite").objectStore("all").add(1);
      added.onsuccess = () => { stored.style.width = 10 * added.result + "px"; };
    };
    </script><div id="stored"></div>`;
  const manifest = { overlays: [{ type: "page", duration: "1f" }] };
  const frames = await framesOf(pageProject(html, { entry: { duration: "2f" }, manifest }));
  expect(Array.from({ length: 10 }, (_, row) => barWidths(frames, row))).toEqual([
    ...Array(5).fill([10, 10]),
    ...Array(5).fill([10, 0]),
  ]);
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { renderVideo } from "../../src/index.ts";
import { readImage } from "./media.ts";
import { project } from "./project.ts";

export const GSAP = { "gsap.min.js": readFileSync("node_modules/gsap/dist/gsap.min.js") };

/** A project of 320 by 180 pixels at 10 fps, on black, with one HTML scene that has no scene.json. */
export function pageProject(html, { files = {}, entry = {}, manifest = {} } = {}) {
  const own = Object.entries({ "index.html": html, ...files });
  return project(
    {
      format: { width: 320, height: 180, fps: 10 },
      style: { colors: { background: "#000000", text: "#ffffff" }, backdrop: "plain" },
      scenes: [{ type: "page", ...entry }],
      ...manifest,
    },
    Object.fromEntries(own.map(([name, content]) => [`scenes/page/${name}`, content])),
  );
}

export async function framesOf({ video, at }) {
  await renderVideo({ video, output: at("frames"), format: "png" });
  return Promise.all(readdirSync(at("frames")).map((name) => readImage(join(at("frames"), name))));
}

/** For each frame, the width of the white bar in a row. The rows are 10 pixels high. */
export function barWidths(frames, row) {
  return frames.map(
    (frame) =>
      Array.from({ length: 320 }, (_, x) => frame.at(x, 10 * row + 5)[1]).filter((green) => green > 128).length,
  );
}

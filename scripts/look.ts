// Draws bank scenes on contact sheets, to judge them by eye, and compares the two capture paths on each frame.
//   npm run look -- bar-chart quote --formats youtube,short --styles bold --at 0.3s,80% --props '{"title":"…"}' -o out/look
// A format such as short-half has the same layout at half the size, which is quicker for many scenes at once.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { shutdown } from "../src/platform/process/shutdown.ts";
import { chooseFrames } from "../src/project/deliver/choose-frames.ts";
import { resolveVideo } from "../src/project/resolve/resolve-video.ts";
import { catalog } from "../src/render/scenes/catalog.ts";
import { failUnknownScene } from "../src/render/scenes/search.ts";
import { type ContactSheetTile, chooseGrid, drawContactSheet } from "../src/render/stills/contact-sheet.ts";
import { openPreviewBackground, renderPreview } from "../src/render/stills/preview.ts";
import { renderStill } from "../src/render/stills/still.ts";
import { psnr } from "./psnr.ts";
import { sampleProject } from "./sample-project.ts";
import { STRESS_FORMATS } from "./stress-cases.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    formats: { type: "string", default: "youtube" },
    styles: { type: "string", default: "modern" },
    at: { type: "string", default: "shown" },
    props: { type: "string", multiple: true, default: ["{}"] },
    duration: { type: "string" },
    role: { type: "string" },
    over: { type: "string", default: "photo.jpg" },
    compare: { type: "boolean", default: false },
    output: { type: "string", short: "o", default: "out/look" },
  },
});
const task = { signal: new AbortController().signal, progress: () => undefined };
const { scenes, styles } = catalog();
const types = positionals.length > 0 ? positionals : scenes.map(({ type }) => type);
const HALVES = new Map(Object.entries(STRESS_FORMATS).map(([name, size]) => [`${name}-half`, size]));
const folder = await sampleProject();

for (const format of values.formats.split(",")) {
  const drawn: { picture: Awaited<ReturnType<typeof renderPreview>>; label: string }[] = [];
  let size = { width: 0, height: 0 };
  for (const type of types) {
    const { example, role } = scenes.find((scene) => scene.type === type) ?? failUnknownScene(type, "");
    for (const style of values.styles === "all" ? Object.keys(styles) : values.styles.split(",")) {
      for (const props of values.props) {
        const given = Object.entries({ ...example, ...JSON.parse(props) }).filter(([, value]) => value !== null);
        const entry = { id: "shown", type, duration: values.duration, props: Object.fromEntries(given) };
        const manifest = {
          version: 1,
          format: HALVES.get(format) ?? format,
          style,
          [(values.role ?? role) === "overlay" ? "overlays" : "scenes"]: [entry],
        };
        const video = await resolveVideo(manifest, folder, task);
        const ground = await openPreviewBackground(values.over, video.config, folder, task);
        size = video.config;
        for (const frame of chooseFrames(video, { at: values.at.split(",") }, [])) {
          const label = `${type}, ${style}, frame ${frame} of ${video.timeline.frames}`;
          drawn.push({ label, picture: await renderPreview(video, [{ frame, label }], ground, "layers", task) });
          if (!values.compare) continue;
          const agreement = psnr(
            await renderStill(video, frame, "layers", task),
            await renderStill(video, frame, "frames", task),
          );
          console.log(`${format} ${label}: ${agreement.toFixed(1)} dB${agreement < 40 ? "  UNDER 40" : ""}`);
        }
      }
    }
  }

  const grid = chooseGrid(drawn.length, size);
  const tiles: ContactSheetTile[] = [];
  for (const { picture, label } of drawn.length > 1 ? drawn : [])
    tiles.push({ label, pixels: await picture.resize(grid.tile).raw().toBuffer() });
  mkdirSync(values.output, { recursive: true });
  const path = join(values.output, `${format}.png`);
  await (drawn.length > 1 ? drawContactSheet(tiles, grid) : drawn[0]?.picture)?.png().toFile(path);
  console.log(path);
}
await shutdown();

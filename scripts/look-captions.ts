// Draws caption looks over bright, dark and busy footage, to judge them by eye. A tile is the caption band.
//   npx tsx scripts/look-captions.ts pop box --format short --styles bold,luxe --text "Your own words" --over busy
import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { grow, intersect } from "../src/core/geometry.ts";
import { captionSettings, captionsSchema } from "../src/core/model/captions.ts";
import { captionBand } from "../src/core/style/safe-area.ts";
import { splitWords } from "../src/media/captions/split-words.ts";
import { runFfmpeg } from "../src/media/ffmpeg/run-ffmpeg.ts";
import { fromRgba } from "../src/media/pictures/images.ts";
import { shutdown } from "../src/platform/process/shutdown.ts";
import { resolveVideo } from "../src/project/resolve/resolve-video.ts";
import { catalog } from "../src/render/scenes/catalog.ts";
import { type ContactSheetTile, drawContactSheet } from "../src/render/stills/contact-sheet.ts";
import { openPreviewBackground } from "../src/render/stills/preview.ts";
import { renderStill } from "../src/render/stills/still.ts";
import { sampleProject } from "./sample-project.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    format: { type: "string", default: "youtube" },
    styles: { type: "string", default: "modern" },
    accent: { type: "string", multiple: true, default: [""] },
    text: { type: "string", multiple: true, default: [""] },
    position: { type: "string", default: "bottom" },
    scale: { type: "string", default: "1" },
    frames: { type: "string", default: "16" },
    over: { type: "string", default: "bright,dark,busy" },
    columns: { type: "string", default: "3" },
    width: { type: "string", default: "640" },
    output: { type: "string", short: "o", default: "out/look/captions.png" },
  },
});
const SPEECH = "Small changes compound, and every great habit starts with one quiet day that nobody else will see";
const FRAMES_A_WORD = 10;
const FOOTAGE = {
  bright: ["-i", "photo.jpg", "-vf", "curves=all='0/0.72 0.5/0.97 1/1'"],
  dark: ["-i", "photo.jpg", "-vf", "curves=all='0/0 1/0.4'"],
  busy: [
    "-f",
    "lavfi",
    "-i",
    "color=gray:s=96x96,format=yuv444p,noise=c0s=100:c1s=45:c2s=45,eq=contrast=1.7,scale=1920:1920",
  ],
};

const task = { signal: new AbortController().signal, progress: () => undefined };
const folder = await sampleProject();
for (const [name, source] of Object.entries(FOOTAGE))
  await runFfmpeg([...source, "-frames:v", "1", `${name}.jpg`], { cwd: folder });
const { captions: looks, styles } = catalog();
const { position = "bottom", scale = 1 } =
  captionSettings(captionsSchema.parse({ position: values.position, scale: Number(values.scale) })) ?? {};
const cases = (values.styles === "all" ? Object.keys(styles) : values.styles.split(",")).flatMap((base) =>
  values.accent.flatMap((accent) =>
    values.text.flatMap((text) =>
      (positionals.length > 0 ? positionals : Object.keys(looks)).map((name) => ({ base, accent, text, name })),
    ),
  ),
);

const tiles: ContactSheetTile[] = [];
const tile = { width: Number(values.width), height: 0 };
for (const { base, accent, text, name } of cases) {
  const said = text ? splitWords(text) : splitWords(SPEECH).slice(0, Math.min(11, looks[name]?.maxWords ?? 0));
  const words = said.map((word, at) => ({ ...word, start: at * FRAMES_A_WORD, end: (at + 1) * FRAMES_A_WORD }));
  const style = { base, colors: accent ? { accent } : {} };
  const overlays = [{ type: "solid", start: 60, duration: 1, props: { color: "black" } }];
  const empty = await resolveVideo({ version: 1, format: values.format, style, overlays }, folder, task);
  const config = { ...empty.config, captions: { name, position, scale } };
  const video = { ...empty, config, pages: [{ start: 0, end: 1000, words }] };
  const band = captionBand(config.width, config.height, config.captions);
  const { x, y, width, height } = intersect(grow(band, 40), { x: 0, y: 0, ...config }) ?? band;
  tile.height = Math.round((tile.width * height) / width);
  for (const frame of values.frames.split(",").map(Number)) {
    const input = Buffer.from(await renderStill(video, frame, "layers", task));
    for (const over of values.over.split(",")) {
      const ground = await openPreviewBackground(
        over in FOOTAGE ? join(folder, `${over}.jpg`) : over,
        config,
        folder,
        task,
      );
      const whole = await fromRgba((await ground.at(0, config)) ?? input, config)
        .composite([{ input, raw: { width: config.width, height: config.height, channels: 4 } }])
        .raw()
        .toBuffer();
      const pixels = await fromRgba(whole, config)
        .extract({ left: x, top: y, width, height })
        .resize(tile)
        .raw()
        .toBuffer();
      tiles.push({ pixels, label: `${name}, ${base} ${accent}` });
    }
  }
}
const columns = Number(values.columns);
mkdirSync(dirname(values.output), { recursive: true });
await drawContactSheet(tiles, { columns, rows: Math.ceil(tiles.length / columns), tile }).toFile(values.output);
console.log(values.output);
await shutdown();

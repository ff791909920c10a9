// Small pictures of everything in the bank, which the tests compare with what is drawn today.
import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import pixelmatch from "pixelmatch";
import sharp from "sharp";
import type { JsonObject } from "../src/core/json.ts";
import { random } from "../src/page/api/random.ts";
import { PACKAGE_ROOT } from "../src/platform/files/locations.ts";
import { type ResolvedVideo, resolveVideo } from "../src/project/resolve/resolve-video.ts";
import { catalog } from "../src/render/scenes/catalog.ts";
import { renderStill } from "../src/render/stills/still.ts";

/** One picture. It holds two landscape frames, one above the other, and a portrait frame beside them. */
export interface Reference {
  /** Such as "scenes/bar-chart". */
  name: string;
  /** The manifest, without its version and format. */
  manifest: JsonObject;
  /** A frame in mid-movement, which is drawn in landscape. */
  movingFrame: number;
  /** The frame that is drawn in both layouts. The default is the one that shows the entry with the id "shown" best. */
  mainFrame?: number;
}

export const REFERENCES_FOLDER: string = join(PACKAGE_ROOT, "test", "bank", "references");
const REFERENCE_SIZE = { width: 500, height: 360 };

const LANDSCAPE = { width: 640, height: 360 };
const PORTRAIT = { width: 360, height: 640 };
/** How far a pixel's colour may be from the reference's and still match, from 0 to 1. */
const COLOR_TOLERANCE = 0.05;
/** The pixels that may fail to match. One wrong letter in a chart's label changes about 30. */
export const MAX_CHANGED_PIXELS = 10;

const task = { signal: new AbortController().signal, progress: () => undefined };

export function referencePath(name: string): string {
  return join(REFERENCES_FOLDER, `${name}.png`);
}

export function allReferences(): Reference[] {
  const { scenes, styles, transitions, captions } = catalog();
  // Each name prefers one style, whatever else the bank holds. So adding a scene changes no other scene's picture.
  const styleFor = (name: string): string =>
    Object.keys(styles).reduce((best, style) =>
      random(`${name} ${style}`) > random(`${name} ${best}`) ? style : best,
    );
  const titleCard = { type: "title-card", props: { title: "The night train is back", emphasis: "night train" } };

  return [
    ...scenes.map(({ type, role, example }) => ({
      name: `scenes/${type}`,
      manifest: {
        style: styleFor(type),
        [role === "overlay" ? "overlays" : "scenes"]: [{ id: "shown", type, props: example }],
      },
      movingFrame: 12,
    })),
    ...Object.keys(styles).map((style) => ({
      name: `styles/${style}`,
      manifest: { style, scenes: [{ id: "shown", ...titleCard }] },
      movingFrame: 8,
    })),
    ...Object.keys(transitions).map((type) => ({
      name: `transitions/${type}`,
      manifest: {
        scenes: [
          { type: "image", duration: 1, props: { src: "photo.jpg" } },
          { ...titleCard, duration: 2, transition: { type, duration: "20f" } },
        ],
      },
      movingFrame: 37,
      mainFrame: 41,
    })),
    ...Object.keys(captions).map((look) => ({
      name: `captions/${look}`,
      manifest: { style: styleFor(look), captions: { src: "words.srt", look } },
      movingFrame: 10,
      mainFrame: 45,
    })),
  ];
}

/** Draws a reference as RGBA. `folder` is a sample project. */
export async function drawReference(reference: Reference, folder: string): Promise<Buffer> {
  const resolve = (format: typeof LANDSCAPE): Promise<ResolvedVideo> =>
    resolveVideo({ version: 1, format, ...reference.manifest }, folder, task);
  const landscape = await resolve(LANDSCAPE);
  const portrait = await resolve(PORTRAIT);
  const mainFrame = reference.mainFrame ?? landscape.posterFrames.get("shown") ?? 0;
  const tiles = [
    { ...(await drawTile(landscape, reference.movingFrame)), left: 0, top: 0 },
    { ...(await drawTile(landscape, mainFrame)), left: 0, top: LANDSCAPE.height / 2 },
    { ...(await drawTile(portrait, mainFrame)), left: LANDSCAPE.width / 2, top: 20 },
  ];
  // Both light and dark overlays show on a mid grey.
  const blank = sharp({ create: { ...REFERENCE_SIZE, channels: 4, background: "#808080" } });
  return blank.composite(tiles).raw().toBuffer();
}

/** A frame at half its size, which evens out how different browser builds smooth the edges of type. */
async function drawTile(video: ResolvedVideo, frame: number): Promise<{ input: Buffer }> {
  const { width, height } = video.config;
  const still = sharp(await renderStill(video, frame, "layers", task), { raw: { width, height, channels: 4 } });
  return {
    input: await still
      .resize(width / 2)
      .png()
      .toBuffer(),
  };
}

export function readReference(name: string): Promise<Buffer> {
  return sharp(referencePath(name)).ensureAlpha().raw().toBuffer();
}

export async function countChangedPixels(one: Buffer, other: Buffer): Promise<number> {
  const { width, height } = REFERENCE_SIZE;
  const options = { threshold: COLOR_TOLERANCE, includeAA: true };
  return pixelmatch(await soften(one), await soften(other), undefined, width, height, options);
}

/** Another browser build may put a hairline one pixel away. After a slight blur, that is no difference. */
function soften(rgba: Buffer): Promise<Buffer> {
  return sharp(rgba, { raw: { ...REFERENCE_SIZE, channels: 4 } })
    .blur(0.8)
    .raw()
    .toBuffer();
}

export async function savePicture(rgba: Buffer, path: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const picture = sharp(rgba, { raw: { ...REFERENCE_SIZE, channels: 4 } });
  await picture.removeAlpha().png({ compressionLevel: 9, adaptiveFiltering: true }).toFile(path);
}

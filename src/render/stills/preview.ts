import { existsSync } from "node:fs";
import pLimit from "p-limit";
import type { Sharp } from "sharp";
import { colorSchema, toHex } from "../../core/color.ts";
import type { RenderConfig } from "../../core/timeline/shot.ts";
import { assetKindOf, openAsset } from "../../media/assets/asset-file.ts";
import { isRemote } from "../../media/assets/download.ts";
import { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import { fromRgba } from "../../media/pictures/images.ts";
import type { Size } from "../../media/pictures/placement.ts";
import { userPath, workingFolder } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import { renderConcurrency } from "../concurrency.ts";
import type { CaptureMode, RenderInput } from "../render-input.ts";
import { chooseGrid, drawContactSheet } from "./contact-sheet.ts";
import { renderStill } from "./still.ts";

/** What shows through a transparent video in a preview. */
interface PreviewBackground {
  /** The background's RGBA at a frame of the video, or undefined to keep the video's alpha. */
  at: (frame: number, size: Size) => Promise<Uint8Array | undefined>;
  files: string[];
}

/** `over` is "checkerboard", "none", a colour, or an image or clip. A relative path is tried in the project first. */
export async function openPreviewBackground(
  over = "checkerboard",
  config: RenderConfig,
  folder: string,
  task: Task,
): Promise<PreviewBackground> {
  if (!config.transparent || over === "none") return { at: async () => undefined, files: [] };
  if (over === "checkerboard") return { at: async (_, size) => checkerboard(size), files: [] };
  if (colorSchema.safeParse(over).success) {
    const pixel = Buffer.from(`${toHex(over).slice(1)}ff`, "hex");
    return { at: async (_, { width, height }) => Buffer.alloc(width * height * 4, pixel), files: [] };
  }
  const src = isRemote(over) ? over : userPath(over, existsSync(userPath(over, folder)) ? folder : undefined);
  const file = await openAsset({
    src,
    kind: assetKindOf(src) === "video" ? "video" : "image",
    // The caller names this file, not the manifest, so a pack's restriction to its own folder does not apply.
    folder: workingFolder(),
    place: "over",
    signal: task.signal,
  });
  const at: PreviewBackground["at"] = async (frame, size) => {
    const pictures = new PictureDecoder(new Map([[file.asset.id, file]]), task.signal);
    const shown = Math.min(frame, file.footage ? Math.floor(file.asset.seconds * config.fps) : 0);
    const request = {
      ...size,
      asset: file.asset.id,
      fit: "cover",
      focus: { x: 0.5, y: 0.5 },
      frame: shown,
      fps: config.fps,
    } as const;
    return pictures.decode(request).finally(() => pictures.close());
  };
  return { at, files: [file.path] };
}

/** Mid greys, on which both light and dark graphics show. */
function checkerboard({ width, height }: Size): Buffer {
  const square = Math.max(4, Math.round(Math.min(width, height) / 27));
  const rows = [0, 1].map((odd) => {
    const row = Buffer.alloc(width * 4, 255);
    for (let x = 0; x < width; x++) row.fill((Math.floor(x / square) + odd) % 2 ? 118 : 138, x * 4, x * 4 + 3);
    return row;
  });
  return Buffer.concat(Array.from({ length: height }, (_, y) => rows[Math.floor(y / square) % 2] ?? Buffer.alloc(0)));
}

/** Renders one frame at the video's own size, or several as a contact sheet. */
export async function renderPreview(
  video: RenderInput,
  frames: { frame: number; label: string }[],
  background: PreviewBackground,
  capture: CaptureMode,
  task: Task,
): Promise<Sharp> {
  const { width, height } = video.config;
  const grid = frames.length > 1 ? chooseGrid(frames.length, { width, height }) : undefined;
  const size = grid?.tile ?? { width, height };
  let done = 0;
  const tiles = await pLimit(renderConcurrency(video.config)).map(frames, async ({ frame, label }) => {
    const still = fromRgba(await renderStill(video, frame, capture, task), video.config);
    const input = await (grid ? still.resize({ ...size, fit: "fill" }) : still).raw().toBuffer();
    const beneath = await background.at(frame, size);
    const pixels = beneath
      ? await fromRgba(beneath, size)
          .composite([{ input, raw: { ...size, channels: 4 } }])
          .raw()
          .toBuffer()
      : input;
    task.progress({ fraction: ++done / frames.length, message: `Still ${done} of ${frames.length}` });
    return { pixels, label };
  });
  return grid ? drawContactSheet(tiles, grid) : fromRgba(tiles[0]?.pixels ?? new Uint8Array(), size);
}

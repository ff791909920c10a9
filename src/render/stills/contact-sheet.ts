import { createRequire } from "node:module";
import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import type { OverlayOptions, Sharp } from "sharp";
import { fromRgba } from "../../media/pictures/images.ts";
import type { Size } from "../../media/pictures/placement.ts";

const SHEET_SIDE = 2000;
const GUTTER = 12;
const LABEL_HEIGHT = 36;
const SHEET_COLOR = "#26272b";
const LABEL_FONT = "Scenewright Label";

export interface ContactSheetTile {
  /** RGBA of the tile's size. */
  pixels: Buffer;
  label: string;
}

interface ContactSheetGrid {
  columns: number;
  rows: number;
  tile: Size;
}

/** The grid in which `count` frames come out largest. */
export function chooseGrid(count: number, frame: Size): ContactSheetGrid {
  const grids = Array.from({ length: count }, (_, index): ContactSheetGrid => {
    const columns = index + 1;
    const rows = Math.ceil(count / (index + 1));
    const across = (SHEET_SIDE - GUTTER * (columns + 1)) / columns;
    const down = (0.8 * SHEET_SIDE - GUTTER - LABEL_HEIGHT * rows) / rows;
    const scale = Math.min(1, across / frame.width, down / frame.height, 1000 / Math.max(frame.width, frame.height));
    return {
      columns,
      rows,
      tile: {
        width: Math.max(1, Math.floor(frame.width * scale)),
        height: Math.max(1, Math.floor(frame.height * scale)),
      },
    };
  });
  const score = ({ columns, rows, tile }: ContactSheetGrid): number =>
    tile.width * tile.height - (columns * rows - count) - Math.abs(columns - rows - 1) / count;
  return grids.reduce((best, grid) => (score(grid) > score(best) ? grid : best));
}

/** Lays frames out in a grid, each with its label beneath it. */
export function drawContactSheet(tiles: ContactSheetTile[], { columns, rows, tile }: ContactSheetGrid): Sharp {
  if (!GlobalFonts.has(LABEL_FONT)) {
    // Register a bundled font, since the machine may have none.
    const file = createRequire(import.meta.url).resolve(
      "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
    );
    GlobalFonts.registerFromPath(file, LABEL_FONT);
  }
  const size = {
    width: columns * (tile.width + GUTTER) + GUTTER,
    height: rows * (tile.height + LABEL_HEIGHT) + GUTTER,
  };
  const context = createCanvas(size.width, size.height).getContext("2d");
  context.fillStyle = SHEET_COLOR;
  context.fillRect(0, 0, size.width, size.height);
  context.fillStyle = "#e8e8ea";
  context.font = `${tile.width < 400 ? 15 : 19}px "${LABEL_FONT}"`;
  const pictures = tiles.map(({ pixels, label }, index): OverlayOptions => {
    const left = GUTTER + (index % columns) * (tile.width + GUTTER);
    const top = GUTTER + Math.floor(index / columns) * (tile.height + LABEL_HEIGHT);
    context.fillText(label, left, top + tile.height + 23, tile.width);
    return { input: pixels, raw: { ...tile, channels: 4 }, left, top };
  });
  return fromRgba(context.canvas.data(), size).composite(pictures);
}

import { existsSync } from "node:fs";
import { openImage } from "../../media/pictures/images.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import { catalog, PICTURE_SIZE, picturePath } from "../scenes/catalog.ts";
import { chooseGrid, drawContactSheet } from "./contact-sheet.ts";

/**
 * Saves a contact sheet of these bank scenes' ready-made pictures. Returns its path, or undefined if none has a
 * picture.
 */
export async function saveGallery(types: string[]): Promise<string | undefined> {
  const pictured = types.filter((type) => existsSync(picturePath(type)));
  const [first] = pictured;
  if (first === undefined || pictured.length === 1) return first && picturePath(first);

  const grid = chooseGrid(pictured.length, PICTURE_SIZE);
  const tiles = await Promise.all(
    pictured.map(async (label) => {
      const picture = (await openImage(picturePath(label))).resize({ ...grid.tile, fit: "fill" });
      return { label, pixels: await picture.ensureAlpha().raw().toBuffer() };
    }),
  );
  const path = cacheFolder("previews", `${digest([catalog().engine, pictured])}.jpg`);
  await writeAtomic(path, await drawContactSheet(tiles, grid).jpeg({ quality: 85 }).toBuffer());
  return path;
}

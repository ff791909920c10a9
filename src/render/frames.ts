import { setImmediate as nextTurn } from "node:timers/promises";
import type { Task } from "../host/task.ts";
import type { Box } from "../manifest/display-list.ts";
import type { PageResult } from "../manifest/page-protocol.ts";
import type { Segment } from "../manifest/segments.ts";
import { assertUnchanged } from "../media/asset-file.ts";
import { decodePng } from "../media/images.ts";
import { Pictures } from "../media/pictures.ts";
import { withPage } from "./browser/pool.ts";
import type { ScenePage } from "./browser/scene-page.ts";
import { BitmapSource } from "./compose/bitmaps.ts";
import { damageBetween, type Mark, marksOf } from "./compose/damage.ts";
import { paintRegion } from "./compose/paint.ts";
import { type Capture, filesOf, type Production, scriptsOf } from "./production.ts";

/** New pixels for part of the frame, as straight RGBA. */
export interface Patch {
  box: Box;
  rgba: Uint8Array | Uint8ClampedArray;
}

/** Draws a frame of the segment, later than any before it. Returns what changed, and at first the whole frame. */
export type DrawFrame = (frame: number) => Promise<Patch[]>;

/** The page looks this far ahead for a change at a time, so that progress still shows in a long hold. */
const LONGEST_SKIP = 60;

/** Lends a page that has the segment's shot loaded. */
export function withShot<T>(
  production: Production,
  { shot, ids }: Segment,
  task: Task,
  work: (page: ScenePage, pictures: Pictures) => Promise<T>,
): Promise<T> {
  const files = filesOf(production, shot);
  const places = ids.map((id) => production.places.get(id) ?? id);
  return withPage(scriptsOf(production, shot), task, async (page) => {
    const pictures = new Pictures(files);
    page.pictures = pictures;
    page.place = places.join(" or ");
    try {
      await page.resize(shot.look);
      await page.call("load", { shot, places });
      const result = await work(page, pictures);
      for (const file of files.values()) await assertUnchanged(file);
      return result;
    } finally {
      page.pictures = undefined;
      await pictures.close();
    }
  });
}

/** The one way from a shot to pixels, for stills and video alike. */
export function withFrames<T>(
  production: Production,
  segment: Segment,
  capture: Capture,
  task: Task,
  work: (draw: DrawFrame) => Promise<T>,
): Promise<T> {
  const { shot } = segment;
  const whole = { x: 0, y: 0, width: shot.look.width, height: shot.look.height };

  return withShot(production, segment, task, (page, pictures) => {
    const scope = scriptsOf(production, shot)
      .flatMap(({ trusted, code }) => (trusted ? [] : code))
      .join();
    const bitmaps = new BitmapSource(page, pictures, scope, segment.frames > 1);
    let shown: Mark[] | undefined;
    let next: PageResult<"list"> | undefined;

    const draw: DrawFrame = async (frame) => {
      if (capture === "frames") await page.call("show", { frame });
      else if (!next || next.frame < frame) {
        next = await page.call("list", { frame, last: Math.min(segment.frames - 1, frame + LONGEST_SKIP) });
      }
      if (next && next.frame > frame) return [];
      const list = next?.list;
      if (!list) {
        shown = undefined;
        return [{ box: whole, rgba: await decodePng(await page.screenshot()) }];
      }
      const marks = marksOf(list);
      const regions = shown ? damageBetween(shown, marks, whole) : [whole];
      shown = marks;
      if (regions.length === 0) return [];
      const gathered = await bitmaps.gather(list);
      const patches = regions.map((box) => ({ box, rgba: paintRegion(list, box, gathered) }));
      // Skia's buffers are given back only when the event loop turns.
      await nextTurn();
      return patches;
    };

    return work(draw);
  });
}

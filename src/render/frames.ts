import { setImmediate as nextTurn } from "node:timers/promises";
import type { Task } from "../host/task.ts";
import type { Box } from "../manifest/display-list.ts";
import type { PageResult } from "../manifest/page-protocol.ts";
import type { Segment } from "../manifest/segments.ts";
import { assertUnchanged } from "../media/asset-file.ts";
import { decodePng } from "../media/images.ts";
import { Pictures } from "../media/pictures.ts";
import { withPage } from "./browser/pool.ts";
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

/** The one way from a shot to pixels, for stills and video alike. */
export function withFrames<T>(
  production: Production,
  segment: Segment,
  capture: Capture,
  task: Task,
  work: (draw: DrawFrame) => Promise<T>,
): Promise<T> {
  const { shot, ids } = segment;
  const scripts = scriptsOf(production, shot);
  const files = filesOf(production, shot);
  const whole = { x: 0, y: 0, width: shot.look.width, height: shot.look.height };

  return withPage(scripts, task, async (page) => {
    const pictures = new Pictures(files);
    const scope = scripts.flatMap(({ trusted, code }) => (trusted ? [] : code)).join();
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

    const places = ids.map((id) => production.places.get(id) ?? id);
    page.pictures = pictures;
    page.place = places.join(" or ");
    try {
      await page.resize(whole);
      await page.call("load", { shot, places });
      const result = await work(draw);
      for (const file of files.values()) await assertUnchanged(file);
      return result;
    } finally {
      page.pictures = undefined;
      await pictures.close();
    }
  });
}

import type { Task } from "../host/task.ts";
import type { DisplayNode } from "../manifest/display-list.ts";
import type { PageResult } from "../manifest/page-protocol.ts";
import type { Segment } from "../manifest/segments.ts";
import { assertUnchanged } from "../media/asset-file.ts";
import { decodePng } from "../media/images.ts";
import { Pictures } from "../media/pictures.ts";
import { findPerson } from "./browser/find-person.ts";
import { withPage } from "./browser/pool.ts";
import type { ScenePage } from "./browser/scene-page.ts";
import { mediaRequestSchema } from "./browser/serve.ts";
import { BitmapSource } from "./compose/bitmaps.ts";
import { splitAtFootage } from "./compose/footage-ground.ts";
import { type OverFootage, Painter, type Patch } from "./compose/painter.ts";
import { type Capture, filesOf, type Production, scriptsOf } from "./production.ts";

/** Draws a frame of the segment, later than any before it. Returns what changed, and at first the whole frame. */
export type DrawFrame = (frame: number) => Promise<Patch[]>;

/** The same for a 4:2:0 frame, which can also take footage as it was decoded. */
export type UpdateFrame = (frame: number) => Promise<Patch[] | OverFootage>;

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
    const pictures = new Pictures(files, task.signal, (rgba) => findPerson(rgba, task));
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
  work: (draw: DrawFrame, update: UpdateFrame) => Promise<T>,
): Promise<T> {
  const { shot } = segment;
  const whole = { x: 0, y: 0, width: shot.look.width, height: shot.look.height };

  return withShot(production, segment, task, (page, pictures) => {
    const scope = scriptsOf(production, shot)
      .flatMap(({ trusted, code }) => (trusted ? [] : code))
      .join();
    const bitmaps = new BitmapSource(page, pictures, scope, segment.frames > 1);
    const painter = new Painter(bitmaps, whole);
    let next: PageResult<"list"> | undefined;

    /** Nothing for a hold, and null where only a screenshot will do. */
    const listAt = async (frame: number): Promise<DisplayNode | null | undefined> => {
      if (capture === "frames") return page.call("show", { frame });
      if (!next || next.frame < frame)
        next = await page.call("list", { frame, last: Math.min(segment.frames - 1, frame + LONGEST_SKIP) });
      return next.frame > frame ? undefined : next.list;
    };
    const patchesOf = async (list: DisplayNode | null | undefined): Promise<Patch[]> => {
      if (list !== null) return list ? painter.changes(list) : [];
      painter.forget();
      return [{ box: whole, rgba: await decodePng(await page.screenshot()) }];
    };

    return work(
      async (frame) => patchesOf(await listAt(frame)),
      async (frame) => {
        const list = await listAt(frame);
        const grounded =
          list && whole.width % 2 === 0 && whole.height % 2 === 0 && splitAtFootage(list, whole, pictures);
        if (!grounded) return patchesOf(list);
        if (!painter.differs(list)) return [];
        const [footage, above] = await Promise.all([
          pictures.read(mediaRequestSchema.parse(grounded.footage), "yuv"),
          painter.overlay(grounded.above),
        ]);
        return { footage, above };
      },
    );
  });
}

import type { Task } from "../host/task.ts";
import { currentWorkspace } from "../host/workspace.ts";
import { IDENTITY } from "../manifest/display-list.ts";
import type { Segment } from "../manifest/segments.ts";
import { assertUnchanged } from "../media/asset-file.ts";
import { Pictures } from "../media/pictures.ts";
import { findPerson } from "./browser/find-person.ts";
import { withPage } from "./browser/pool.ts";
import type { ScenePage } from "./browser/scene-page.ts";
import { mediaRequestSchema } from "./browser/serve.ts";
import { BitmapSource } from "./compose/bitmaps.ts";
import { damageBetween, type Mark, marksOf, regionsOf } from "./compose/damage.ts";
import { splitAtFootage } from "./compose/footage-ground.ts";
import { Picture } from "./compose/picture.ts";
import { Listings } from "./listings.ts";
import { type Capture, filesOf, type Production, scriptsOf } from "./production.ts";

/**
 * Gathers all that a frame of the segment needs, later than any before it. Returns the step that paints it into the
 * picture, or nothing if the picture shows it already. That step is quick, so the picture can be in use until then.
 */
type PrepareFrame = (frame: number) => Promise<(() => void) | undefined>;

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
      await page.surface.resize(shot.look);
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

/** The one way from a shot to pixels, for stills and video alike. A `glance` is a quicker screenshot, only to compare with. */
export function withFrames<T>(
  production: Production,
  segment: Segment,
  { capture, picture }: { capture: Capture | "glance"; picture: Picture },
  task: Task,
  work: (prepare: PrepareFrame) => Promise<T>,
): Promise<T> {
  const { shot } = segment;
  const whole = { x: 0, y: 0, width: shot.look.width, height: shot.look.height };
  const lossy = capture === "glance" && !shot.look.transparent;
  const takesFootage = picture.format === "yuv420p" && whole.width % 2 === 0 && whole.height % 2 === 0;

  return withShot(production, segment, task, (page, pictures) => {
    const custom = scriptsOf(production, shot).flatMap(({ trusted, code }) => (trusted ? [] : code));
    const scope = [currentWorkspace()?.id, ...custom].join();
    const bitmaps = new BitmapSource(page, pictures, scope, segment.frames > 1);
    const listings = new Listings(page, segment.frames);
    let shown: Mark[] | undefined;

    const fromScreenshot = async (): Promise<() => void> => {
      shown = undefined;
      const paint = { kind: "raster", key: "", box: whole, scale: 1, resampled: false } as const;
      const screenshot = new Map([["", await bitmaps.screenshot(undefined, lossy ? "jpeg" : undefined)]]);
      return () => picture.paint({ matrix: IDENTITY, opacity: 1, blur: 0, paint, children: [] }, [whole], screenshot);
    };

    return work(async (frame) => {
      const list = await (capture === "layers" ? listings.at(frame) : page.call("show", { frame }));
      if (list === undefined) return undefined;
      if (!list) return fromScreenshot();

      const marks = marksOf(list);
      const regions = shown ? damageBetween(shown, marks, whole) : [whole];
      shown = marks;
      if (regions.length === 0) return undefined;
      const atFrame = (): Promise<void> => listings.returnTo(frame);
      const grounded = takesFootage && splitAtFootage(list, whole, pictures);
      if (!grounded) {
        const gathered = await bitmaps.gather(list, atFrame);
        return () => picture.paint(list, regions, gathered);
      }
      const { footage, above } = grounded;
      const [gathered, yuv] = await Promise.all([
        bitmaps.gather(above, atFrame),
        pictures.read(mediaRequestSchema.parse(footage), "yuv"),
      ]);
      return () => picture.paintOver(yuv, above, regionsOf(marksOf(above), whole), gathered);
    });
  });
}

/** These frames of a segment, in rising order, as straight RGBA. `take` must be done with the bytes when it returns. */
export async function readFrames<T>(
  production: Production,
  segment: Segment,
  { capture, frames }: { capture: Capture | "glance"; frames: Iterable<number> },
  task: Task,
  take: (rgba: Uint8Array) => T,
): Promise<T[]> {
  const picture = new Picture(segment.shot.look, "rgba");
  return withFrames(production, segment, { capture, picture }, task, async (prepare) => {
    const taken: T[] = [];
    for (const frame of frames) {
      (await prepare(frame))?.();
      taken.push(take(picture.bytes));
    }
    picture.release();
    return taken;
  });
}

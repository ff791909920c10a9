import { IDENTITY } from "../../core/protocol/display-list.ts";
import type { Segment } from "../../core/timeline/segments.ts";
import { assertUnchanged } from "../../media/assets/asset-file.ts";
import { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import type { Task } from "../../platform/process/task.ts";
import { currentTenant } from "../../platform/process/tenant.ts";
import { findPersonMask } from "../browser/person-mask-page.ts";
import { withPage } from "../browser/pool.ts";
import type { ScenePage } from "../browser/scene-page.ts";
import { splitAtFootage } from "../compose/background-footage.ts";
import { BitmapSource } from "../compose/bitmaps.ts";
import { coveringRegions, damageBetween, type PaintedItem, paintedItems } from "../compose/damage.ts";
import { FrameBuffer } from "../compose/frame-buffer.ts";
import { type CaptureMode, filesOf, type RenderInput, scriptsOf } from "../render-input.ts";
import { DisplayListReader } from "./display-list-reader.ts";

/**
 * Gathers all that a frame of the segment needs, later than any before it. Returns the step that paints it into the
 * picture, or nothing if the picture shows it already. That step is quick, so the picture can be in use until then.
 */
type PrepareFrame = (frame: number) => Promise<(() => void) | undefined>;

/** Lends a page that has the segment's shot loaded. */
export function withShot<T>(
  video: RenderInput,
  { shot, ids }: Segment,
  task: Task,
  work: (page: ScenePage, pictures: PictureDecoder) => Promise<T>,
): Promise<T> {
  const files = filesOf(video, shot);
  const places = ids.map((id) => video.places.get(id) ?? id);
  return withPage(scriptsOf(video, shot), task, async (page) => {
    const pictures = new PictureDecoder(files, task.signal, (rgba) => findPersonMask(rgba, task));
    page.pictures = pictures;
    page.place = places.join(" or ");
    try {
      await page.surface.resize(shot.config);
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
  video: RenderInput,
  segment: Segment,
  { capture, picture }: { capture: CaptureMode | "glance"; picture: FrameBuffer },
  task: Task,
  work: (prepare: PrepareFrame) => Promise<T>,
): Promise<T> {
  const { shot } = segment;
  const whole = { x: 0, y: 0, width: shot.config.width, height: shot.config.height };
  const lossy = capture === "glance" && !shot.config.transparent;
  const takesFootage = picture.format === "yuv420p" && whole.width % 2 === 0 && whole.height % 2 === 0;

  return withShot(video, segment, task, (page, pictures) => {
    const custom = scriptsOf(video, shot).flatMap(({ trusted, code }) => (trusted ? [] : code));
    const scope = [currentTenant()?.id, ...custom].join();
    const bitmaps = new BitmapSource(page, pictures, scope, segment.frames > 1);
    const listings = new DisplayListReader(page, segment.frames);
    let shown: PaintedItem[] | undefined;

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

      const marks = paintedItems(list);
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
      const [gathered, yuv] = await Promise.all([bitmaps.gather(above, atFrame), pictures.read(footage, "yuv")]);
      return () => picture.paintOverFootage(yuv, above, coveringRegions(paintedItems(above), whole), gathered);
    });
  });
}

/** These frames of a segment, in rising order, as straight RGBA. `take` must be done with the bytes when it returns. */
export async function readFrames<T>(
  video: RenderInput,
  segment: Segment,
  { capture, frames }: { capture: CaptureMode | "glance"; frames: Iterable<number> },
  task: Task,
  take: (rgba: Uint8Array) => T,
): Promise<T[]> {
  const picture = new FrameBuffer(segment.shot.config, "rgba");
  return withFrames(video, segment, { capture, picture }, task, async (prepare) => {
    const taken: T[] = [];
    for (const frame of frames) {
      (await prepare(frame))?.();
      taken.push(take(picture.bytes));
    }
    picture.release();
    return taken;
  });
}

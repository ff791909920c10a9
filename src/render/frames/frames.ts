import { IDENTITY } from "../../core/geometry.ts";
import type { Segment } from "../../core/timeline/segments.ts";
import { assertUnchanged } from "../../media/assets/asset-file.ts";
import { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import { decodeScreenshot } from "../../media/pictures/images.ts";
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
import { FrameReader } from "./frame-reader.ts";

/**
 * Gathers the pixels for a frame of the segment, which must be later than any before it. Returns a function that paints
 * the frame into the frame buffer, or undefined if the buffer shows it already. Painting is separate and quick, so the
 * encoder can still be reading the previous frame while this one is gathered.
 */
type PrepareFrame = (frame: number) => Promise<(() => void) | undefined>;

/** Runs `work` with a page that has the segment's shot loaded. */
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

/** Turns a shot into pixels, for stills and video alike. */
export function withFrames<T>(
  video: RenderInput,
  segment: Segment,
  {
    capture,
    frameBuffer,
    everyFrame = false,
  }: { capture: CaptureMode; frameBuffer: FrameBuffer; everyFrame?: boolean },
  task: Task,
  work: (prepare: PrepareFrame, page: ScenePage) => Promise<T>,
): Promise<T> {
  const { shot } = segment;
  const frameBox = { x: 0, y: 0, width: shot.config.width, height: shot.config.height };
  const takesFootage = frameBuffer.format === "yuv420p" && frameBox.width % 2 === 0 && frameBox.height % 2 === 0;

  return withShot(video, segment, task, (page, pictures) => {
    const customCode = scriptsOf(video, shot).flatMap(({ trusted, code }) => (trusted ? [] : code));
    const scope = [currentTenant()?.id, ...customCode].join();
    const bitmaps = new BitmapSource(page, pictures, scope, segment.frames > 1);
    const reader = new FrameReader(page, { capture, frames: segment.frames, everyFrame });
    let previousItems: PaintedItem[] | undefined;

    const fromScreenshot = async (png: Buffer): Promise<() => void> => {
      previousItems = undefined;
      const paint = { kind: "raster", key: "", box: frameBox, scale: 1, resampled: false } as const;
      const screenshot = new Map([["", { ...page.surface.size, rgba: await decodeScreenshot(png) }]]);
      return () =>
        frameBuffer.paint({ matrix: IDENTITY, opacity: 1, blur: 0, paint, children: [] }, [frameBox], screenshot);
    };

    return work(async (frame) => {
      const found = await reader.at(frame);
      if (!found) return undefined;
      if ("png" in found) return fromScreenshot(found.png);

      const { list } = found;
      const items = paintedItems(list);
      const regions = previousItems ? damageBetween(previousItems, items, frameBox) : [frameBox];
      previousItems = items;
      if (regions.length === 0) return undefined;
      const seekToFrame = (): Promise<void> => reader.displayLists.returnTo(frame);
      const split = takesFootage && splitAtFootage(list, frameBox, pictures);
      if (!split) {
        const gathered = await bitmaps.gather(list, seekToFrame);
        return () => frameBuffer.paint(list, regions, gathered);
      }
      const { footage, above } = split;
      const [gathered, yuv] = await Promise.all([bitmaps.gather(above, seekToFrame), pictures.read(footage, "yuv")]);
      return () => frameBuffer.paintOverFootage(yuv, above, coveringRegions(paintedItems(above), frameBox), gathered);
    }, page);
  });
}

/**
 * Renders these frames of a segment, in rising order, as straight RGBA. `read` must copy the bytes if it keeps them.
 */
export async function readFrames<T>(
  video: RenderInput,
  segment: Segment,
  { capture, frames }: { capture: CaptureMode; frames: Iterable<number> },
  task: Task,
  read: (rgba: Uint8Array) => T,
): Promise<T[]> {
  const frameBuffer = new FrameBuffer(segment.shot.config, "rgba");
  return withFrames(video, segment, { capture, frameBuffer }, task, async (prepare) => {
    const results: T[] = [];
    for (const frame of frames) {
      (await prepare(frame))?.();
      results.push(read(frameBuffer.bytes));
    }
    frameBuffer.release();
    return results;
  });
}

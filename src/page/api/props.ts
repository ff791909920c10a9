import { z } from "zod";
import { colorSchema } from "../../core/color.ts";
import { type Trim, trimmedPart, trimSchema } from "../../core/model/sound.ts";
import { timeSchema, toFrames } from "../../core/model/time.ts";
import type { AssetKind } from "../../core/timeline/shot.ts";

/**
 * The schema of a prop that names a file, by a path relative to the manifest or by an http(s) URL.
 * The file is checked before anything renders.
 *
 * @example
 * const props = z.object({ photo: fileProp(), clip: fileProp("video").optional() });
 */
export function fileProp(kind: AssetKind = "image"): z.ZodString {
  return z.string().min(1).max(4096).meta({ file: kind });
}

/**
 * The schema of a prop that takes any CSS colour.
 *
 * @example
 * const props = z.object({ color: colorProp().optional() });
 */
export function colorProp(): z.ZodString {
  return colorSchema;
}

/**
 * The schema of a prop that takes seconds or a time expression, which you read with `useTime`.
 *
 * @example
 * const props = z.object({ revealAt: timeProp().default("50%") });
 */
export function timeProp(): typeof timeSchema {
  return timeSchema;
}

/**
 * The schema of a prop that says which part of a file plays, which you read with `trimOf`.
 *
 * @example
 * const props = z.object({ src: fileProp("video"), trim: trimProp().optional() });
 */
export function trimProp(): typeof trimSchema {
  return trimSchema;
}

/**
 * Turns the value of a `trimProp` into seconds, for a file that lasts `length` seconds.
 * The times land on whole frames where the file allows. It throws if the part is outside the file.
 *
 * @example
 * trimOf({ start: "0:02", end: "end - 1s" }, 10, 30); // => { start: 2, end: 9 }
 */
export function trimOf(trim: Trim | undefined, length: number, fps: number): { start: number; end: number } {
  const { from, to } = trimmedPart(trim, { fps, length }, "");
  const onFrame = (seconds: number): number => Math.min(length, toFrames(seconds, { fps }, "") / fps);
  return onFrame(from) < onFrame(to) ? { start: onFrame(from), end: onFrame(to) } : { start: from, end: to };
}

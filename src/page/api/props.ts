import { z } from "zod";
import { colorSchema } from "../../core/color.ts";
import { type Trim, trimmedPart, trimSchema } from "../../core/model/sound.ts";
import { timeSchema, toFrames } from "../../core/model/time.ts";
import type { AssetKind } from "../../core/timeline/shot.ts";

/** A prop that names a file, relative to the manifest, or an http(s) URL. It is checked before anything renders. */
export function fileProp(kind: AssetKind = "image"): z.ZodString {
  return z.string().min(1).max(4096).meta({ file: kind });
}

export function colorProp(): z.ZodString {
  return colorSchema;
}

/** A prop that takes seconds or a time expression. Read it with `useTime`. */
export function timeProp(): typeof timeSchema {
  return timeSchema;
}

/** A prop for the part of a file that plays. Read it with `trimOf`. */
export function trimProp(): typeof trimSchema {
  return trimSchema;
}

/** That part in seconds, on whole frames where the file allows. It throws if the part is outside the file. */
export function trimOf(trim: Trim | undefined, length: number, fps: number): { start: number; end: number } {
  const { from, to } = trimmedPart(trim, { fps, length }, "");
  const onFrame = (seconds: number): number => Math.min(length, toFrames(seconds, { fps }, "") / fps);
  return onFrame(from) < onFrame(to) ? { start: onFrame(from), end: onFrame(to) } : { start: from, end: to };
}

import { z } from "zod";
import { colorSchema } from "../manifest/color.ts";
import type { AssetKind } from "../manifest/shot.ts";
import { timeSchema } from "../manifest/time.ts";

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

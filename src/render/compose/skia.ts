import { createRequire } from "node:module";
import type { Path2D } from "@napi-rs/canvas";
import { quote } from "../../core/errors/problem.ts";
import { failMalformed } from "../browser/bad-reply.ts";

/** Loads Skia on first use. It is slow to load, and most videos do not need it. */
export function loadSkia(): typeof import("@napi-rs/canvas") {
  return createRequire(import.meta.url)("@napi-rs/canvas");
}

/** Parses an SVG path from a display list. */
export function parsePath(text: string): Path2D {
  const skia = loadSkia();
  try {
    return new skia.Path2D(text);
  } catch {
    return failMalformed("the scene's display list", `${quote(text)} is not an SVG path`);
  }
}

import { createRequire } from "node:module";

/** Loads Skia on first use. It is slow to load, and most videos do not need it. */
export function loadSkia(): typeof import("@napi-rs/canvas") {
  return createRequire(import.meta.url)("@napi-rs/canvas");
}

import { createRequire } from "node:module";

/** Skia takes long to load, and most videos have no use for it. */
export function loadSkia(): typeof import("@napi-rs/canvas") {
  return createRequire(import.meta.url)("@napi-rs/canvas");
}

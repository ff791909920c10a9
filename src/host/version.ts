import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "./locations.ts";

export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version;

/** Changes whenever any of the source does. */
export function buildStamp(): string {
  return readFileSync(join(PACKAGE_ROOT, "dist", "stamp"), "utf8");
}

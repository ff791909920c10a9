import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../files/locations.ts";

export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")).version;

let stamp: string | undefined;

/** Changes whenever any of the source does. It is read once, since a rebuild does not change the code that is running. */
export function buildStamp(): string {
  stamp ??= readFileSync(join(PACKAGE_ROOT, "dist", "stamp"), "utf8");
  return stamp;
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import type { NamedStyle } from "../../core/model/style.ts";
import type { SceneInfo } from "../../core/protocol/page-api.ts";
import { PACKAGE_ROOT } from "../../platform/files/locations.ts";

/** The bank as plain data. The build writes it, so that listing the bank runs none of its code. */
export interface Catalog {
  /** A hash of all the code that can affect a pixel, apart from the scenes' own. */
  engine: string;
  scenes: SceneInfo[];
  styles: Record<string, NamedStyle>;
  /** Descriptions by name. */
  transitions: Record<string, string>;
  backdrops: Record<string, string>;
  /** The caption looks. The limits are for one page of captions, in 16:9 at a scale of 1. */
  captions: Record<string, { description: string; maxWords: number; maxCharacters: number }>;
}

/** The path of a file that the build writes to dist/bank. */
export function builtPath(...parts: string[]): string {
  return join(PACKAGE_ROOT, "dist", "bank", ...parts);
}

export const PICTURE_SIZE = { width: 480, height: 270 };

/** A bank scene's picture, drawn from its example by `npm run docs`. */
export function picturePath(type: string): string {
  return join(PACKAGE_ROOT, "scene-bank", "pictures", `${type}.jpg`);
}

let loaded: Catalog | undefined;

export function catalog(): Catalog {
  const known: Catalog = loaded ?? JSON.parse(readFileSync(builtPath("catalog.json"), "utf8"));
  loaded = known;
  return known;
}

/** The caption look of this name. `place` is where the name was given. */
export function captionLook(name: string, place: string): Catalog["captions"][string] {
  const looks = catalog().captions;
  const look = Object.hasOwn(looks, name) ? looks[name] : undefined;
  return look ?? fail("unknown-look", place, `there is no look "${name}".`, suggest(name, Object.keys(looks)));
}

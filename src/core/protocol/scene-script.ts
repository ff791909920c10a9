import type { Asset } from "../timeline/shot.ts";
import { PAGE_GLOBAL, PAGE_ORIGIN } from "./page-api.ts";

/** What the page supplies to every scene. A compiled scene requires these and holds the rest of its imports. */
export const PAGE_MODULES = ["react", "react/jsx-runtime", "scenewright/scene", "zod"];

/** What the page supplies to a compiled HTML scene. */
export const HTML_MODULE = "scenewright/html";

/** What stack traces call a scene's script. */
export const SCRIPT_ORIGIN = `${PAGE_ORIGIN}/script`;

/** A compiled scene. */
export interface SceneScript {
  /** A hash of `source` and `assets`. */
  code: string;
  /** CommonJS. */
  source: string;
  /** A source map, for a project's own scene. */
  map?: string;
  /** The source maps of an HTML scene's scripts, by their names in stack traces. */
  maps?: Record<string, string>;
  /** The files that the code itself may name. */
  assets: Record<string, Asset>;
  /** Only the bank's scripts may run in Node, or share a page with other projects. */
  trusted: boolean;
}

/** The text that hands a scene to the page. */
export function registrationScript({ code, source, assets, trusted }: SceneScript): string {
  return `${PAGE_GLOBAL}.register("${code}", ${JSON.stringify(assets)}, (require, module) => {\n${source}\n}, ${trusted})\n//# sourceURL=${SCRIPT_ORIGIN}/${code}`;
}

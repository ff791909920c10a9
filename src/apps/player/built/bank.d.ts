// The build writes this module. Each scene and font is a separate module that it imports lazily, so that a page's
// bundler loads only what a video uses.

import type { SceneRole } from "../../../core/protocol/page-api.ts";
import type { FontFaceSource } from "../../../core/protocol/player-bundle.ts";
import type { SceneScript } from "../../../core/protocol/scene-script.ts";
import type { StyleBank } from "../../../core/style/resolve-style.ts";

type Loader<Part> = () => Promise<{ default: Part }>;

export declare const bank: StyleBank & { transitions: Record<string, string> };
export declare const runtime: Loader<string>;
/** By type. */
export declare const scenes: Record<string, Loader<{ script: SceneScript; role: SceneRole }>>;
/** By family. */
export declare const fonts: Record<string, Loader<FontFaceSource[]>>;

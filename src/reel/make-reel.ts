import { REEL_VERSION, type Reel } from "../manifest/reel.ts";
import type { ResolvedVideo } from "../project/resolve.ts";
import { registration } from "../scenes/script.ts";

/** All of a reel but its fonts, files and sound, which a server serves and an export holds. */
export function bareReel({ manifest, look, timeline, pages, clips, places, scripts, moments }: ResolvedVideo): Reel {
  const used = [...clips.values()].flatMap(({ code }) => scripts.get(code) ?? []);
  return {
    reel: REEL_VERSION,
    title: manifest.title,
    look,
    timeline,
    pages,
    clips: Object.fromEntries(clips),
    places: Object.fromEntries(places),
    scripts: Object.fromEntries(used.map((script) => [script.code, registration(script)])),
    faces: [],
    files: {},
    poster: [...moments.values()][0] ?? 0,
  };
}

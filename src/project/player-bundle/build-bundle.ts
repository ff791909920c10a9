import { BUNDLE_VERSION, type PlayerBundle } from "../../core/protocol/player-bundle.ts";
import { registrationScript } from "../../core/protocol/scene-script.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";

/** All of a reel but its fonts, files and sound, which a server serves and an export holds. */
export function buildPlayerBundle({
  manifest,
  config,
  timeline,
  pages,
  clips,
  places,
  scripts,
  posterFrames,
}: ResolvedVideo): PlayerBundle {
  const used = [...clips.values()].flatMap(({ code }) => scripts.get(code) ?? []);
  return {
    reel: BUNDLE_VERSION,
    title: manifest.title,
    config,
    timeline,
    pages,
    clips: Object.fromEntries(clips),
    places: Object.fromEntries(places),
    scripts: Object.fromEntries(used.map((script) => [script.code, registrationScript(script)])),
    faces: [],
    files: {},
    poster: [...posterFrames.values()][0] ?? 0,
  };
}

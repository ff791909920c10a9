import { BUNDLE_VERSION, type PlayerBundle } from "../protocol/player-bundle.ts";
import { registrationScript } from "../protocol/scene-script.ts";
import type { HostFile } from "./host.ts";
import type { ResolvedVideoOf } from "./resolve-manifest.ts";

/**
 * Builds a player bundle without its fonts, files and sound. The caller adds those, either as data URLs or as addresses
 * on the studio's server.
 */
export function buildPlayerBundle({
  manifest,
  config,
  timeline,
  pages,
  clips,
  places,
  scripts,
  posterFrames,
}: ResolvedVideoOf<HostFile>): PlayerBundle {
  const usedScripts = [...clips.values()].flatMap(({ code }) => scripts.get(code) ?? []);
  return {
    reel: BUNDLE_VERSION,
    title: manifest.title,
    config,
    timeline,
    pages,
    clips: Object.fromEntries(clips),
    places: Object.fromEntries(places),
    scripts: Object.fromEntries(usedScripts.map((script) => [script.code, registrationScript(script)])),
    faces: [],
    files: {},
    poster: [...posterFrames.values()][0] ?? 0,
  };
}

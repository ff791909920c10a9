import { fail } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import type { SceneInfo } from "../../core/protocol/page-api.ts";
import { catalog } from "./catalog.ts";

const STOP_WORDS = new Set(
  "a an and as at by for from i in is it me my of on or scene show the to want with".split(" "),
);

function stems(text: string): string[] {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return words
    .filter((word) => !STOP_WORDS.has(word))
    .map((word) => word.replace(/(?<=.{3})(isons?|ations?|ing|ies|ed|es|e|s|y)$/, ""));
}

/**
 * The scenes that match a query, best first. A word counts for more if it is in a scene's name, and if few scenes have
 * it.
 */
export function searchScenes(scenes: SceneInfo[], query: string): SceneInfo[] {
  const indexed = scenes.map((scene) => {
    const fields: [string, number][] = [
      [`${scene.description} ${scene.use ?? ""}`, 1],
      [scene.keywords.join(" "), 2],
      [scene.type, 3],
    ];
    return { scene, weights: new Map(fields.flatMap(([text, weight]) => stems(text).map((stem) => [stem, weight]))) };
  });
  const wanted = [...new Set(stems(query))].map((stem) => {
    const having = indexed.filter(({ weights }) => weights.has(stem)).length;
    return { stem, rarity: Math.log(1 + scenes.length / Math.max(1, having)) };
  });
  return indexed
    .map(({ scene, weights }) => ({
      scene,
      score: wanted.reduce((sum, { stem, rarity }) => sum + rarity * (weights.get(stem) ?? 0), 0),
    }))
    .filter(({ score }) => score > 0)
    .sort((one, other) => other.score - one.score)
    .map(({ scene }) => scene);
}

export function failUnknownScene(type: string, place: string, customTypes: string[] = []): never {
  const { scenes } = catalog();
  const match =
    nearest(type, [...customTypes, ...scenes.map((scene) => scene.type)]) ?? searchScenes(scenes, type)[0]?.type;
  const where =
    "list_scenes (`scenewright scenes`) shows the bank. Your own scenes go in scenes/<type>.tsx or scenes/<type>/index.html beside the manifest.";
  return fail(
    "unknown-scene",
    place,
    `there is no scene type "${type}".`,
    match ? `Did you mean "${match}"? ${where}` : where,
  );
}

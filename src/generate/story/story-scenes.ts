import type { JsonObject } from "../../core/json.ts";
import { assetKindOf } from "../../media/assets/asset-file.ts";
import { random } from "../../page/api/random.ts";
import type { TransitionPair } from "../plan/assemble.ts";
import { isValidScene, type SceneSpec, scene } from "../plan/proposal.ts";
import { countSpokenWords } from "../text/sentences.ts";
import { designScenes } from "./design.ts";
import type { Story } from "./story-file.ts";

const PICTURE_MOTIONS = [
  ["zoom-in", "zoom-out"],
  ["pan-left", "pan-right"],
];
/** Pictures cross-fade, whichever transitions the style has for text. */
const BETWEEN_PICTURES = "fade";

/**
 * Pictures zoom and pan by turns. The direction is seeded from the line's words, so editing one line leaves the others
 * alone.
 */
function pictureScene(src: string, narration: string, index: number): SceneSpec {
  if (assetKindOf(src) === "video") return { type: "footage", props: { src, loop: true, volume: 0 } };
  const motion = PICTURE_MOTIONS[index % PICTURE_MOTIONS.length]?.[Math.floor(random(narration) * 2)];
  return { type: "image", props: { src, motion } };
}

/** The manifest's scenes, one for each line. `pictures` has a path at the index of each line that shows a picture. */
export function buildStoryScenes(
  story: Story,
  pictures: (string | undefined)[],
  { regular, betweenParts }: TransitionPair,
): JsonObject[] {
  const designed = designScenes(story);
  const mostlyPictures = pictures.filter(Boolean).length > story.beats.length / 2;
  return story.beats.map(({ narration, heading }, index) => {
    const src = pictures[index];
    const shown = src ? pictureScene(src, narration, index) : designed[index];
    const startsPart = heading !== undefined || shown?.type === "chapter-card" || index === story.beats.length - 1;
    const transition = startsPart
      ? mostlyPictures
        ? regular
        : betweenParts
      : mostlyPictures && regular !== betweenParts
        ? BETWEEN_PICTURES
        : regular;
    return {
      id: sceneId(index),
      type: shown?.type,
      ...(index > 0 && transition !== "cut" && { transition }),
      narration,
      props: shown?.props,
    };
  });
}

/** Overlays for pictures: the story's title over the first, and a script's on-screen text over its line's picture. */
export function buildTitleOverlays({ title, beats, madeFrom }: Story, pictures: (string | undefined)[]): JsonObject[] {
  return beats.flatMap(({ onScreen, narration }, index) => {
    // A model writes onScreen for every line, in case it gets no picture, so its text is not shown over pictures.
    const text = (madeFrom?.topic ? undefined : onScreen) ?? (index === 0 ? title : undefined);
    if (!text || !pictures[index]) return [];
    const card = scene("title-card", { title: text, position: "top" });
    const canBeRead = countSpokenWords(text) < 3 || countSpokenWords(text) <= 0.7 * countSpokenWords(narration);
    const id = sceneId(index);
    return canBeRead && isValidScene(card)
      ? [{ id: `${id}-title`, type: card.type, start: id, end: `${id}.end`, props: card.props }]
      : [];
  });
}

function sceneId(index: number): string {
  return `beat-${index + 1}`;
}

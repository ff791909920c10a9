import { area, type Box, grow, intersect } from "../../core/geometry.ts";
import { CAPTIONS } from "../../core/model/captions.ts";
import type { PickResult } from "../../core/protocol/player-bundle.ts";
import type { Segment } from "../../core/timeline/segments.ts";
import { snapshotLayout } from "../capture/layout-snapshot.ts";
import type { Stage } from "../stage/stage.ts";

/** Finds what is at a point: the smallest text or picture of the topmost clip there, or else the scene. */
export function pick(stage: Stage, { ids, shot }: Segment, point: { x: number; y: number }): PickResult {
  const { texts, images, plates } = snapshotLayout(stage.element, stage.clipElements);
  const nameOf = (clipIndex: number, id: string): string | undefined =>
    Object.entries(shot.clips[clipIndex]?.clip.assets ?? {}).find(([, asset]) => asset.id === id)?.[0];
  const candidates: { clipIndex: number; box: Box; element?: string }[] = [
    ...texts.map(({ clipIndex, box, text, size }) => ({
      clipIndex,
      box: grow(box, size / 5),
      element: text,
    })),
    ...images.map(({ clipIndex, box, asset }) => ({ clipIndex, box, element: nameOf(clipIndex, asset) })),
    ...plates,
  ];
  const [hit] = candidates
    .filter(({ box }) => intersect(box, { ...point, width: 1, height: 1 }))
    .sort(
      (one, other) =>
        other.clipIndex - one.clipIndex ||
        Number(!one.element) - Number(!other.element) ||
        area(one.box) - area(other.box),
    );
  if (hit) return { scene: ids[hit.clipIndex], element: hit.element, box: hit.box };
  const scene = shot.clips.findLastIndex(({ clip }) => clip.role === "scene");
  return { scene: ids[scene] ?? ids.findLast((id) => id !== CAPTIONS) };
}

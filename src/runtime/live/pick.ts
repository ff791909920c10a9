import { CAPTIONS } from "../../manifest/captions.ts";
import { area, type Box, grow, intersect } from "../../manifest/display-list.ts";
import type { Picked } from "../../manifest/reel.ts";
import type { Segment } from "../../manifest/segments.ts";
import { readSlots } from "../page/read.ts";
import type { Stage } from "../page/stage.ts";

/** The smallest text or picture of the topmost clip at a point, or else the scene there. */
export function pick(stage: Stage, { ids, shot }: Segment, point: { x: number; y: number }): Picked {
  const { texts, images, plates } = readSlots(stage.element, stage.slots);
  const nameOf = (slot: number, id: string): string | undefined =>
    Object.entries(shot.slots[slot]?.clip.assets ?? {}).find(([, asset]) => asset.id === id)?.[0];
  const things: { slot: number; box: Box; element?: string }[] = [
    ...texts.map(({ slot, box, text, size }) => ({ slot, box: grow(box, size / 5), element: text })),
    ...images.map(({ slot, box, asset }) => ({ slot, box, element: nameOf(slot, asset) })),
    ...plates,
  ];
  const [hit] = things
    .filter(({ box }) => intersect(box, { ...point, width: 1, height: 1 }))
    .sort(
      (one, other) =>
        other.slot - one.slot || Number(!one.element) - Number(!other.element) || area(one.box) - area(other.box),
    );
  if (hit) return { scene: ids[hit.slot], element: hit.element, box: hit.box };
  const scene = shot.slots.findLastIndex(({ clip }) => clip.role === "scene");
  return { scene: ids[scene] ?? ids.findLast((id) => id !== CAPTIONS) };
}

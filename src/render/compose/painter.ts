import { setImmediate as nextTurn } from "node:timers/promises";
import type { Box, DisplayNode } from "../../manifest/display-list.ts";
import type { BitmapSource } from "./bitmaps.ts";
import { damageBetween, type Mark, marksOf, regionsOf } from "./damage.ts";
import { paintRegion } from "./paint.ts";

/** New pixels for part of the frame, as straight RGBA. */
export interface Patch {
  box: Box;
  rgba: Uint8Array | Uint8ClampedArray;
}

/** A whole frame of 4:2:0 footage, and the patches to blend over it. */
export interface OverFootage {
  footage: Uint8Array;
  above: Patch[];
}

function signatureOf(list: DisplayNode): string {
  return marksOf(list)
    .map(({ signature }) => signature)
    .join();
}

/** Paints one display list after another, and of each only what is new. */
export class Painter {
  private shown: Mark[] | undefined;
  private laid = "";
  private above = { signature: "", patches: [] as Patch[] };

  constructor(
    private readonly bitmaps: BitmapSource,
    private readonly frame: Box,
  ) {}

  /** The frame was filled some other way. */
  forget(): void {
    [this.shown, this.laid] = [undefined, ""];
  }

  changes(list: DisplayNode): Promise<Patch[]> {
    const marks = marksOf(list);
    const regions = this.shown ? damageBetween(this.shown, marks, this.frame) : [this.frame];
    [this.shown, this.laid] = [marks, ""];
    return this.paint(list, regions);
  }

  /** Takes a list that is drawn over footage as shown. Returns false if it was shown already. */
  differs(list: DisplayNode): boolean {
    const before = this.laid;
    [this.shown, this.laid] = [undefined, signatureOf(list)];
    return this.laid !== before;
  }

  /** All that a list paints, on clear pixels. */
  async overlay(list: DisplayNode): Promise<Patch[]> {
    const signature = signatureOf(list);
    if (signature !== this.above.signature)
      this.above = { signature, patches: await this.paint(list, regionsOf(marksOf(list), this.frame)) };
    return this.above.patches;
  }

  private async paint(list: DisplayNode, regions: Box[]): Promise<Patch[]> {
    if (regions.length === 0) return [];
    const gathered = await this.bitmaps.gather(list);
    const patches = regions.map((box) => ({ box, rgba: paintRegion(list, box, gathered) }));
    // Skia's buffers are given back only when the event loop turns.
    await nextTurn();
    return patches;
  }
}

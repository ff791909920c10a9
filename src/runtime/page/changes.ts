import type { RunningAnimation } from "./animations.ts";
import { LIFTED, UNDESCRIBED } from "./content-key.ts";

/** Tells a frame that repeats the last one without measuring anything, so that a hold costs almost nothing. */
export class Changes {
  private mutated = true;
  private unseen = "";

  constructor(private readonly stage: HTMLElement) {
    const observer = new MutationObserver((records) => {
      this.mutated ||= records.some((record) => !this.isBookkeeping(record));
    });
    for (const root of [stage, document.head]) {
      observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    }
  }

  /** Whether the picture may have changed since this was last asked. */
  happened(animations: RunningAnimation[]): boolean {
    const scrollers = Array.from(this.stage.querySelectorAll('[style*="overflow"], [class]'));
    const unseen = JSON.stringify([
      animations.map(({ state }) => state),
      scrollers.map(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]),
    ]);
    const changed = this.mutated || unseen !== this.unseen || this.stage.querySelector(UNDESCRIBED) !== null;
    [this.mutated, this.unseen] = [false, unseen];
    return changed;
  }

  private isBookkeeping({ target, attributeName }: MutationRecord): boolean {
    if (attributeName === LIFTED || attributeName === "data-frame") return true;
    return (
      (target === this.stage && attributeName === "class") ||
      (target instanceof Element && target.matches("[data-own]"))
    );
  }
}

import type { RunningAnimation } from "../stage/animations.ts";
import { ENTRY_ATTRIBUTE } from "../stage/entry-scope.ts";
import { sceneCss } from "../stage/style-sheets.ts";
import { LIFTED_ATTRIBUTE, OFF_DOM_CONTENT, SLICE_ATTRIBUTE } from "./content-key.ts";

/**
 * The elements that changed only in pose (an empty set if nothing changed), or "anything" if more than poses may have
 * changed.
 */
export type StageChange = ReadonlySet<Element> | "anything";

const POSE_DECLARATIONS = /(^| )(transform(-origin)?|opacity|filter|clip-path): [^;]*;/g;

/**
 * Finds what changed between frames without measuring the DOM, so that still frames and plain moves cost almost
 * nothing.
 */
export class ChangeTracker {
  private restructured = true;
  /** Each restyled element's style before its first change. */
  private readonly restyled = new Map<Element, string>();
  private readonly mediaChanged = new Set<Element>();
  /** What a `MutationObserver` cannot see: the progress of animations, scroll positions and rules. */
  private hiddenState = "";

  constructor(private readonly stage: HTMLElement) {
    const observer = new MutationObserver((records) => {
      for (const record of records.filter((candidate) => !this.isBookkeeping(candidate))) {
        const { target, attributeName, oldValue } = record;
        if (!(target instanceof Element) || !["style", "data-media"].includes(attributeName ?? ""))
          this.restructured = true;
        // A new frame of footage changes no layout, so it counts as a change of pose.
        else if (attributeName === "data-media") this.mediaChanged.add(target);
        else if (!this.restyled.has(target)) this.restyled.set(target, oldValue ?? "");
      }
    });
    for (const root of [stage, document.head]) {
      observer.observe(root, { subtree: true, childList: true, attributeOldValue: true, characterData: true });
    }
  }

  /** What has changed since this was last asked. */
  take(animations: RunningAnimation[]): StageChange {
    const css = sceneCss();
    const scrollers = Array.from(this.stage.querySelectorAll(css ? "*" : '[style*="overflow"], [class]:not(.mount)'));
    const hiddenState = JSON.stringify([
      animations.map(({ state }) => state),
      scrollers.map(({ scrollLeft, scrollTop }) => [scrollLeft, scrollTop]),
      css,
    ]);
    const withoutPose = (style: string | null): string => (style ?? "").replace(POSE_DECLARATIONS, "").trim();
    const posesOnly =
      !this.restructured &&
      hiddenState === this.hiddenState &&
      !this.stage.querySelector(OFF_DOM_CONTENT) &&
      !Array.from(this.stage.querySelectorAll(`[${ENTRY_ATTRIBUTE}] *`)).some(({ shadowRoot }) => shadowRoot) &&
      [...this.restyled].every(([element, old]) => withoutPose(old) === withoutPose(element.getAttribute("style")));
    const change = posesOnly ? new Set([...this.restyled.keys(), ...this.mediaChanged]) : "anything";
    this.restructured = false;
    this.hiddenState = hiddenState;
    this.restyled.clear();
    this.mediaChanged.clear();
    return change;
  }

  /** Whether our own code made this change, to measure or capture the page. */
  private isBookkeeping({ target, attributeName }: MutationRecord): boolean {
    if (attributeName === LIFTED_ATTRIBUTE || attributeName === SLICE_ATTRIBUTE || attributeName === "data-frame")
      return true;
    return (
      (target === this.stage && attributeName === "class") ||
      (target instanceof Element && target.matches("[data-own]"))
    );
  }
}

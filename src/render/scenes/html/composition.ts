import { LIMITS } from "../../../core/limits.ts";
import type { HtmlComposition } from "../../../core/model/html-scene.ts";
import { numberIn, spanOf, type TimedTree } from "../../../core/model/html-timing.ts";
import { attributeOf, type HtmlElementNode, type HtmlFile, refuseElement } from "./markup.ts";

function isComposition(element: HtmlElementNode): boolean {
  return attributeOf(element, "data-composition-id") !== undefined;
}

function compositionOf({ parentNode: parent }: HtmlElementNode): HtmlElementNode | undefined {
  if (!parent || !("tagName" in parent)) return undefined;
  return isComposition(parent) ? parent : compositionOf(parent);
}

export function timedTreeOf(
  elements: HtmlElementNode[],
  naturalLength: TimedTree<HtmlElementNode>["naturalLength"],
): TimedTree<HtmlElementNode> {
  const find = (name: string, value: string): HtmlElementNode | undefined =>
    elements.find((element) => attributeOf(element, name) === value);
  const byId = (id: string): HtmlElementNode | undefined => find("id", id) ?? find("data-composition-id", id);
  return { attribute: attributeOf, byId, compositionOf, naturalLength };
}

/** The size and length of a page in HyperFrames' form, whose root element has a `data-composition-id`. */
export function readComposition(
  html: HtmlFile,
  elements: HtmlElementNode[],
  tree: TimedTree<HtmlElementNode>,
): HtmlComposition | undefined {
  const root = elements.find(isComposition);
  if (!root) return undefined;
  const read = (name: string, max: number): number | undefined => {
    const written = attributeOf(root, name);
    if (written === undefined || written.includes("{{")) return undefined;
    const value = numberIn(written) ?? 0;
    if (value > 0 && value <= max) return value;
    return refuseElement(html, root, `${name} is "${written}".`, `Write a number above 0, and at most ${max}.`);
  };
  const ends = elements
    .filter((element) => attributeOf(element, "data-start") !== undefined)
    .map((clip) => spanOf(tree, clip).end)
    .filter((end) => end > 0 && end <= LIMITS.seconds);
  return {
    width: read("data-width", LIMITS.side),
    height: read("data-height", LIMITS.side),
    duration: read("data-duration", LIMITS.seconds) ?? (ends.length > 0 ? Math.max(...ends) : undefined),
  };
}

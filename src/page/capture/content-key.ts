import type { Box } from "../../core/geometry.ts";
import type { RunningAnimation } from "../stage/animations.ts";
import { ENTRY_ATTRIBUTE } from "../stage/entry-scope.ts";
import { sceneCss } from "../stage/style-sheets.ts";
import { hashText } from "../util/hash.ts";
import { boxOf } from "./ink-bounds.ts";
import type { LiftedLayer } from "./layer-tree.ts";

/** The attribute that numbers the lifted layers while they are measured and captured. */
export const LIFTED_ATTRIBUTE = "data-lifted";

/** The attribute that says which slice of its layer an element is in. Slice 0 is beneath the layer's children. */
export const SLICE_ATTRIBUTE = "data-slice";

/** The slice of its layer that an element is painted in. */
export function sliceOf(element: Element): number {
  const marked = element.closest(`[${SLICE_ATTRIBUTE}], [${LIFTED_ATTRIBUTE}]`);
  return Number(marked?.getAttribute(SLICE_ATTRIBUTE));
}

/** Rules by which an element's look can depend on elements that are neither inside it nor around it. */
const REACHES_ACROSS = /[+~][^;{}]*\{|:(has|nth|first|last|only|empty)|counter|anchor|@container/;

/** CSS that does not change a layer's own pixels: its pose, which the compositor applies, and its position. */
const POSE_AND_POSITION =
  /(^|; )(transform(-origin)?|opacity|filter|clip-path|left|top|right|bottom|inset|z-index|margin[\w-]*): [^;]*/g;
/** Common properties that descendants do not inherit. Any other property is assumed to be inherited. */
const NOT_INHERITED =
  /(^|; )(background[\w-]*|(min-|max-)?(width|height)|padding[\w-]*|border-(radius|color|width)|box-shadow|overflow|gap): [^;]*/g;
/**
 * Elements whose pixels cannot be known from their markup. An HTML scene's iframe is not one, once its `data-state`
 * describes it.
 */
export const OFF_DOM_CONTENT = "canvas, video, iframe:not([data-state]), input, textarea";

const BOOKKEEPING_ATTRIBUTES = new Set([LIFTED_ATTRIBUTE, SLICE_ATTRIBUTE, "data-frame", "data-starts"]);

/** Whether an element neither paints in a slice nor takes up room in it. */
function isInOtherSlice(element: Element, slice: number): boolean {
  return (
    element.hasAttribute(SLICE_ATTRIBUTE) &&
    sliceOf(element) !== slice &&
    getComputedStyle(element).position === "absolute" &&
    !element.querySelector(`[${SLICE_ATTRIBUTE}="${slice}"]`)
  );
}

function attributesOf(element: Element, drop: RegExp[]): string {
  let text = element.localName;
  for (const { name, value } of element.attributes) {
    if (BOOKKEEPING_ATTRIBUTES.has(name)) continue;
    text += ` ${name}=${name === "style" ? drop.reduce((style, unwanted) => style.replace(unwanted, ""), value) : value}`;
  }
  return text;
}

/**
 * Computes the content keys of the layers in one frame. Two layers with the same key have the same pixels, in any frame
 * or video.
 */
export class ContentKeys {
  private readonly inherited = new Map<Element, string>();
  private readonly animated = new Map<Element, string>();
  private readonly definitions: string;

  constructor(stage: HTMLElement, animations: RunningAnimation[]) {
    const css = sceneCss();
    const structure = REACHES_ACROSS.test(css)
      ? Array.from(
          stage.querySelectorAll("*"),
          (element) => `${attributesOf(element, [/.*/s])}${element.childNodes.length}`,
        )
      : [];
    // Shapes in one `<svg>` can refer to gradients, clips and masks in another.
    const shared = [...stage.querySelectorAll("svg [id]")].map(({ outerHTML }) => outerHTML);
    const animatedShared = animations.filter(({ target }) => target.matches("svg [id], svg [id] *, svg:has([id])"));
    shared.push(...animatedShared.map(({ state }) => state));
    const page = [innerWidth, innerHeight, document.documentElement.lang];
    this.definitions = shared.length > 0 ? hashText(shared.join()) : "";
    this.inherited.set(
      stage,
      hashText([...page, css, ...structure, css.includes('url("#') && this.definitions].join("\n")),
    );
    for (const { target, state, posesOnly } of animations) {
      if (posesOnly && target.hasAttribute(LIFTED_ATTRIBUTE)) continue;
      this.animated.set(target, `${this.animated.get(target) ?? ""}${state}`);
    }
  }

  /** Call this with poses switched off. `box` is the layer's box in the viewport. */
  keyOf({ element }: LiftedLayer, box: Box, slice: number): string {
    const frame = element.closest<HTMLElement>("#stage > .mount")?.dataset.frame;
    const describe = (node: Node): string => {
      if (!(node instanceof Element)) return JSON.stringify(node.nodeValue);
      if (node.hasAttribute(LIFTED_ATTRIBUTE)) {
        if (node instanceof HTMLElement && node.style.position === "absolute") return "";
        // A nested layer is not part of the content, but the content flows around it.
        const { x, y, width, height } = boxOf(node);
        return `[${x - box.x} ${y - box.y} ${width} ${height} ${node instanceof HTMLElement && node.style.margin} ${node.className}]`;
      }
      if (isInOtherSlice(node, slice)) return "";
      const hiddenState = `${this.animated.get(node) ?? ""}${node.matches(OFF_DOM_CONTENT) || node.shadowRoot ? frame : ""}`;
      return `<${attributesOf(node, [])} ${node.getAttribute(SLICE_ATTRIBUTE) ?? ""} ${node.scrollTop} ${node.scrollLeft} ${hiddenState}>${describeChildren(node)}</>`;
    };
    const describeChildren = (parent: Element): string => Array.from(parent.childNodes, describe).join("");

    const own = `${attributesOf(element, [POSE_AND_POSITION])}${element.matches(OFF_DOM_CONTENT) ? frame : ""}>${describeChildren(element)}`;
    const usesDefinitions = /url\(("|&quot;)?#|href=#/.test(own);
    // Text is positioned to fractions of a pixel, so the subpixel part of the layer's position matters too.
    const geometry = [box.x - Math.round(box.x), box.y - Math.round(box.y), box.width, box.height];
    return hashText(
      [this.inheritedBy(element), slice, ...geometry, usesDefinitions && this.definitions, own].join("|"),
    );
  }

  private inheritedBy(element: Element): string {
    let known = this.inherited.get(element);
    if (known === undefined) {
      const above = element.parentElement ? this.inheritedBy(element.parentElement) : "";
      // A stylesheet can select by position among siblings.
      const position =
        element.className && element.parentElement && [...element.parentElement.children].indexOf(element);
      const own = element.matches("#stage > .mount")
        ? element.querySelector("style") && element.getAttribute(ENTRY_ATTRIBUTE)
        : `${attributesOf(element, [POSE_AND_POSITION, NOT_INHERITED])}${position}`;
      known = hashText(`${above}${own}${this.animated.get(element) ?? ""}`);
      this.inherited.set(element, known);
    }
    return known;
  }
}

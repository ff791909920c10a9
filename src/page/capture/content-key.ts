import type { Box } from "../../core/geometry.ts";
import type { RunningAnimation } from "../stage/animations.ts";
import { hashText } from "../util/hash.ts";
import { boxOf } from "./ink-bounds.ts";
import type { LiftedLayer } from "./layer-tree.ts";

/** The attribute that numbers the lifted layers while they are measured and captured. */
export const LIFTED_ATTRIBUTE = "data-lifted";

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

function attributesOf(element: Element, drop: RegExp[]): string {
  let text = element.localName;
  for (const { name, value } of element.attributes) {
    if (name === LIFTED_ATTRIBUTE || name === "data-frame" || name === "data-starts") continue;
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
    const styleSheets = [...document.querySelectorAll("style:not([data-own])")].map(({ textContent }) => textContent);
    // Shapes in one `<svg>` can refer to gradients, clips and masks in another.
    const shared = [...stage.querySelectorAll("svg [id]")].map(({ outerHTML }) => outerHTML);
    const page = [innerWidth, innerHeight, document.documentElement.lang];
    this.inherited.set(stage, hashText([...page, ...styleSheets].join("\n")));
    this.definitions = shared.length > 0 ? hashText(shared.join()) : "";
    for (const { target, state, posesOnly } of animations) {
      if (posesOnly && target.hasAttribute(LIFTED_ATTRIBUTE)) continue;
      this.animated.set(target, `${this.animated.get(target) ?? ""}${state}`);
    }
  }

  /** Call this with poses switched off. `box` is the layer's box in the viewport. */
  keyOf({ element }: LiftedLayer, box: Box): string {
    const frame = element.closest<HTMLElement>(".mount")?.dataset.frame;
    const describe = (node: Node): string => {
      if (!(node instanceof Element)) return JSON.stringify(node.nodeValue);
      if (node.hasAttribute(LIFTED_ATTRIBUTE)) {
        if (node instanceof HTMLElement && node.style.position === "absolute") return "";
        // A nested layer is not part of the content, but the content flows around it.
        const { x, y, width, height } = boxOf(node);
        return `[${x - box.x} ${y - box.y} ${width} ${height} ${node instanceof HTMLElement && node.style.margin}]`;
      }
      const hiddenState = `${this.animated.get(node) ?? ""}${node.matches(OFF_DOM_CONTENT) || node.shadowRoot ? frame : ""}`;
      return `<${attributesOf(node, [])} ${node.scrollTop} ${node.scrollLeft} ${hiddenState}>${describeChildren(node)}</>`;
    };
    const describeChildren = (parent: Element): string => Array.from(parent.childNodes, describe).join("");

    const own = `${attributesOf(element, [POSE_AND_POSITION])}${element.matches(OFF_DOM_CONTENT) ? frame : ""}>${describeChildren(element)}`;
    const usesDefinitions = /url\(("|&quot;)?#|href=#/.test(own);
    // Text is positioned to fractions of a pixel, so the subpixel part of the layer's position matters too.
    const geometry = [box.x - Math.round(box.x), box.y - Math.round(box.y), box.width, box.height];
    return hashText([this.inheritedBy(element), ...geometry, usesDefinitions && this.definitions, own].join("|"));
  }

  private inheritedBy(element: Element): string {
    let known = this.inherited.get(element);
    if (known === undefined) {
      const above = element.parentElement ? this.inheritedBy(element.parentElement) : "";
      // A stylesheet can select by position among siblings.
      const position =
        element.className && element.parentElement && [...element.parentElement.children].indexOf(element);
      const own = element.matches(".mount")
        ? ""
        : `${attributesOf(element, [POSE_AND_POSITION, NOT_INHERITED])}${position}`;
      known = hashText(`${above}${own}${this.animated.get(element) ?? ""}`);
      this.inherited.set(element, known);
    }
    return known;
  }
}

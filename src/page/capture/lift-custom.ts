import { BLENDS_ATTRIBUTE } from "../stage/blending.ts";
import { canLift, findLiftedParent, hasWholePixelPose, type LiftedLayer, readPose } from "./layer-tree.ts";
import { readPaintOrder, type StackedElement, type StackingContext } from "./paint-order.ts";

// A custom scene may use any CSS, so its layers are chosen from the paint order of all its elements.

/** Each slice costs a screenshot of its own whenever it changes. */
const MAX_SLICES = 2;

/** Adds a custom scene's layers to the root. Returns false if the frame can only be captured whole. */
export function liftCustomScene(mount: Element, root: LiftedLayer, animated: ReadonlySet<Element>): boolean {
  const context = mount.hasAttribute(BLENDS_ATTRIBUTE) ? undefined : readPaintOrder(mount, animated);
  if (!context || context.unbounded) return false;
  liftStacked(context, root);
  // The root has no content of its own, so all that the mount holds must be in one layer.
  return mount.childNodes.length <= 1 && root.children.at(-1)?.element === mount.firstChild && !root.slices.length;
}

function liftStacked({ stacked, inseparable }: StackingContext, parent: LiftedLayer): void {
  if (inseparable) return;
  const lifted = new Map([[parent.element, parent]]);
  const passable = new Map<Element, boolean>();
  const firstFree = stacked.findLastIndex(({ pinsBeneath }) => pinsBeneath) + 1;
  const layers = stacked.map((item, index): LiftedLayer | undefined => {
    const { element, style, zIndex } = item;
    if (index < firstFree || !(element instanceof HTMLElement) || !isLiftable(item)) return undefined;
    const ancestry = findLiftedParent(element, lifted, passable);
    return ancestry && { element, ...ancestry, children: [], slices: [], zIndex, pose: readPose(style) };
  });
  const shows = ({ paints, style }: StackedElement): boolean => paints && style.visibility === "visible";
  const lastPlain = stacked.findLastIndex((item, index) => !layers[index] && shows(item));

  const own: Element[] = [];
  let elements = own;
  let aboveLayer = false;
  for (const [index, item] of stacked.entries()) {
    // Once the slices are used up, layers that have plain content above them stay in the last slice.
    const layer = parent.slices.length < MAX_SLICES || index > lastPlain ? layers[index] : undefined;
    if (layer) {
      parent.children.push(layer);
      if (item.context) liftStacked(item.context, layer);
      aboveLayer = true;
    } else if (shows(item)) {
      if (aboveLayer) {
        elements = [];
        parent.slices.push({ elements, above: parent.children.length });
        aboveLayer = false;
      }
      // A pseudo-element is listed by its element, which belongs where its own place in the order puts it.
      if (!item.isPseudo) elements.push(item.element);
    }
  }
  if (parent.slices.length > 0) parent.unsliced = own;
}

function isLiftable({ element, style, zIndex, enclosed, context }: StackedElement): boolean {
  if (enclosed || zIndex < 0 || !/absolute|relative/.test(style.position) || style.clip !== "auto") return false;
  if (!canLift(style) || element.scrollTop !== 0 || element.scrollLeft !== 0) return false;
  if (element.hasAttribute("data-media")) return isBarePicture(style);
  if (!context || (context.unbounded && !element.hasAttribute("data-bounded"))) return false;
  if (element.hasAttribute("data-layer")) return true;
  return (context.hasLayers || zIndex > 0) && hasWholePixelPose(style);
}

/** The compositor draws only the picture of a `Photo` or `Video`, and none of the box that a style sheet may give it. */
function isBarePicture(style: CSSStyleDeclaration): boolean {
  const { borderRadius, padding, borderStyle, outlineStyle, boxShadow, backgroundImage, backgroundColor } = style;
  return (
    [borderRadius, padding].every((length) => length === "0px") &&
    [borderStyle, outlineStyle, boxShadow, backgroundImage].every((value) => value === "none") &&
    backgroundColor === "rgba(0, 0, 0, 0)"
  );
}

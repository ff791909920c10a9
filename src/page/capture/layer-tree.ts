import { IDENTITY, isPixelAligned, type Matrix } from "../../core/geometry.ts";
import { isSupportedClip } from "./clip-path.ts";

/**
 * An element that is "lifted" out of the page: it is captured by itself, and the compositor applies its pose. Its own
 * content is what it paints apart from its lifted descendants.
 */
export interface LiftedLayer {
  element: HTMLElement;
  parent?: LiftedLayer;
  /** The elements whose `overflow` clips it, from its parent layer down, outermost first. */
  clippingAncestors: HTMLElement[];
  /** In paint order. */
  children: LiftedLayer[];
  /** The parts of its content that are painted above some of its children, in paint order. */
  slices: Slice[];
  /** If it has slices, the stacked elements that stay beneath all its children. */
  unsliced?: Element[];
  zIndex: number;
  /** Computed values, read before poses are switched off for measuring. */
  pose: { transform: Matrix; origin: string; opacity: number; blur: number; clip: string; visible: boolean };
}

/** Plain elements that are captured together, apart from the rest of their layer's content. */
export interface Slice {
  elements: Element[];
  /** How many of the layer's children are beneath it. */
  above: number;
}

const CANDIDATES = '[data-layer], [style*="z-index"]';
const BLUR = /^blur\(([\d.e-]+)px\)$/;
const UNSUPPORTED = ["translate", "rotate", "scale", "perspective", "maskImage", "offsetPath"] as const;

function hasUnsupportedEffect(style: CSSStyleDeclaration): boolean {
  return UNSUPPORTED.some((name) => style[name] !== "none") || /paint|strict|content/.test(style.contain);
}

export function canLift(style: CSSStyleDeclaration): boolean {
  return !hasUnsupportedEffect(style) && !/^(inline|contents)$/.test(style.display) && hasSupportedPose(style);
}

function hasSupportedPose(style: CSSStyleDeclaration): boolean {
  return (
    !style.transform.startsWith("matrix3d") &&
    (style.filter === "none" || BLUR.test(style.filter)) &&
    isSupportedClip(style.clipPath)
  );
}

/**
 * Whether a pose only fades, and moves by whole pixels. Any other is resampled, which matches the browser's drawing of
 * text only with the skew that `Layer` adds.
 */
export function hasWholePixelPose(style: CSSStyleDeclaration): boolean {
  const { transform, blur, clip } = readPose(style);
  return isPixelAligned(transform) && blur === 0 && clip === "none";
}

/** Whether a plain element between two layers changes how the inner one is painted, beyond a clip. */
function affectsDescendants(style: CSSStyleDeclaration): boolean {
  return (
    hasUnsupportedEffect(style) ||
    [style.transform, style.filter, style.clipPath].some((value) => value !== "none") ||
    style.opacity !== "1" ||
    style.zIndex !== "auto" ||
    style.isolation !== "auto" ||
    style.position === "fixed" ||
    style.overflowX !== style.overflowY
  );
}

export function createRootLayer(stage: HTMLElement): LiftedLayer {
  const pose = { transform: IDENTITY, origin: "0px 0px", opacity: 1, blur: 0, clip: "none", visible: true };
  return { element: stage, clippingAncestors: [], children: [], slices: [], zIndex: 0, pose };
}

/**
 * Adds a bank scene's layers to the root. The bank stacks its elements by inline styles alone, so only those are looked
 * at. A layer that cannot be lifted stays part of its parent's content, which is then captured again whenever it
 * changes. That is slower, but still correct.
 */
export function liftBankScene(mount: Element, root: LiftedLayer): void {
  const lifted = new Map<Element, LiftedLayer>([[root.element, root]]);
  /**
   * For each parent, the highest z-index that stays in its own content. A later layer with a lower one cannot be
   * lifted, or it would paint above that content.
   */
  const minZIndexes = new Map<LiftedLayer, number>();

  /** For each ancestor seen so far, whether a layer can be lifted out through it. */
  const passable = new Map<Element, boolean>();

  for (const element of mount.querySelectorAll<HTMLElement>(CANDIDATES)) {
    if (!(element instanceof HTMLElement) || !element.checkVisibility()) continue;
    const style = getComputedStyle(element);
    const zIndex = Number(style.zIndex) || 0;
    if (style.position === "static" || !(zIndex > 0 || element.dataset.media)) continue;
    const ancestry = findLiftedParent(element, lifted, passable);
    if (!ancestry) continue;
    const { parent, clippingAncestors } = ancestry;

    if (!canLift(style) || zIndex < (minZIndexes.get(parent) ?? 0)) {
      // This element stays in the parent's content. Earlier siblings that paint beneath it must then stay there too.
      minZIndexes.set(parent, Math.max(zIndex, minZIndexes.get(parent) ?? 0));
      parent.children = parent.children.filter((sibling) => sibling.zIndex > zIndex);
      continue;
    }
    const layer: LiftedLayer = {
      element,
      parent,
      clippingAncestors,
      children: [],
      slices: [],
      zIndex,
      pose: readPose(style),
    };
    lifted.set(element, layer);
    parent.children.splice(parent.children.findLastIndex((sibling) => sibling.zIndex <= zIndex) + 1, 0, layer);
  }
}

/** Reads a layer's pose again. Returns false if it can no longer be lifted. */
export function updatePose(layer: LiftedLayer): boolean {
  const { element, zIndex } = layer;
  const style = getComputedStyle(element);
  layer.pose = readPose(style);
  // A plain element with no z-index may have been a stacking context only because of its last pose.
  return hasSupportedPose(style) && (element.hasAttribute("data-layer") || (zIndex > 0 && hasWholePixelPose(style)));
}

export function readPose(style: CSSStyleDeclaration): LiftedLayer["pose"] {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = style.transform.match(/-?[\d.]+(e[+-]?\d+)?/g)?.map(Number) ?? [];
  return {
    transform: [a, b, c, d, e, f],
    origin: style.transformOrigin,
    opacity: Number(style.opacity),
    blur: Number(BLUR.exec(style.filter)?.[1] ?? 0),
    clip: style.clipPath,
    visible: style.visibility === "visible",
  };
}

/** The nearest lifted ancestor, and the elements on the way that clip. Undefined if one of them prevents lifting. */
export function findLiftedParent(
  element: HTMLElement,
  lifted: ReadonlyMap<Element, LiftedLayer>,
  passable: Map<Element, boolean>,
): { parent: LiftedLayer; clippingAncestors: HTMLElement[] } | undefined {
  const clippingAncestors: HTMLElement[] = [];
  // An absolute element escapes the overflow of ancestors that are not positioned.
  let escaping = getComputedStyle(element).position === "absolute";
  for (let ancestor = element.parentElement; ancestor instanceof HTMLElement; ancestor = ancestor.parentElement) {
    const parent = lifted.get(ancestor);
    if (parent && !parent.parent) return { parent, clippingAncestors };
    const style = getComputedStyle(ancestor);
    const canPass =
      passable.get(ancestor) ?? !(parent ? style.overflowX !== style.overflowY : affectsDescendants(style));
    passable.set(ancestor, canPass);
    if (!canPass) return undefined;
    if (style.position !== "static") escaping = false;
    if (style.overflowX !== "visible" && !escaping) clippingAncestors.unshift(ancestor);
    if (parent) return { parent, clippingAncestors };
    escaping ||= style.position === "absolute";
  }
  return undefined;
}

export function* descendants(layer: LiftedLayer): Generator<LiftedLayer> {
  for (const child of layer.children) {
    yield child;
    yield* descendants(child);
  }
}

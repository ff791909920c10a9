import { IDENTITY, type Matrix } from "../../core/geometry.ts";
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
  zIndex: number;
  /** Computed values, read before poses are switched off for measuring. */
  pose: { transform: Matrix; origin: string; opacity: number; blur: number; clip: string; visible: boolean };
}

const CANDIDATES = '[data-layer], [style*="z-index"]';
const BLUR = /^blur\(([\d.e-]+)px\)$/;
const UNSUPPORTED = ["translate", "rotate", "scale", "perspective", "maskImage", "offsetPath"] as const;

function hasUnsupportedEffect(style: CSSStyleDeclaration): boolean {
  return UNSUPPORTED.some((name) => style[name] !== "none") || /paint|strict|content/.test(style.contain);
}

function canLift(style: CSSStyleDeclaration): boolean {
  return !hasUnsupportedEffect(style) && !/^(inline|contents)$/.test(style.display) && hasSupportedPose(style);
}

function hasSupportedPose(style: CSSStyleDeclaration): boolean {
  return (
    !style.transform.startsWith("matrix3d") &&
    (style.filter === "none" || BLUR.test(style.filter)) &&
    isSupportedClip(style.clipPath)
  );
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

/**
 * Finds the layers that can be lifted out of the page. One that cannot stays part of its parent's content, which is
 * then captured again whenever it changes. That is slower, but still correct.
 */
export function buildLayerTree(stage: HTMLElement): LiftedLayer {
  const pose = { transform: IDENTITY, origin: "0px 0px", opacity: 1, blur: 0, clip: "none", visible: true };
  const root: LiftedLayer = { element: stage, clippingAncestors: [], children: [], zIndex: 0, pose };
  const lifted = new Map<Element, LiftedLayer>([[stage, root]]);
  /**
   * For each parent, the highest z-index that stays in its own content. A later layer with a lower one cannot be
   * lifted, or it would paint above that content.
   */
  const minZIndexes = new Map<LiftedLayer, number>();

  /** For each ancestor seen so far, whether a layer can be lifted out through it. */
  const passable = new Map<Element, boolean>();

  for (const element of stage.querySelectorAll<HTMLElement>(CANDIDATES)) {
    if (!(element instanceof HTMLElement) || !element.checkVisibility()) continue;
    const style = getComputedStyle(element);
    const zIndex = Number(style.zIndex);
    if (style.position === "static" || !(zIndex > 0)) continue;
    const ancestry = findLiftedParent(element, lifted, passable);
    if (!ancestry) continue;
    const { parent, clippingAncestors } = ancestry;

    if (!canLift(style) || zIndex < (minZIndexes.get(parent) ?? 0)) {
      // This element stays in the parent's content. Earlier siblings that paint beneath it must then stay there too.
      minZIndexes.set(parent, Math.max(zIndex, minZIndexes.get(parent) ?? 0));
      parent.children = parent.children.filter((sibling) => sibling.zIndex > zIndex);
      continue;
    }
    const layer: LiftedLayer = { element, parent, clippingAncestors, children: [], zIndex, pose: readPose(style) };
    lifted.set(element, layer);
    parent.children.splice(parent.children.findLastIndex((sibling) => sibling.zIndex <= zIndex) + 1, 0, layer);
  }
  return root;
}

/** Reads a layer's pose again. Returns false if it can no longer be lifted. */
export function updatePose(layer: LiftedLayer): boolean {
  const style = getComputedStyle(layer.element);
  layer.pose = readPose(style);
  return hasSupportedPose(style);
}

function readPose(style: CSSStyleDeclaration): LiftedLayer["pose"] {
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
function findLiftedParent(
  element: HTMLElement,
  lifted: Map<Element, LiftedLayer>,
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

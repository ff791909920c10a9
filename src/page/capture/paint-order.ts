import { hasTransform, hasZIndex, isStackingContext, paintsBox } from "../stage/painting.ts";

// Reads from computed styles the order in which the browser paints a scene: appendix E of CSS 2.

/** An element that is painted apart from the flow around it, because it is positioned or is a stacking context. */
export interface StackedElement {
  element: Element;
  /** Set if this stands for the element's `::before` or `::after`. */
  isPseudo?: boolean;
  style: CSSStyleDeclaration;
  zIndex: number;
  /** Whether it paints anything, not counting the stacked elements that it leaves to the context around it. */
  paints: boolean;
  /** Set if nothing that is painted before it may be lifted, because it cannot be captured apart from the flow. */
  pinsBeneath?: boolean;
  /** Set if an ancestor in its context clips or scrolls it in a way that the compositor does not reproduce. */
  enclosed?: boolean;
  /** Set if it is a stacking context. */
  context?: StackingContext;
}

export interface StackingContext {
  /** In paint order. */
  stacked: StackedElement[];
  /** Set if its parts depend on each other, as around a float, or if their order is not certain. */
  inseparable: boolean;
  /** Set if it holds ink whose bounds cannot be measured. */
  unbounded: boolean;
  /** Whether there is a `Layer`, `Photo` or `Video` in it. */
  hasLayers: boolean;
}

interface Position {
  context: StackingContext;
  /** The nearest stacked element. */
  owner: StackedElement;
  /** The style of the nearest ancestor that has a box. */
  parent: CSSStyleDeclaration;
  enclosed: boolean;
  visible: boolean;
}

/** Whether a style reads what lies beneath it, needs depth, or paints where no capture of a layer would look. */
function needsWholeFrame(style: CSSStyleDeclaration): boolean {
  return (
    style.mixBlendMode !== "normal" ||
    style.backdropFilter !== "none" ||
    style.transformStyle !== "flat" ||
    style.filter.includes("url(") ||
    style.getPropertyValue("-webkit-box-reflect") !== "none"
  );
}

function encloses(element: Element, style: CSSStyleDeclaration): boolean {
  if (style.backgroundClip.includes("text") || style.clip !== "auto" || !(element instanceof HTMLElement)) return true;
  if (style.overflowX === "visible") return false;
  const plainBox = /^(inline-)?(block|flex|grid|flow-root)$/.test(style.display) && style.overflowClipMargin === "0px";
  return !plainBox || element.scrollTop !== 0 || element.scrollLeft !== 0;
}

function newContext(): StackingContext {
  return { stacked: [], inseparable: false, unbounded: false, hasLayers: false };
}

/**
 * The stacking contexts in `root`, or undefined if the frame can only be captured whole. `animated` are the targets of
 * animations, which may be stacking contexts whatever their styles say.
 */
export function readPaintOrder(root: Element, animated: ReadonlySet<Element>): StackingContext | undefined {
  let whole = false;

  const visitPseudo = (element: Element, name: string, at: Position): void => {
    const style = getComputedStyle(element, name);
    if (/^(none|normal)$/.test(style.content) || style.display === "none") return;
    whole ||= needsWholeFrame(style);
    at.owner.paints = true;
    at.context.unbounded = true;
    at.context.inseparable ||= style.float !== "none" || style.order !== "0";
    if (style.position === "static" && !isStackingContext(style, at.parent) && !animated.has(element)) return;
    // It is captured with its element, so it counts as no lower than that.
    const zIndex = hasZIndex(style, at.parent) ? Math.max(0, Number(style.zIndex)) : 0;
    at.context.stacked.push({ element, style, zIndex, paints: true, pinsBeneath: true, isPseudo: true });
  };

  const visitContent = (element: Element, at: Position): void => {
    if (element instanceof SVGSVGElement) {
      at.owner.paints = true;
      at.context.unbounded ||= element.querySelector("marker, filter") !== null && at.parent.overflowX === "visible";
      // An `<svg>` does not keep the blends of its shapes to itself.
      whole ||= [...element.querySelectorAll("*")].some((shape) => getComputedStyle(shape).mixBlendMode !== "normal");
      const inside = { ...at, context: newContext(), enclosed: true };
      for (const child of element.querySelectorAll("foreignObject > *")) visit(child, inside);
      return;
    }
    visitPseudo(element, "::before", at);
    for (const child of element.childNodes) {
      if (child instanceof Element) visit(child, at);
      else if (child.nodeValue?.trim()) at.owner.paints = true;
    }
    visitPseudo(element, "::after", at);
  };

  const visit = (element: Element, at: Position): void => {
    const style = getComputedStyle(element);
    if (style.display === "none") return;
    const visible = style.visibility === "visible";
    // A layer is captured by hiding all else, which relies on `visibility` being inherited.
    whole ||= (visible && !at.visible) || element.shadowRoot !== null;
    if (style.display === "contents") {
      const looksLikeBox = style.position !== "static" || style.overflowX !== "visible";
      visitContent(element, { ...at, visible, enclosed: at.enclosed || looksLikeBox });
      return;
    }
    const isLayer = element.hasAttribute("data-layer");
    if (style.opacity === "0" && !isLayer && style.float === "none") return;
    whole ||= needsWholeFrame(style);

    const outer = at.context;
    const context = isStackingContext(style, at.parent) ? newContext() : undefined;
    const positioned = style.position !== "static";
    const zIndex = hasZIndex(style, at.parent) ? Number(style.zIndex) : 0;
    const own: StackedElement = { element, style, zIndex, paints: false, enclosed: at.enclosed, context };
    const uncertain = !context && (animated.has(element) || hasTransform(style));
    own.pinsBeneath = uncertain && !positioned;
    const isStacked = Boolean(context) || positioned || uncertain;
    const stackedSoFar = isStacked ? outer.stacked.push(own) : outer.stacked.length;

    const owner = isStacked ? own : at.owner;
    const inner = context ?? outer;
    owner.paints ||= paintsBox(element, style) || style.display === "list-item" || element instanceof MathMLElement;
    outer.inseparable ||= style.float !== "none" || style.order !== "0";
    inner.inseparable ||= style.columnCount !== "auto" || style.columnWidth !== "auto";
    inner.unbounded ||= style.position === "fixed" || style.display === "list-item";
    inner.unbounded ||= style.borderImageSource !== "none" || style.transform.startsWith("matrix3d");
    const enclosed = (!context && at.enclosed) || encloses(element, style);
    visitContent(element, { context: inner, owner, parent: style, enclosed, visible });

    outer.inseparable ||= uncertain && outer.stacked.length > stackedSoFar;
    outer.hasLayers ||= isLayer || inner.hasLayers;
    if (!context) return;
    context.stacked.sort((one, other) => one.zIndex - other.zIndex);
    own.paints ||= context.stacked.some(({ paints }) => paints);
    outer.unbounded ||= context.unbounded && !element.hasAttribute("data-bounded");
  };

  const context = newContext();
  const style = getComputedStyle(root);
  const owner = { element: root, style, zIndex: 0, paints: false };
  visit(root, { context, owner, parent: style, enclosed: false, visible: true });
  return whole || root.querySelector(":modal, :popover-open") ? undefined : context;
}

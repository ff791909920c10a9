import { contains } from "../../core/geometry.ts";
import { hasOpaqueBackground, isStackingContext, paintsBox } from "./painting.ts";
import { sceneCss } from "./style-sheets.ts";

// Each entry is a stacking context, and an HTML scene's page is another, so a blend mode in one would not see the
// picture beneath it. This opens those contexts on the frames that need it.

/** Set on an entry that has a blend mode or backdrop filter which reads the entries beneath it. */
export const BLENDS_ATTRIBUTE = "data-blends";

/** What the scene of an entry does with the picture beneath it. */
interface Blends {
  /** The blend modes that reach it. "normal" stands for any content that is simply painted over it. */
  modes: Set<string>;
  filters: boolean;
}

const SVG_SHAPES = "path, rect, circle, ellipse, line, polyline, polygon, use, image";
const SVG_DEFINITIONS = "defs, clipPath, mask, pattern, marker, symbol";
const MENTIONS_BLENDS = /mix-blend-mode|backdrop-filter|@import/;
const INLINE_BLENDS = '[style*="mix-blend-mode"], [style*="backdrop-filter"]';

/**
 * Lets an entry blend with what is beneath it, if it does so on this frame. `confined` is true if some of its blends
 * cannot, because they are in a page that cannot be blended as one.
 */
export function exposeBlends(entry: HTMLElement, isOverlay: boolean): { blends: boolean; confined: boolean } {
  const iframe = entry.querySelector<HTMLIFrameElement>("iframe[data-state]");
  const root = iframe ? iframe.contentDocument?.documentElement : entry.querySelector("[data-scene]");
  const { modes, filters } = findBlends(root);
  const hasBlendMode = [...modes].some((mode) => mode !== "normal");
  const [onlyMode = ""] = isOverlay && hasBlendMode && modes.size === 1 && !filters ? modes : [];
  // The page's container takes the mode, because it is a stacking context when it scales the page.
  const container = iframe?.parentElement?.style;
  if (container && container.mixBlendMode !== onlyMode) container.mixBlendMode = onlyMode;

  const state = filters || hasBlendMode ? (isOverlay ? "overlay" : "scene") : undefined;
  if (state === undefined) entry.removeAttribute(BLENDS_ATTRIBUTE);
  else if (entry.getAttribute(BLENDS_ATTRIBUTE) !== state) entry.setAttribute(BLENDS_ATTRIBUTE, state);
  return { blends: state !== undefined, confined: iframe !== null && isOverlay && hasBlendMode && !onlyMode };
}

function findBlends(root: Element | null | undefined): Blends {
  const found: Blends = { modes: new Set(), filters: false };
  if (!root || !(root.querySelector(INLINE_BLENDS) || MENTIONS_BLENDS.test(sceneCss(root.ownerDocument)))) return found;

  /** `mode` is that of the outermost stacking context, and `backings` are the ancestors with an opaque background. */
  const visit = (
    element: Element,
    parent: CSSStyleDeclaration,
    mode: string | undefined,
    backings: Element[],
  ): void => {
    const style = getComputedStyle(element);
    if (style.display === "none" || style.opacity === "0" || element.matches(SVG_DEFINITIONS)) return;
    const box = element.getBoundingClientRect();
    if (backings.some((backing) => backing.matches("html, body") || contains(backing.getBoundingClientRect(), box)))
      return;
    const modeOf = (own: CSSStyleDeclaration, outer: CSSStyleDeclaration, around?: string): string | undefined =>
      around ??
      (own.mixBlendMode !== "normal" || (!element.matches("svg *") && isStackingContext(own, outer))
        ? own.mixBlendMode
        : undefined);
    const inner = modeOf(style, parent, mode);
    if (style.visibility === "visible") {
      const hasText = [...element.childNodes].some(
        (child) => child.nodeType === Node.TEXT_NODE && child.nodeValue?.trim(),
      );
      if (hasText || paintsBox(element, style) || element.matches(SVG_SHAPES)) found.modes.add(inner ?? "normal");
      found.filters ||= style.backdropFilter !== "none";
      for (const pseudo of ["::before", "::after"].map((name) => getComputedStyle(element, name))) {
        if (/^(none|normal)$/.test(pseudo.content)) continue;
        found.modes.add(modeOf(pseudo, style, inner) ?? "normal");
        found.filters ||= pseudo.backdropFilter !== "none";
      }
    }
    const backed = hasOpaqueBackground(style) ? [...backings, element] : backings;
    for (const child of element.children) visit(child, style, inner, backed);
  };
  visit(root, getComputedStyle(root), undefined, []);
  return found;
}

/**
 * Groups all that is beneath each blending overlay, so that the overlay's z-indexes do not mingle with those of the
 * entries there. The groups are slots in a shadow root, since moving an iframe into a group would reload it.
 */
export function groupBeneathBlends(stage: HTMLElement): void {
  const entries = [...stage.children];
  const blends = entries.map((entry) => entry.getAttribute(BLENDS_ATTRIBUTE) === "overlay");
  if (!stage.shadowRoot && !blends.includes(true)) return;
  for (const [index, entry] of entries.entries()) {
    const slot = String(blends.slice(index + 1).filter(Boolean).length || "");
    if (entry.slot !== slot) entry.slot = slot;
  }
  const shadow = stage.shadowRoot ?? stage.attachShadow({ mode: "open" });
  const depth = blends.filter(Boolean).length;
  if (shadow.querySelectorAll("slot").length === depth + 1) return;
  const group = (level: number): string => {
    const beneath =
      level < depth ? `<div style="position: absolute; inset: 0; z-index: -2147483647">${group(level + 1)}</div>` : "";
    return `${beneath}<slot name="${level || ""}"></slot>`;
  };
  shadow.innerHTML = group(0);
}

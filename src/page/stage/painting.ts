// What a computed style says about how its element is painted.

/** Elements that the browser paints even with no background or border. */
const REPLACED = new Set([
  "img",
  "canvas",
  "video",
  "iframe",
  "input",
  "textarea",
  "select",
  "button",
  "progress",
  "meter",
  "hr",
]);

/** Any of these makes a stacking context, unless it is `none`. */
const TRANSFORMS = ["transform", "translate", "rotate", "scale", "perspective", "offsetPath"] as const;
const EFFECTS = ["filter", "clipPath", "maskImage"] as const;

export function isStackingContext(style: CSSStyleDeclaration, parent: CSSStyleDeclaration): boolean {
  return (
    hasZIndex(style, parent) ||
    style.opacity !== "1" ||
    EFFECTS.some((name) => style[name] !== "none") ||
    !/^(none|root)$/.test(style.viewTransitionName) ||
    (style.display !== "inline" && (hasTransform(style) || hasContainment(style))) ||
    /fixed|sticky/.test(style.position) ||
    style.isolation === "isolate"
  );
}

export function hasZIndex(style: CSSStyleDeclaration, parent: CSSStyleDeclaration): boolean {
  return style.zIndex !== "auto" && (style.position !== "static" || /flex|grid/.test(parent.display));
}

export function hasTransform(style: CSSStyleDeclaration): boolean {
  return TRANSFORMS.some((name) => style[name] !== "none");
}

function hasContainment(style: CSSStyleDeclaration): boolean {
  return /layout|paint|strict|content/.test(style.contain) || style.contentVisibility !== "visible";
}

export function paintsBox(element: Element, style: CSSStyleDeclaration): boolean {
  return (
    REPLACED.has(element.localName) ||
    style.backgroundColor !== "rgba(0, 0, 0, 0)" ||
    style.backgroundImage !== "none" ||
    style.boxShadow !== "none" ||
    style.outlineStyle !== "none" ||
    style.borderStyle !== "none"
  );
}

export function hasOpaqueBackground(style: CSSStyleDeclaration): boolean {
  const { backgroundColor, backgroundImage, backgroundRepeat } = style;
  // An opaque sRGB colour is computed as rgb(), and any other as rgba() or another function.
  const gradient = /^(linear|radial|conic)-gradient\(([^()]|rgb\([^()]*\))*\)$/.test(backgroundImage);
  return backgroundColor.startsWith("rgb(") || (gradient && backgroundRepeat === "repeat");
}

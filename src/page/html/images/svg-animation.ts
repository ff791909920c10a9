import { isWindow, type SceneWindow } from "../window/scene-window.ts";
import type { ImageAnimation } from "./image-animation.ts";

const SVG_TYPE = "image/svg+xml";
const SMIL = "animate, animateTransform, animateMotion, set";
const KEYFRAME_FIELDS = ["offset", "computedOffset", "easing", "composite"];
/** As in any image, no script runs and no other file loads. */
const POLICY = "default-src data:; script-src 'none'; style-src 'unsafe-inline'";

function matrixText({ a, b, c, d, e, f }: DOMMatrix): string {
  return `matrix(${[a, b, c, d, e, f].join()})`;
}

/** A value of the SVG DOM, as an attribute would hold it. */
function attributeText(view: SceneWindow, value: unknown): string {
  if (value instanceof view.SVGLength || value instanceof view.SVGAngle) return value.valueAsString;
  if (value instanceof view.SVGNumber) return String(value.value);
  if (value instanceof view.SVGTransform) return matrixText(value.matrix);
  if (typeof value !== "object" || value === null) return String(value);
  const parts: unknown[] =
    "numberOfItems" in value
      ? Array.from(Object(value))
      : ["x", "y", "width", "height"].flatMap((name) => Reflect.get(value, name) ?? []);
  return parts.map((part) => attributeText(view, part)).join(" ");
}

/** The animated value of an attribute, or undefined for one that is only a CSS property. */
function animatedAttribute(view: SceneWindow, element: Element, name: string): string | undefined {
  if (name === "points") return attributeText(view, Reflect.get(element, "animatedPoints"));
  const read = (property: string): unknown[] => [Reflect.get(element, property)?.animVal ?? []].flat();
  // An attribute with two numbers, such as `stdDeviation`, has a property for each.
  const values = [name === "class" ? "className" : name.replace("xlink:", ""), `${name}X`, `${name}Y`].flatMap(read);
  return values.length > 0 ? values.map((value) => attributeText(view, value)).join(" ") : undefined;
}

/** A copy of the SVG that does not move, with the values that its animations give it now. */
function freeze(view: SceneWindow, svg: SVGSVGElement, animations: Animation[]): string {
  // The copy is made in a document with no window, where it loads nothing.
  const still = new Document().importNode(svg, true);
  const copies = [still, ...still.querySelectorAll("*")];
  const copyOf = new Map([svg, ...svg.querySelectorAll("*")].map((element, index) => [element, copies[index]]));
  const setStyle = (element: Element, name: string, value: unknown): void => {
    const copy = copyOf.get(element);
    copy?.setAttribute("style", `${copy.getAttribute("style") ?? ""};${name}:${value}!important`);
  };
  const keepStyle = (element: Element, name: string): void => {
    if (CSS.supports(name, "inherit")) setStyle(element, name, element.computedStyleMap().getAll(name).join());
  };

  for (const { effect } of animations) {
    if (!(effect instanceof view.KeyframeEffect) || !effect.target) continue;
    for (const key of new Set(effect.getKeyframes().flatMap(Object.keys)))
      if (!KEYFRAME_FIELDS.includes(key))
        keepStyle(
          effect.target,
          key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
        );
  }
  for (const animation of svg.querySelectorAll<SVGAnimationElement>(SMIL)) {
    copyOf.get(animation)?.remove();
    const target = animation.targetElement;
    const name = animation.getAttribute("attributeName") ?? "";
    if (!target) continue;
    if (animation.localName !== "animateMotion") {
      const value = animatedAttribute(view, target, name);
      if (value === undefined) keepStyle(target, name);
      else copyOf.get(target)?.setAttribute(name, value);
      continue;
    }
    // Motion along a path shows in no property, only in where the element is.
    const [outer, own] = [target.parentNode, target].map((element) =>
      element instanceof view.SVGGraphicsElement ? element.getScreenCTM() : null,
    );
    if (!outer || !own) continue;
    setStyle(target, "transform", matrixText(DOMMatrix.fromMatrix(outer).inverse().multiply(own)));
    setStyle(target, "transform-origin", "0 0");
    setStyle(target, "transform-box", "view-box");
  }
  const style = still.appendChild(document.createElementNS(svg.namespaceURI, "style"));
  style.textContent = "*, ::before, ::after { animation: none !important }";
  return new XMLSerializer().serializeToString(still);
}

/**
 * Opens an SVG that has SMIL or CSS animations. Nothing can set the clock of an image, so the SVG runs as a hidden
 * document, from which stills are copied.
 */
export function openSvgAnimation(data: Uint8Array): ImageAnimation | undefined {
  const parsed = new DOMParser().parseFromString(new TextDecoder().decode(data), SVG_TYPE);
  const svg = parsed.documentElement;
  if (!(svg instanceof SVGSVGElement) || parsed.querySelector("parsererror")) return undefined;
  const iframe = document.body.appendChild(document.createElement("iframe"));
  iframe.style.cssText = "position: fixed; left: 0; top: 0; visibility: hidden";
  const view = iframe.contentWindow;
  if (!isWindow(view)) return undefined;
  const { document: hidden } = view;
  hidden.head.append(
    Object.assign(hidden.createElement("meta"), { httpEquiv: "Content-Security-Policy", content: POLICY }),
  );
  const live = hidden.importNode(svg, true);
  hidden.documentElement.replaceWith(live);
  const animations = hidden.getAnimations();
  for (const animation of animations) animation.pause();
  return {
    stillAt: async (seconds) => {
      for (const animation of animations) animation.currentTime = 1000 * seconds;
      for (const clock of hidden.querySelectorAll("svg")) {
        clock.pauseAnimations();
        clock.setCurrentTime(seconds);
      }
      const text = freeze(view, live, animations);
      return { key: text, file: async () => new Blob([text], { type: SVG_TYPE }) };
    },
    close: () => iframe.remove(),
  };
}

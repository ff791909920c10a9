import { rgb } from "../../core/color.ts";
import { area, type Box, intersect, transformBox, union } from "../../core/geometry.ts";
import type { ImageSnapshot, LayoutSnapshot, TextSnapshot } from "../../core/protocol/layout-snapshot.ts";
import type { MediaSource } from "../api/media.tsx";
import type { RunningAnimation } from "../stage/animations.ts";
import { hashText } from "../util/hash.ts";
import { type Appearance, createAppearanceLookup } from "./appearance.ts";
import { OFF_DOM_CONTENT } from "./content-key.ts";
import { inkBand, missingGlyphs } from "./glyphs.ts";
import { boxOf } from "./ink-bounds.ts";

type AppearanceLookup = (element: Element) => Appearance;

/** Text that is fainter than this is taken to be fading in or out, and is ignored. */
const MIN_OPACITY = 0.3;

/** A hash that is equal for two frames that look the same. */
export function stageSignature(stage: HTMLElement, animations: RunningAnimation[]): string {
  const markup = stage.querySelector(OFF_DOM_CONTENT)
    ? stage.innerHTML
    : stage.innerHTML.replace(/ data-frame="[^"]*"/g, "");
  return hashText(markup + animations.map(({ state }) => state).join());
}

/**
 * Measures the text, images and solid shapes in each clip's element. Text that is `aria-hidden` is decoration, and is
 * ignored.
 */
export function snapshotLayout(stage: HTMLElement, clipElements: Element[]): Omit<LayoutSnapshot, "signature"> {
  const appearanceOf = createAppearanceLookup(stage);
  return {
    texts: clipElements.flatMap((root, clipIndex) => [
      ...readTexts(root, clipIndex, appearanceOf),
      ...Array.from(root.querySelectorAll("iframe"), (iframe) => readIframeTexts(iframe, clipIndex)).flat(),
    ]),
    images: clipElements.flatMap((root, clipIndex) =>
      Array.from(root.querySelectorAll("img")).flatMap((image) => readImage(image, clipIndex, appearanceOf) ?? []),
    ),
    plates: clipElements.flatMap((root, clipIndex) =>
      clipIndex === 0 ? [] : findPlates(root, appearanceOf).map((box) => ({ clipIndex, box })),
    ),
  };
}

function readTexts(root: Element, clipIndex: number, appearanceOf: AppearanceLookup): TextSnapshot[] {
  return [...groupTextByBlock(root, appearanceOf)].flatMap(
    ([block, nodes]) => readText(block, nodes, clipIndex, appearanceOf) ?? [],
  );
}

/** The text of an HTML scene, in pixels of the video's frame. */
function readIframeTexts(iframe: HTMLIFrameElement, clipIndex: number): TextSnapshot[] {
  const root = iframe.contentDocument?.documentElement;
  if (!root) return [];
  const { x, y, width } = boxOf(iframe);
  const scale = width / iframe.offsetWidth;
  const toVideoSpace = (box: Box): Box => transformBox([scale, 0, 0, scale, x, y], box);
  return readTexts(root, clipIndex, createAppearanceLookup(root)).map((text) => ({
    ...text,
    size: text.size * scale,
    box: toVideoSpace(text.box),
    container: text.container && toVideoSpace(text.container),
    pieces: text.pieces.map((piece) => ({ ...piece, box: toVideoSpace(piece.box) })),
  }));
}

function isText(node: Node | null): node is Text {
  return node?.nodeType === Node.TEXT_NODE;
}

/**
 * Groups text nodes by the block that they belong to. The kit sets the font once around all the lines, words or letters
 * of one text, so that element counts as one block.
 */
function groupTextByBlock(root: Element, appearanceOf: AppearanceLookup): Map<Element, Text[]> {
  const blocks = new Map<Element, Text[]>();
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); isText(node); node = walker.nextNode()) {
    const parent = node.parentElement;
    if (!parent || parent.closest('style, script, title, defs, [aria-hidden="true"]')) continue;
    let block = parent.closest('[style*="font-optical-sizing"][style*="white-space: pre"]') ?? parent;
    while (block.parentElement && appearanceOf(block).style.display === "inline") block = block.parentElement;
    blocks.set(block, [...(blocks.get(block) ?? []), node]);
  }
  return blocks;
}

function readText(
  block: Element,
  nodes: Text[],
  clipIndex: number,
  appearanceOf: AppearanceLookup,
): TextSnapshot | undefined {
  const range = document.createRange();
  const snapshot = { clipIndex, text: "", size: 0, bold: true, rotated: false, outlined: false };
  const pieces: TextSnapshot["pieces"] = [];
  const missing: string[] = [];
  let box: Box | undefined;
  let previousLine: Element | undefined;
  let totalArea = 0;
  let unfadedArea = 0;
  let visibleArea = 0;
  const lines = appearanceOf(block).style.flexDirection === "column" ? [...block.children] : [];
  const repaintedColor = createRepaintLookup(block, appearanceOf);

  for (const node of nodes) {
    const element = node.parentElement ?? block;
    const { style, opacity, scale, rotated, clip } = appearanceOf(element);
    const line = lines.find((candidate) => candidate.contains(node));
    snapshot.text += previousLine && line !== previousLine ? ` ${node.data}` : node.data;
    previousLine = line;
    if (!node.data.trim()) continue;

    const effectiveOpacity = style.visibility === "visible" ? opacity : 0;
    const { top, bottom } = rotated ? { top: 0, bottom: 1 } : inkBand(node.data, style);
    range.setStart(node, node.data.length - node.data.trimStart().length);
    range.setEnd(node, node.data.trimEnd().length);
    for (const { x, y, width, height } of range.getClientRects()) {
      const ink = { x, y: y + top * height, width, height: (bottom - top) * height };
      const visible = intersect(ink, clip);
      totalArea += area(ink);
      if (effectiveOpacity < MIN_OPACITY || area(ink) <= 0) continue;
      box = union(box, ink);
      unfadedArea += area(ink);
      visibleArea += visible ? area(visible) : 0;
      // An alpha of 0 leaves a piece out of the contrast check. That suits emoji, which have their own colours, and
      // text that is only an outline or is filled with a background.
      const [red, green, blue, alpha] = rgb(
        repaintedColor(ink) ?? ("ownerSVGElement" in element ? style.fill : style.webkitTextFillColor),
      );
      const letterAlpha = /[\p{L}\p{N}]/u.test(node.data) ? alpha : 0;
      if (visible) pieces.push({ box: visible, color: [red, green, blue, letterAlpha * opacity] });
    }
    if (effectiveOpacity < MIN_OPACITY) continue;
    snapshot.size = Math.max(snapshot.size, Number.parseFloat(style.fontSize) * scale * element.currentCSSZoom);
    snapshot.bold &&= Number(style.fontWeight) >= 700;
    snapshot.rotated ||= rotated;
    snapshot.outlined ||= style.textShadow !== "none" || Number.parseFloat(style.webkitTextStrokeWidth) > 0;
    missing.push(...missingGlyphs(node.data, style));
  }
  if (!box || visibleArea === 0) return undefined;
  const text = snapshot.text.replace(/\s+/g, " ").trim();
  return {
    ...snapshot,
    text,
    box,
    pieces,
    visibleShare: visibleArea / totalArea,
    clippedShare: 1 - visibleArea / unfadedArea,
    container: findContainer(block, appearanceOf),
    missingGlyphs: [...new Set(missing)],
  };
}

/**
 * A highlight draws its words a second time, above the text and in another colour. This returns a function that gives
 * that colour for a piece of the text. While the highlight is only partly drawn, the colour is "transparent", so the
 * contrast is not checked.
 */
function createRepaintLookup(block: Element, appearanceOf: AppearanceLookup): (piece: Box) => string | undefined {
  const copies = Array.from(block.querySelectorAll("[data-repaint]")).filter((copy) => appearanceOf(copy).opacity > 0);
  return ({ x, y, width, height }) => {
    const centre = { x: x + width / 2, y: y + height / 2, width: 1, height: 1 };
    const copy = copies.find((candidate) => intersect(boxOf(candidate), centre));
    if (!copy) return undefined;
    const { clip, style } = appearanceOf(copy);
    return (intersect(boxOf(copy), clip)?.width ?? 0) < boxOf(copy).width - 1 ? "transparent" : style.color;
  };
}

function isFilled({ style, opacity }: Appearance): boolean {
  return rgb(style.backgroundColor)[3] * opacity > 0.6;
}

/** The box of the nearest filled or bordered element around a block of text. */
function findContainer(block: Element, appearanceOf: AppearanceLookup): Box | undefined {
  for (
    let element: Element | null = block;
    element && !element.matches("[data-bounded], body");
    element = element.parentElement
  ) {
    const { style } = appearanceOf(element);
    if (isFilled(appearanceOf(element)) || (style.borderStyle === "solid" && style.borderWidth !== "0px"))
      return boxOf(element);
    // An absolutely positioned element, such as a label beside a dot, is not meant to fit inside its parent.
    if (style.position === "absolute") return undefined;
  }
  return undefined;
}

/** The boxes of a clip's solid shapes and images, which hide what lower clips show there. */
function findPlates(root: Element, appearanceOf: AppearanceLookup): Box[] {
  return Array.from(root.querySelectorAll('[style*="background"], img')).flatMap((element) => {
    const appearance = appearanceOf(element);
    const solid = element.localName === "img" ? appearance.opacity > 0.6 : isFilled(appearance);
    return (solid && !appearance.rotated && intersect(boxOf(element), appearance.clip)) || [];
  });
}

function readImage(
  image: HTMLImageElement,
  clipIndex: number,
  appearanceOf: AppearanceLookup,
): ImageSnapshot | undefined {
  const { style, opacity, clip } = appearanceOf(image);
  const box = boxOf(image);
  const media: MediaSource | undefined = image.dataset.media ? JSON.parse(image.dataset.media) : undefined;
  const asset = media?.asset ?? /\/asset\/(\w+)/.exec(image.src)?.[1] ?? "";
  return opacity >= MIN_OPACITY && intersect(box, clip)
    ? { clipIndex, asset, box, fit: media?.fit ?? style.objectFit }
    : undefined;
}

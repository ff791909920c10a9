import { rgb } from "../../manifest/color.ts";
import { area, type Box, intersect, transformBox, union } from "../../manifest/display-list.ts";
import type { Reading, SeenImage, SeenText } from "../../manifest/reading.ts";
import { hashText } from "../hash.ts";
import type { MediaSource } from "../media.tsx";
import type { RunningAnimation } from "./animations.ts";
import { type Appearance, appearances } from "./appearance.ts";
import { UNDESCRIBED } from "./content-key.ts";
import { inkBand, missingGlyphs } from "./glyphs.ts";
import { boxOf } from "./ink.ts";

type Look = (element: Element) => Appearance;

/** Fainter than this, text is on its way in or out. */
const FAINTEST = 0.3;

export function signatureOf(stage: HTMLElement, animations: RunningAnimation[]): string {
  const markup = stage.querySelector(UNDESCRIBED)
    ? stage.innerHTML
    : stage.innerHTML.replace(/ data-frame="[^"]*"/g, "");
  return hashText(markup + animations.map(({ state }) => state).join());
}

/** Measures the text, images and solid shapes of each slot's element. What is `aria-hidden` is decoration. */
export function readSlots(stage: HTMLElement, slots: Element[]): Omit<Reading, "signature"> {
  const look = appearances(stage);
  return {
    texts: slots.flatMap((root, slot) => [
      ...textsOf(root, slot, look),
      ...Array.from(root.querySelectorAll("iframe"), (frame) => textsInFrame(frame, slot)).flat(),
    ]),
    images: slots.flatMap((root, slot) =>
      Array.from(root.querySelectorAll("img")).flatMap((image) => readImage(image, slot, look) ?? []),
    ),
    plates: slots.flatMap((root, slot) => (slot === 0 ? [] : platesOf(root, look).map((box) => ({ slot, box })))),
  };
}

function textsOf(root: Element, slot: number, look: Look): SeenText[] {
  return [...blocksOf(root, look)].flatMap(([block, nodes]) => readText(block, nodes, slot, look) ?? []);
}

/** The text of an HTML scene, in pixels of the video's frame. */
function textsInFrame(frame: HTMLIFrameElement, slot: number): SeenText[] {
  const root = frame.contentDocument?.documentElement;
  if (!root) return [];
  const { x, y, width } = boxOf(frame);
  const scale = width / frame.offsetWidth;
  const placed = (box: Box): Box => transformBox([scale, 0, 0, scale, x, y], box);
  return textsOf(root, slot, appearances(root)).map((text) => ({
    ...text,
    size: text.size * scale,
    box: placed(text.box),
    container: text.container && placed(text.container),
    pieces: text.pieces.map((piece) => ({ ...piece, box: placed(piece.box) })),
  }));
}

function isText(node: Node | null): node is Text {
  return node?.nodeType === Node.TEXT_NODE;
}

/** Text nodes by block. The kit sets a size once for all the lines, words or letters of one text. */
function blocksOf(root: Element, look: Look): Map<Element, Text[]> {
  const blocks = new Map<Element, Text[]>();
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); isText(node); node = walker.nextNode()) {
    const parent = node.parentElement;
    if (!parent || parent.closest('style, script, title, defs, [aria-hidden="true"]')) continue;
    let block = parent.closest('[style*="font-optical-sizing"][style*="white-space: pre"]') ?? parent;
    while (block.parentElement && look(block).style.display === "inline") block = block.parentElement;
    blocks.set(block, [...(blocks.get(block) ?? []), node]);
  }
  return blocks;
}

function readText(block: Element, nodes: Text[], slot: number, look: Look): SeenText | undefined {
  const range = document.createRange();
  const seen = { slot, text: "", size: 0, bold: true, turned: false, edged: false };
  const [pieces, missing]: [SeenText["pieces"], string[]] = [[], []];
  let [box, line]: [Box?, Element?] = [];
  let [whole, lit, shown] = [0, 0, 0];
  const lines = look(block).style.flexDirection === "column" ? [...block.children] : [];
  const repainted = repaintsIn(block, look);

  for (const node of nodes) {
    const element = node.parentElement ?? block;
    const { style, opacity, scale, turned, clip } = look(element);
    const own = lines.find((candidate) => candidate.contains(node));
    seen.text += line && own !== line ? ` ${node.data}` : node.data;
    line = own;
    if (!node.data.trim()) continue;

    const strength = style.visibility === "visible" ? opacity : 0;
    const { top, bottom } = turned ? { top: 0, bottom: 1 } : inkBand(node.data, style);
    range.setStart(node, node.data.length - node.data.trimStart().length);
    range.setEnd(node, node.data.trimEnd().length);
    for (const { x, y, width, height } of range.getClientRects()) {
      const ink = { x, y: y + top * height, width, height: (bottom - top) * height };
      const visible = intersect(ink, clip);
      whole += area(ink);
      if (strength < FAINTEST || area(ink) <= 0) continue;
      box = union(box, ink);
      lit += area(ink);
      shown += visible ? area(visible) : 0;
      // Emoji bring their own colours, and so does type that is only an outline or a window on a background.
      const [red, green, blue, alpha] = rgb(
        repainted(ink) ?? ("ownerSVGElement" in element ? style.fill : style.webkitTextFillColor),
      );
      const plain = /[\p{L}\p{N}]/u.test(node.data) ? alpha : 0;
      if (visible) pieces.push({ box: visible, color: [red, green, blue, plain * opacity] });
    }
    if (strength < FAINTEST) continue;
    seen.size = Math.max(seen.size, Number.parseFloat(style.fontSize) * scale * element.currentCSSZoom);
    seen.bold &&= Number(style.fontWeight) >= 700;
    seen.turned ||= turned;
    seen.edged ||= style.textShadow !== "none" || Number.parseFloat(style.webkitTextStrokeWidth) > 0;
    missing.push(...missingGlyphs(node.data, style));
  }
  if (!box || shown === 0) return undefined;
  const text = seen.text.replace(/\s+/g, " ").trim();
  return {
    ...seen,
    text,
    box,
    pieces,
    shown: shown / whole,
    clipped: 1 - shown / lit,
    container: containerOf(block, look),
    missingGlyphs: [...new Set(missing)],
  };
}

/**
 * A highlight sets its words again above the text, in another colour. Returns a lookup of that colour for a piece of
 * the text. While the highlight is only partly drawn, the piece has none to be judged by.
 */
function repaintsIn(block: Element, look: Look): (piece: Box) => string | undefined {
  const copies = Array.from(block.querySelectorAll("[data-repaint]")).filter((copy) => look(copy).opacity > 0);
  return ({ x, y, width, height }) => {
    const centre = { x: x + width / 2, y: y + height / 2, width: 1, height: 1 };
    const copy = copies.find((candidate) => intersect(boxOf(candidate), centre));
    if (!copy) return undefined;
    const { clip, style } = look(copy);
    return (intersect(boxOf(copy), clip)?.width ?? 0) < boxOf(copy).width - 1 ? "transparent" : style.color;
  };
}

function isFilled({ style, opacity }: Appearance): boolean {
  return rgb(style.backgroundColor)[3] * opacity > 0.6;
}

function containerOf(block: Element, look: Look): Box | undefined {
  for (
    let element: Element | null = block;
    element && !element.matches("[data-bounded], body");
    element = element.parentElement
  ) {
    const { style } = look(element);
    if (isFilled(look(element)) || (style.borderStyle === "solid" && style.borderWidth !== "0px"))
      return boxOf(element);
    // What is placed by hand, such as a label beside a dot, is not set in its parent.
    if (style.position === "absolute") return undefined;
  }
  return undefined;
}

function platesOf(root: Element, look: Look): Box[] {
  return Array.from(root.querySelectorAll('[style*="background"], img')).flatMap((element) => {
    const appearance = look(element);
    const solid = element.localName === "img" ? appearance.opacity > 0.6 : isFilled(appearance);
    return (solid && !appearance.turned && intersect(boxOf(element), appearance.clip)) || [];
  });
}

function readImage(image: HTMLImageElement, slot: number, look: Look): SeenImage | undefined {
  const { style, opacity, clip } = look(image);
  const box = boxOf(image);
  const media: MediaSource | undefined = image.dataset.media ? JSON.parse(image.dataset.media) : undefined;
  const asset = media?.asset ?? /\/asset\/(\w+)/.exec(image.src)?.[1] ?? "";
  return opacity >= FAINTEST && intersect(box, clip)
    ? { slot, asset, box, fit: media?.fit ?? style.objectFit }
    : undefined;
}

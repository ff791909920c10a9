import type { CaptionLook, PlacedPage, PlacedWord } from "../../manifest/captions.ts";
import type { Box } from "../../manifest/display-list.ts";
import { ARTBOARD, captionBand, orientationOf } from "../../manifest/safe-area.ts";
import type { Font } from "../../manifest/style.ts";
import { fontFor, measureText } from "../font.ts";
import { graphemes, isJoinedScript } from "../text-units.ts";
import { directionsOf, leftToRight, readsRightToLeft } from "./word-order.ts";

/** How a look sets its words. Lengths are in em. */
export interface CaptionType {
  font: Font;
  /** As a multiple of the usual size for the frame. */
  size: number;
  /** Between words. */
  space: number;
  /** What the look draws beyond the lines: an outline or a plate. */
  padding: { x: number; y: number };
  /** Starts all lines at one edge. The default centres them. */
  ragged?: boolean;
}

/** A word's box is as wide as its letters and as tall as its line, in whole pixels of the frame. */
export interface SetWord extends PlacedWord, Box {
  rtl: boolean;
  dir: "ltr" | "rtl";
  /** The space to its nearer neighbour in the line. */
  room: number;
}

export interface SetLine extends Box {
  /** In the order in which they are said. */
  words: SetWord[];
}

export interface SetPage extends Box {
  start: number;
  end: number;
  lines: SetLine[];
  font: Font;
  size: number;
  rtl: boolean;
}

/** On the artboard. */
const USUAL_SIZE = { landscape: 68, square: 68, portrait: 80 };
/** A page shrinks to this share of its size to stay on one line. More would show as a jump between pages. */
const SQUEEZE = 0.94;
/** A word that would shrink its page below this size on the artboard is broken in two. */
const BREAK_BELOW = 32;
/** In em, how much less even the lines may be for a break that follows punctuation. */
const WORTH_OF_A_PAUSE = 1.5;

/** Sets a page in the caption band, on one line or two. It shrinks until it fits, and is never clipped. */
export function setPage(
  page: PlacedPage,
  type: CaptionType,
  frame: { width: number; height: number },
  look: CaptionLook,
): SetPage {
  const { width, height } = frame;
  const band = captionBand(width, height, look);
  const font = fontFor(page.words.map(({ text }) => text).join(" "), type.font);
  const usual =
    (type.size * look.scale * USUAL_SIZE[orientationOf(width, height)] * Math.min(width, height)) / ARTBOARD;
  const em = (text: string): number => measureText(text, font, 1);
  const spaceBefore = ({ joined }: PlacedWord): number => (joined ? 0 : type.space);
  const lengthOf = (line: PlacedWord[]): number =>
    line.reduce((sum, word, index) => sum + em(word.text) + (index > 0 ? spaceBefore(word) : 0), 0);
  const sizeOf = (lines: PlacedWord[][]): number =>
    Math.min(
      usual,
      band.width / (Math.max(...lines.map(lengthOf)) + 2 * type.padding.x),
      band.height / (lines.length * font.leading + 2 * type.padding.y),
    );

  const least = Math.min(usual, (BREAK_BELOW * Math.min(width, height)) / ARTBOARD);
  const pieces = page.words.flatMap((word) => (sizeOf([[word]]) < least ? halves(word) : word));
  const texts = pieces.map(({ text }) => text);
  const rtl = readsRightToLeft(texts);
  const directions = directionsOf(texts, rtl);
  const words = pieces.map((word, index) => ({ ...word, rtl: directions[index] ?? rtl }));
  const two = inTwoLines(words, lengthOf, sizeOf);
  const broken = sizeOf([words]) >= SQUEEZE * sizeOf(two) ? [words] : two;
  const size = Math.floor(4 * sizeOf(broken)) / 4;

  const lineHeight = Math.round(size * font.leading);
  const block = { width: Math.round(size * Math.max(...broken.map(lengthOf))), height: broken.length * lineHeight };
  const inset = size * type.padding.y;
  const down = { top: 0, middle: 0.5, bottom: 1 }[look.position];
  const x = Math.round(band.x + (band.width - block.width) / 2);
  const y = Math.round(band.y + inset + down * (band.height - block.height - 2 * inset));

  const lines = broken.map((line, row): SetLine => {
    const length = Math.round(size * lengthOf(line));
    const left = x + Math.round((block.width - length) * (type.ragged ? Number(rtl) : 0.5));
    const box = { x: left, y: y + row * lineHeight, width: length, height: lineHeight };
    const ordered = leftToRight(line, rtl);
    // Of two neighbours, it is the later one that says whether a space comes between them.
    const gaps = ordered.map(({ word }, index) => {
      const before = ordered[index - 1]?.word;
      return before && size * spaceBefore(line.indexOf(before) > line.indexOf(word) ? before : word);
    });
    const set: SetWord[] = [];
    let pen = left;
    for (const [index, { word, text, dir }] of ordered.entries()) {
      const from = pen + (gaps[index] ?? 0);
      pen = from + size * em(text);
      const room = Math.min(gaps[index] ?? size * type.space, gaps[index + 1] ?? size * type.space);
      const across = { x: Math.round(from), width: Math.round(pen) - Math.round(from) };
      set[line.indexOf(word)] = { ...word, text, dir, ...box, ...across, room };
    }
    return { ...box, words: set };
  });
  return { start: page.start, end: page.end, x, y, ...block, lines, font, size, rtl };
}

/** The most even break, or one after punctuation if that is nearly as even and costs no size. */
function inTwoLines<Word extends PlacedWord>(
  words: Word[],
  lengthOf: (line: PlacedWord[]) => number,
  sizeOf: (lines: PlacedWord[][]) => number,
): Word[][] {
  const breaks = words.slice(0, -1).map(({ text }, index) => {
    const lines = [words.slice(0, index + 1), words.slice(index + 1)];
    const pause = /[\p{Term}—…]\p{P}*$/u.test(text) ? WORTH_OF_A_PAUSE : 0;
    return { lines, size: sizeOf(lines), length: Math.max(...lines.map(lengthOf)) - pause };
  });
  return breaks.sort((one, other) => other.size - one.size || one.length - other.length)[0]?.lines ?? [words];
}

/** Cut after a slash or a dash near the middle, or else there with a hyphen. */
function halves(word: PlacedWord): PlacedWord[] {
  const letters = graphemes(word.text);
  if (letters.length < 2 || isJoinedScript(word.text)) return [word];
  const [middle, turn] = [Math.ceil(letters.length / 2), Math.ceil((word.start + word.end) / 2)];
  const seam = [0, 1, -1, 2, -2, 3, -3, 4, -4].find((step) => /[-/._]/.test(letters[middle + step - 1] ?? ""));
  const cut = middle + (seam ?? 0);
  const hyphen = seam === undefined && /^[\p{Lu}\p{Ll}]{2}/u.test(letters.slice(cut - 1).join("")) ? "-" : "";
  return [
    { ...word, text: letters.slice(0, cut).join("") + hyphen, end: turn },
    { ...word, text: letters.slice(cut).join(""), start: turn, joined: true },
  ];
}
